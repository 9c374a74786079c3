package org.morcheck.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say whose code is tested. */
final class SubjectOptions {
  private static final double DEFAULT_TIMEOUT = 60;

  @Option(
      names = "--command",
      paramLabel = "'CMD {in} {out}'",
      description =
          "A shell command that reads the MAT file {in} and writes A, B, C and D to the MAT file {out}."
              + " Without it, an engine of morcheck is tested.")
  private @Nullable String command;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit on one run of the command (default: 60).")
  private double timeout = DEFAULT_TIMEOUT;

  @Option(
      names = "--accuracy",
      paramLabel = "N",
      description = "The digits that the command works to (default: double).")
  private @Nullable Integer accuracy;

  @Mixin private EngineOptions engine;

  Subject subject(AuditedMethod method) {
    if (command == null) {
      if (accuracy != null) {
        throw new BadInputException(
            "--accuracy describes a --command. For an engine, give --engine reference --digits N.");
      }
      return Subject.of(engine.engine(Progress.NONE));
    }
    if (command.isBlank()) {
      throw new BadInputException(
          "The command is empty. Give one such as 'python3 reduce.py {in} {out}'.");
    }
    if (!(timeout > 0)) {
      throw new BadInputException(
          "The timeout is " + timeout + ". Give a positive number of seconds.");
    }
    Precision precision = accuracy == null ? Precision.DOUBLE : Precision.ofDigits(accuracy);
    return Subject.ofCommand(
        command, method, Duration.ofMillis((long) Math.ceil(timeout * 1000)), precision);
  }

  /** Returns the flags that choose this subject again. */
  List<String> replayFlags() {
    if (command == null) {
      Precision precision = engine.precision();
      return precision.isDouble()
          ? List.of()
          : List.of("--engine", "reference", "--digits", Integer.toString(precision.digits()));
    }
    List<String> flags = new ArrayList<>(List.of("--command", command));
    if (timeout != DEFAULT_TIMEOUT) {
      flags.addAll(List.of("--timeout", Double.toString(timeout)));
    }
    if (accuracy != null) {
      flags.addAll(List.of("--accuracy", accuracy.toString()));
    }
    return flags;
  }
}
