package org.morcheck.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;
import org.morcheck.reports.spi.Batch;
import org.morcheck.reports.spi.Sweep;
import org.morcheck.reports.spi.SweepPlan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that describe a sweep of the user's choosing. */
final class SweepOptions {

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
      description = MethodOptions.METHOD_HELP,
      completionCandidates = MethodOptions.Names.class)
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

  boolean isGiven() {
    return chosen != null || !methods.isEmpty();
  }

  /** Runs the sweep over the named model, or else the built-in study of that name. */
  Batch.Summary run(String name, Batch batch) {
    boolean builtIn = batch.titles().containsKey(name);
    Sweep sweep = chosen == null && !methods.isEmpty() && !builtIn ? Sweep.ORDER : chosen;
    if (sweep == null) {
      if (builtIn) {
        FLAGS.forEach(flag -> refuse(flag, "A built-in study"));
      }
      return batch.study(name);
    }
    refuse("--quick", "A sweep");
    if (sweep != Sweep.GAP) {
      refuse("--merge", "A sweep of " + sweep);
    }
    if (methods.isEmpty()) {
      throw new BadInputException(
          "A sweep needs a method. Give one or more, such as --method bt,hna.");
    }
    if (!(timeout > 0) || commands.stream().anyMatch(String::isBlank)) {
      throw new BadInputException(
          "Give a command such as 'python3 reduce.py {in} {out}', and a positive --timeout.");
    }
    int kept = orderFor(sweep);
    SweepPlan plan =
        new SweepPlan(
            sweep,
            Optional.ofNullable(values),
            methods.stream().distinct().toList(),
            kept,
            Optional.ofNullable(point),
            merged == null ? kept : merged,
            Optional.ofNullable(band),
            subjects,
            commands,
            Duration.ofMillis((long) Math.ceil(timeout * 1000)));
    return batch.sweep(plan, name, input::load);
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
}
