package org.morcheck.oracle.internal.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.oracle.spi.Subject;

/**
 * A shell command that reads the MAT file {@code {in}} and writes the MAT file {@code {out}}.
 *
 * @param template the command, with both placeholders
 * @param method says which variables {@code {in}} holds
 * @param timeout how long one run may take
 * @param precision what its results are held to
 */
public record CommandSubject(
    String template, AuditedMethod method, Duration timeout, Precision precision)
    implements Subject {
  /** With this exit code a command says, as morcheck does, that the method has no answer. */
  private static final int NO_ANSWER = 4;

  /** The shell's own codes for a command that it cannot start. */
  private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

  @Override
  public Answer run(Problem problem, Request request) {
    try {
      Path folder = Files.createTempDirectory("morcheck-audit-");
      try {
        return runIn(folder, problem);
      } finally {
        deleteAll(folder);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot run the command: "
              + e.getMessage()
              + ". It needs a POSIX shell and a writable temporary folder.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Refusal("the run was cancelled");
    }
  }

  private Answer runIn(Path folder, Problem problem) throws IOException, InterruptedException {
    Path in = folder.resolve("in.mat");
    Path out = folder.resolve("out.mat");
    ProblemFiles.write(problem, method, in);
    ShellRun run =
        ShellRun.of(
            ShellText.withVariables(
                template, Map.of("{in}", "MORCHECK_IN", "{out}", "MORCHECK_OUT")),
            Map.of("MORCHECK_IN", in.toString(), "MORCHECK_OUT", out.toString()),
            timeout);
    String printed =
        run.lastOutput().isEmpty()
            ? ""
            : "; it printed: " + withoutFolder(run.lastOutput(), folder);
    if (run.exitCode().isEmpty()) {
      return new Failure(
          Failure.ENDS,
          "it was stopped after " + timeout.toMillis() / 1000.0 + " s (see --timeout)" + printed);
    }
    int exitCode = run.exitCode().getAsInt();
    if (NOT_STARTED.contains(exitCode)) {
      throw new BadInputException(
          "The shell cannot start the command" + printed + ". Check --command.");
    }
    if (exitCode == NO_ANSWER) {
      return new Refusal("exit code " + NO_ANSWER + printed);
    }
    if (exitCode != 0) {
      return new Failure(Failure.RUNS, "it ended with exit code " + exitCode + printed);
    }
    if (!Files.isRegularFile(out)) {
      return new Failure(Failure.WRITES, "it wrote no file {out}" + printed);
    }
    try {
      LinearSystem reduced = ModelFiles.read(out, ReadOptions.defaults().preferringReduced());
      return new Model(reduced.withSampleTime(problem.system().sampleTime()), Optional.empty());
    } catch (BadInputException e) {
      return new Failure(Failure.WRITES, withoutFolder(String.valueOf(e.getMessage()), folder));
    }
  }

  /** The folder's name is random, and results must repeat. */
  private static String withoutFolder(String text, Path folder) {
    return text.replace(folder.resolve("in.mat").toString(), "{in}")
        .replace(folder.resolve("out.mat").toString(), "{out}");
  }

  private static void deleteAll(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException leftBehind) {
      // A temporary folder that the subject removed or locked is no reason to lose the verdict.
    }
  }
}
