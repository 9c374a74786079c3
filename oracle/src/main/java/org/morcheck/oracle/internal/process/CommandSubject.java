package org.morcheck.oracle.internal.process;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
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
  @Override
  public Answer run(Problem problem, Request request) {
    try {
      Path folder = Processes.newFolder();
      try {
        return run(new Exchange(folder), problem);
      } finally {
        Processes.delete(folder);
      }
    } catch (IOException e) {
      throw Processes.cannotRun(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Refusal("the run was cancelled");
    }
  }

  private Answer run(Exchange files, Problem problem) throws IOException, InterruptedException {
    files.pose(problem, method);
    ShellRun run =
        ShellRun.of(
            ShellText.withVariables(
                template, Map.of("{in}", "MORCHECK_IN", "{out}", "MORCHECK_OUT")),
            Map.of(
                "MORCHECK_IN",
                files.in().toString(),
                "MORCHECK_OUT",
                files.out().toString(),
                "MORCHECK_METHOD",
                method.name()),
            timeout);
    if (run.exitCode().isEmpty()) {
      return files.tooSlow(timeout, "", run.lastOutput());
    }
    files.requireStarted(run.exitCode().getAsInt(), run.lastOutput(), "--command");
    return files.answer(problem, method, run.exitCode().getAsInt(), run.lastOutput());
  }
}
