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
      names = "--worker",
      paramLabel = "'CMD'",
      description =
          "In place of --command: one that is started once for each thread, reads a JSON line with the paths"
              + " in and out for each system, and answers {\"exit\": 0}.")
  private @Nullable String worker;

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

  Subject subject(AuditedMethod method, int threads) {
    if (command != null && worker != null) {
      throw new BadInputException("Give --command or --worker, not both.");
    }
    String script = worker == null ? command : worker;
    if (script == null) {
      if (accuracy != null) {
        throw new BadInputException(
            "--accuracy describes a --command or a --worker. For an engine, give --engine reference --digits N.");
      }
      return Subject.of(engine.engine(Progress.NONE));
    }
    if (script.isBlank()) {
      throw new BadInputException(
          "The command is empty. Give one such as 'python3 reduce.py {in} {out}'.");
    }
    if (!(timeout > 0)) {
      throw new BadInputException(
          "The timeout is " + timeout + ". Give a positive number of seconds.");
    }
    Precision precision = accuracy == null ? Precision.DOUBLE : Precision.ofDigits(accuracy);
    Duration limit = Duration.ofMillis((long) Math.ceil(timeout * 1000));
    if (worker == null) {
      return Subject.ofCommand(script, method, limit, precision);
    }
    if (worker.contains("{in}") || worker.contains("{out}")) {
      throw new BadInputException(
          "A worker reads its file names from standard input. Leave out {in} and {out}, or use --command.");
    }
    return Subject.ofWorkers(worker, method, limit, precision, threads);
  }

  /** Returns the flags that choose this subject again. */
  List<String> replayFlags() {
    String script = worker == null ? command : worker;
    if (script == null) {
      Precision precision = engine.precision();
      return precision.isDouble()
          ? List.of()
          : List.of("--engine", "reference", "--digits", Integer.toString(precision.digits()));
    }
    List<String> flags =
        new ArrayList<>(List.of(worker == null ? "--command" : "--worker", script));
    if (timeout != DEFAULT_TIMEOUT) {
      flags.addAll(List.of("--timeout", Double.toString(timeout)));
    }
    if (accuracy != null) {
      flags.addAll(List.of("--accuracy", accuracy.toString()));
    }
    return flags;
  }
}
