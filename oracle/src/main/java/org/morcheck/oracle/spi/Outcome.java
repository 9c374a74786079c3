package org.morcheck.oracle.spi;

import java.nio.file.Path;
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
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.audit.Examiner;
import org.morcheck.oracle.internal.audit.Findings;
import org.morcheck.oracle.internal.audit.Profiles;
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
 * @param cases the shrunk cases, in the order in which they were found; one for each property and
 *     family
 * @param reasons why tries were undecided
 * @param refusals those that morcheck itself does not need
 */
public record Outcome(
    Plan plan,
    Shard shard,
    Tally replayed,
    Tally systems,
    Map<String, Tally> byFamily,
    Map<String, Tally> byTrait,
    Map<String, Tally> byProperty,
    List<Counterexample> cases,
    List<Reason> reasons,
    Refusals refusals) {

  /** Sorts the maps, so that output repeats. */
  public Outcome {
    byFamily = Collections.unmodifiableMap(new TreeMap<>(byFamily));
    byTrait = Collections.unmodifiableMap(new TreeMap<>(byTrait));
    byProperty = Collections.unmodifiableMap(new TreeMap<>(byProperty));
  }

  static Outcome empty(Plan plan, Shard shard) {
    return new Outcome(
        plan,
        shard,
        Tally.NONE,
        Tally.NONE,
        Map.of(),
        Map.of(),
        Map.of(),
        List.of(),
        List.of(),
        Refusals.NONE);
  }

  /** Returns the worst verdict on any system, or on the number of refusals. */
  public Verdict verdict() {
    return tooManyRefusals().isPresent()
        ? Verdict.VIOLATED
        : replayed.verdict().and(systems.verdict());
  }

  /** Returns the violation, if the subject refuses far more often than the method must. */
  public Optional<Check> tooManyRefusals() {
    return refusals.excess(systems.total(), Profiles.fairRefusals(plan.methodName()));
  }

  /** Returns the cases of the violations, and then the undecided ones. */
  public List<Counterexample> counterexamples() {
    Optional<Counterexample> refused =
        tooManyRefusals()
            .flatMap(check -> refusals.smallest().map(found -> found.with(check, found.file())));
    return Stream.concat(cases.stream(), refused.stream())
        .sorted(Comparator.comparing(found -> found.finding().verdict() != Verdict.VIOLATED))
        .toList();
  }

  /** Returns the case of the first violation, if there was one. */
  public Optional<Counterexample> counterexample() {
    return counterexamples().stream()
        .filter(found -> found.finding().verdict() == Verdict.VIOLATED)
        .findFirst();
  }

  /** Returns this outcome with the commands that replay the files of its cases. */
  public Outcome withReplay(UnaryOperator<String> commandForFile) {
    return with(
        cases.stream().map(found -> found.withReplay(commandForFile)).toList(),
        new Refusals(
            refusals.count(), refusals.smallest().map(found -> found.withReplay(commandForFile))));
  }

  Outcome with(List<Counterexample> newCases, Refusals newRefusals) {
    return new Outcome(
        plan,
        shard,
        replayed,
        systems,
        byFamily,
        byTrait,
        byProperty,
        newCases,
        reasons,
        newRefusals);
  }

  /** Returns whether the campaign ends here. */
  boolean isStopped() {
    return !plan.keepGoing()
        && cases.stream().anyMatch(found -> found.finding().verdict() == Verdict.VIOLATED);
  }

  Outcome afterReplay(Path file, Judgement judgement, List<Counterexample> found) {
    return plus(
        new Outcome(
            plan,
            shard,
            Tally.of(judgement.verdict()),
            Tally.NONE,
            Map.of(),
            Map.of(),
            Map.of(),
            found,
            reasons(judgement, file.toString()),
            Refusals.NONE));
  }

  Outcome afterTry(
      Family family,
      String origin,
      Problem problem,
      Judgement judgement,
      List<Counterexample> found) {
    Tally tally = Tally.of(judgement.verdict());
    Check worst = Findings.worst(judgement);
    return plus(
        new Outcome(
            plan,
            shard,
            Tally.NONE,
            tally,
            Map.of(family.toString(), tally),
            traits(problem.system()).collect(Collectors.toMap(trait -> trait, trait -> tally)),
            judgement.checks().stream()
                .collect(Collectors.toMap(Check::property, Tally::of, Tally::plus)),
            found,
            reasons(judgement, origin),
            Examiner.isNeedlessRefusal(worst)
                ? new Refusals(
                    1, Optional.of(new Counterexample(problem, origin, worst, Optional.empty())))
                : Refusals.NONE));
  }

  private static List<Reason> reasons(Judgement judgement, String origin) {
    Check worst = Findings.worst(judgement);
    return worst.verdict() == Verdict.UNDECIDED
        ? List.of(new Reason(worst.property(), worst.note(), origin, 1))
        : List.of();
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
    Stream<Counterexample> newCases =
        later.cases.stream()
            .filter(
                found ->
                    cases.stream()
                        .noneMatch(known -> known.covers(found.finding(), found.family())));
    return new Outcome(
        plan,
        shard,
        replayed.plus(later.replayed),
        systems.plus(later.systems),
        sum(byFamily, later.byFamily),
        sum(byTrait, later.byTrait),
        sum(byProperty, later.byProperty),
        Stream.concat(cases.stream(), newCases).toList(),
        Reason.merged(reasons, later.reasons),
        refusals.plus(later.refusals));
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
