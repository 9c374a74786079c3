package org.morcheck.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.study.Checksum;
import org.morcheck.reports.internal.study.Band;
import org.morcheck.reports.internal.study.Candidate;
import org.morcheck.reports.internal.study.CustomStudy;
import org.morcheck.reports.internal.study.Studies;
import org.morcheck.reports.internal.study.Study;
import org.morcheck.reports.internal.study.Sweep;
import org.morcheck.reports.internal.study.Variation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that describe a sweep of the user's choosing. */
final class SweepOptions {
  private static final Pattern FAMILY = Pattern.compile("gallery:(.+)-N");

  /** The flags that a built-in study would ignore. */
  private static final List<String> FLAGS =
      List.of(
          "--method",
          "--values",
          "--order",
          "--point",
          "--merge",
          "--band",
          "--subject",
          "--command",
          "--timeout",
          "--dt",
          "--matrix");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--sweep",
      paramLabel = "WHAT",
      description = "order (the default), precision, size, breakdown, conditioning or gap.")
  private @Nullable Sweep chosen;

  @Option(
      names = "--values",
      paramLabel = "LIST",
      description =
          "Numbers and ranges FROM:TO[:STEP], such as 2:20:2 or 1e-12:1e-2. For breakdown,"
              + " conditioning and gap the step is a factor.")
  private @Nullable String values;

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "M",
      description = MethodOptions.METHOD_HELP)
  private List<String> methods = new ArrayList<>();

  @Option(names = "--order", paramLabel = "K", description = "The order, unless it is swept.")
  private @Nullable Integer order;

  @Option(
      names = "--point",
      paramLabel = "S",
      description = "The expansion point (default: s = 0, or z = 1).")
  private @Nullable Scalar point;

  @Option(
      names = "--merge",
      paramLabel = "I",
      description = "For gap: value I + 1 approaches value I (default: the order).")
  private @Nullable Integer merged;

  @Option(
      names = "--band",
      paramLabel = "LOW:HIGH",
      description = "Compare at these frequencies (default: around the poles).")
  private @Nullable String band;

  @Option(
      names = "--subject",
      split = ",",
      paramLabel = "WHO",
      description =
          "fast; fixed:N, the reference's algorithm in N-digit arithmetic; or reference:N"
              + " (default: fast, unless there is a --command).")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--command",
      paramLabel = "'CMD {in} {out}'",
      description = "A shell command to measure, as for audit; {method} is the method. Repeatable.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit on one run of a command (default: 60).")
  private double timeout = 60;

  @Mixin private ModelInput input;

  /** A study, with the checksum of the model that it was read from. */
  record Planned(Study study, String input) {}

  boolean isGiven() {
    return chosen != null || !methods.isEmpty();
  }

  /** Returns the sweep over the named model, or else the built-in study of that name. */
  Planned plan(String name, Studies studies) {
    Sweep sweep = chosen == null && !methods.isEmpty() && !studies.has(name) ? Sweep.ORDER : chosen;
    if (sweep == null) {
      Study builtIn = studies.get(name);
      FLAGS.forEach(flag -> refuse(flag, "A built-in study"));
      return new Planned(builtIn, "");
    }
    refuse("--quick", "A sweep");
    if (sweep != Sweep.GAP) {
      refuse("--merge", "A sweep of " + sweep);
    }
    if (methods.isEmpty()) {
      throw new BadInputException(
          "A sweep needs a method. Give one or more, such as --method bt,hna.");
    }
    int kept = orderFor(sweep);
    Variation variation =
        new Variation(
            kept, Optional.ofNullable(point), merged == null ? kept : merged, studies.seed());
    List<Double> swept = values == null ? sweep.defaultValues() : sweep.values(values);
    if (sweep == Sweep.SIZE) {
      IntFunction<LinearSystem> family = family(name);
      // The largest member fails now if the family does not reach that far.
      String checksum = Checksum.of(family.apply(Collections.max(swept).intValue()));
      return new Planned(study(sweep, swept, variation.ofFamily(family), studies), checksum);
    }
    LinearSystem model = input.load(name);
    if (sweep == Sweep.ORDER && values == null) {
      swept = swept.stream().filter(k -> k == 1 || k < model.states()).toList();
    }
    int highest = sweep == Sweep.ORDER ? Collections.max(swept).intValue() : kept;
    if (highest > model.states()) {
      throw new BadInputException(
          "The order "
              + highest
              + " is above the model's "
              + model.states()
              + " states. Choose a lower one.");
    }
    return new Planned(
        study(sweep, swept, variation.of(sweep, model), studies), Checksum.of(model));
  }

  private Study study(
      Sweep what, List<Double> swept, DoubleFunction<Problem> problems, Studies studies) {
    return new CustomStudy(
            what,
            swept,
            problems,
            methods.stream().distinct().toList(),
            candidates(),
            Optional.ofNullable(band).map(Band::parse),
            studies.seed())
        .study();
  }

  private void refuse(String flag, String who) {
    if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
      throw new BadInputException(who + " does not take " + flag + ". Leave it out.");
    }
  }

  private int orderFor(Sweep what) {
    if (what == Sweep.ORDER) {
      refuse("--order", "A sweep of order");
      return 0;
    }
    if (order == null || order < 0) {
      throw new BadInputException(
          "A sweep of " + what + " needs an order. Give --order K, with K ≥ 0.");
    }
    return order;
  }

  private IntFunction<LinearSystem> family(String name) {
    Matcher family = FAMILY.matcher(name);
    if (!family.matches()) {
      throw new BadInputException(
          "A sweep of size needs a family, with the letter N for its size, such as gallery:butterworth-N.");
    }
    String prefix = "gallery:" + family.group(1) + "-";
    return size -> input.load(prefix + size);
  }

  private List<Candidate> candidates() {
    if (!(timeout > 0) || commands.stream().anyMatch(String::isBlank)) {
      throw new BadInputException(
          "Give a command such as 'python3 reduce.py {in} {out}', and a positive --timeout.");
    }
    List<String> own = subjects.isEmpty() && commands.isEmpty() ? List.of("fast") : subjects;
    List<Candidate> candidates =
        new ArrayList<>(own.stream().distinct().map(Candidate::parse).toList());
    for (int index = 0; index < commands.size(); index++) {
      candidates.add(
          Candidate.command(
              commands.size() == 1 ? "command" : "command " + (index + 1),
              commands.get(index),
              Duration.ofMillis((long) Math.ceil(timeout * 1000))));
    }
    return candidates;
  }
}
