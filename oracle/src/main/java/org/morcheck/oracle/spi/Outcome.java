package org.morcheck.oracle.spi;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.Family;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/**
 * What a campaign, or a shard of one, found.
 *
 * @param plan what it set out to do
 * @param shard the part that this is
 * @param replayed the verdicts on saved cases
 * @param systems the verdicts on generated systems
 * @param byFamily those verdicts by family
 * @param byTrait those verdicts by such traits as "discrete" and "non-square"
 * @param byProperty the verdicts of each check on generated systems
 * @param counterexample from the first violation, if there was one
 */
public record Outcome(
    Plan plan,
    Shard shard,
    Tally replayed,
    Tally systems,
    Map<String, Tally> byFamily,
    Map<String, Tally> byTrait,
    Map<String, Tally> byProperty,
    Optional<Counterexample> counterexample) {

  /** Sorts the maps, so that output repeats. */
  public Outcome {
    byFamily = Collections.unmodifiableMap(new TreeMap<>(byFamily));
    byTrait = Collections.unmodifiableMap(new TreeMap<>(byTrait));
    byProperty = Collections.unmodifiableMap(new TreeMap<>(byProperty));
  }

  static Outcome empty(Plan plan, Shard shard) {
    return new Outcome(
        plan, shard, Tally.NONE, Tally.NONE, Map.of(), Map.of(), Map.of(), Optional.empty());
  }

  /** Returns the worst verdict on any system. */
  public Verdict verdict() {
    return replayed.verdict().and(systems.verdict());
  }

  /** Returns this outcome with the command that replays its counterexample's file. */
  public Outcome withReplay(UnaryOperator<String> commandForFile) {
    return new Outcome(
        plan,
        shard,
        replayed,
        systems,
        byFamily,
        byTrait,
        byProperty,
        counterexample.map(found -> found.withReplay(commandForFile)));
  }

  /** Returns whether the campaign ends here. */
  boolean isStopped() {
    return counterexample.isPresent() && !plan.keepGoing();
  }

  Outcome afterReplay(Judgement judgement, Optional<Counterexample> found) {
    return plus(
        new Outcome(
            plan,
            shard,
            Tally.of(judgement.verdict()),
            Tally.NONE,
            Map.of(),
            Map.of(),
            Map.of(),
            found));
  }

  Outcome afterTry(
      Family family, LinearSystem system, Judgement judgement, Optional<Counterexample> found) {
    Tally tally = Tally.of(judgement.verdict());
    return plus(
        new Outcome(
            plan,
            shard,
            Tally.NONE,
            tally,
            Map.of(family.toString(), tally),
            traits(system).collect(Collectors.toMap(trait -> trait, trait -> tally)),
            judgement.checks().stream()
                .collect(Collectors.toMap(Check::property, Tally::of, Tally::plus)),
            found));
  }

  private static Stream<String> traits(LinearSystem system) {
    return Stream.of(
        system.isDiscrete() ? "discrete" : "continuous",
        system.inputs() != system.outputs()
            ? "non-square"
            : system.inputs() > 1 ? "square MIMO" : "SISO",
        system.d().isZero() ? "D = 0" : "D not 0");
  }

  private Outcome plus(Outcome later) {
    return new Outcome(
        plan,
        shard,
        replayed.plus(later.replayed),
        systems.plus(later.systems),
        sum(byFamily, later.byFamily),
        sum(byTrait, later.byTrait),
        sum(byProperty, later.byProperty),
        counterexample.or(() -> later.counterexample));
  }

  private static Map<String, Tally> sum(Map<String, Tally> first, Map<String, Tally> second) {
    Map<String, Tally> sum = new TreeMap<>(first);
    second.forEach((key, tally) -> sum.merge(key, tally, Tally::plus));
    return sum;
  }

  /** Returns what the unsharded campaign would have found, from all of its shards in any order. */
  public static Outcome merge(List<Outcome> shards) {
    List<Outcome> sorted =
        shards.stream().sorted(Comparator.comparingInt(outcome -> outcome.shard.index())).toList();
    Outcome first = sorted.get(0);
    if (sorted.stream().anyMatch(outcome -> !outcome.plan.equals(first.plan))) {
      throw new BadInputException(
          "The results come from different campaigns. Run every shard with the same method, scope, --seed and --tries.");
    }
    int count = first.shard.count();
    List<Shard> given = sorted.stream().map(Outcome::shard).toList();
    if (given.size() != count
        || IntStream.range(0, count)
            .anyMatch(index -> !given.get(index).equals(new Shard(index + 1, count)))) {
      throw new BadInputException(
          "The results are shards "
              + given
              + ". Give each of 1/"
              + count
              + " to "
              + count
              + "/"
              + count
              + " once.");
    }
    Outcome merged = empty(first.plan, Shard.WHOLE);
    for (Outcome outcome : sorted) {
      merged = merged.isStopped() ? merged : merged.plus(outcome);
    }
    return merged;
  }
}
