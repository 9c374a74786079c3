package org.morcheck.oracle.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.audit.ProblemFiles;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;

/**
 * The two files through which a program gets a problem and gives its answer.
 *
 * @param folder where they lie
 */
record Exchange(Path folder) {
  /** With this exit code a program says, as morcheck does, that the method has no answer. */
  private static final int NO_ANSWER = 4;

  Path in() {
    return folder.resolve("in.mat");
  }

  Path out() {
    return folder.resolve("out.mat");
  }

  void pose(Problem problem, AuditedMethod method) throws IOException {
    try {
      Files.deleteIfExists(out());
      ProblemFiles.write(problem, method, in());
    } finally {
      Processes.haltIfShuttingDown();
    }
  }

  /** Returns what a run that ended with an exit code, and printed some text, has answered. */
  Subject.Answer answer(Problem problem, AuditedMethod method, int exitCode, String output) {
    if (exitCode == NO_ANSWER) {
      return new Subject.Refusal("exit code " + NO_ANSWER + printed(output));
    }
    if (exitCode != 0) {
      return failure(Subject.Failure.RUNS, "it ended with exit code " + exitCode, output);
    }
    try {
      if (!Files.isRegularFile(out())) {
        return failure(Subject.Failure.WRITES, "it wrote no file {out}", output);
      }
      if (method.quantity().isPresent()) {
        return new Subject.Values(method.quantity().get().read(out(), problem.system()));
      }
      LinearSystem reduced = ModelFiles.read(out(), ReadOptions.defaults().preferringReduced());
      return new Subject.Model(
          reduced.withSampleTime(problem.system().sampleTime()), Optional.empty());
    } catch (BadInputException e) {
      return failure(Subject.Failure.WRITES, String.valueOf(e.getMessage()), "");
    } finally {
      Processes.haltIfShuttingDown();
    }
  }

  Subject.Failure tooSlow(Duration timeout, String advice, String output) {
    return failure(
        Subject.Failure.ENDS,
        "it was stopped after " + timeout.toMillis() / 1000.0 + " s (see --timeout)" + advice,
        output);
  }

  Subject.Failure failure(String property, String what, String output) {
    return new Subject.Failure(property, withoutFolder(what) + printed(output));
  }

  /** Refuses a command that the shell could not start; {@code flag} is the one that gave it. */
  void requireStarted(int exitCode, String output, String flag) {
    if (Processes.NOT_STARTED.contains(exitCode)) {
      throw new BadInputException(
          "The shell cannot start the command" + printed(output) + ". Check " + flag + ".");
    }
  }

  private String printed(String output) {
    return output.isEmpty() ? "" : "; it printed: " + withoutFolder(output);
  }

  /** The folder's name is random, and results must repeat. */
  private String withoutFolder(String text) {
    return text.replace(in().toString(), "{in}").replace(out().toString(), "{out}");
  }
}
