package org.morcheck.reports.spi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Problem;
import org.morcheck.reports.internal.study.Band;
import org.morcheck.reports.internal.study.Candidate;
import org.morcheck.reports.internal.study.Checksum;
import org.morcheck.reports.internal.study.CustomStudy;
import org.morcheck.reports.internal.study.Study;
import org.morcheck.reports.internal.study.Variation;

/**
 * A sweep of the user's choosing.
 *
 * @param sweep what varies
 * @param values the list of what it is set to; by default, the sweep's own
 * @param methods their names
 * @param order the order, unless that is swept
 * @param point the expansion point; by default s = 0, or z = 1
 * @param merged for a sweep of the gap, the index of the value that its successor approaches
 * @param band where to compare, as LOW:HIGH; by default, around the poles
 * @param subjects the engines to measure, such as {@code fixed:12}
 * @param commands the shell commands to measure
 * @param timeout the limit on one run of a command
 */
public record SweepPlan(
    Sweep sweep,
    Optional<String> values,
    List<String> methods,
    int order,
    Optional<Scalar> point,
    int merged,
    Optional<String> band,
    List<String> subjects,
    List<String> commands,
    Duration timeout) {
  private static final Pattern FAMILY = Pattern.compile("gallery:(.+)-N");

  /** A study, with the checksum of the model that it was read from. */
  record Planned(Study study, String input) {}

  Planned over(String name, Function<String, LinearSystem> loader, long seed) {
    Variation variation = new Variation(order, point, merged, seed);
    List<Double> swept = values.map(sweep::values).orElseGet(sweep::defaultValues);
    if (sweep == Sweep.SIZE) {
      IntFunction<LinearSystem> family = family(name, loader);
      // The largest member fails now if the family does not reach that far.
      String checksum = Checksum.of(family.apply(Collections.max(swept).intValue()));
      return new Planned(study(swept, variation.ofFamily(family), seed), checksum);
    }
    LinearSystem model = loader.apply(name);
    if (sweep == Sweep.ORDER && values.isEmpty()) {
      swept = swept.stream().filter(k -> k == 1 || k < model.states()).toList();
    }
    int highest = sweep == Sweep.ORDER ? Collections.max(swept).intValue() : order;
    if (highest > model.states()) {
      throw new BadInputException(
          "The order "
              + highest
              + " is above the model's "
              + model.states()
              + " states. Choose a lower one.");
    }
    return new Planned(study(swept, variation.of(sweep, model), seed), Checksum.of(model));
  }

  private Study study(List<Double> swept, DoubleFunction<Problem> problems, long seed) {
    return new CustomStudy(
            sweep, swept, problems, methods, candidates(), band.map(Band::parse), seed)
        .study();
  }

  private static IntFunction<LinearSystem> family(
      String name, Function<String, LinearSystem> loader) {
    Matcher family = FAMILY.matcher(name);
    if (!family.matches()) {
      throw new BadInputException(
          "A sweep of size needs a family, with the letter N for its size, such as gallery:butterworth-N.");
    }
    String prefix = "gallery:" + family.group(1) + "-";
    return size -> loader.apply(prefix + size);
  }

  private List<Candidate> candidates() {
    List<String> own = subjects.isEmpty() && commands.isEmpty() ? List.of("fast") : subjects;
    List<Candidate> candidates =
        new ArrayList<>(own.stream().distinct().map(Candidate::parse).toList());
    for (int index = 0; index < commands.size(); index++) {
      candidates.add(
          Candidate.command(
              commands.size() == 1 ? "command" : "command " + (index + 1),
              commands.get(index),
              timeout));
    }
    return candidates;
  }
}
