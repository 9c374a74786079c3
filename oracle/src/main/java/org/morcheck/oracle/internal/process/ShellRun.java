package org.morcheck.oracle.internal.process;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/**
 * One finished run of a shell script, none of whose processes is left running.
 *
 * @param exitCode empty if the time ran out
 * @param lastOutput the end of what it printed, without control characters
 */
public record ShellRun(OptionalInt exitCode, String lastOutput) {
  /** Runs a script with further environment variables. */
  public static ShellRun of(String script, Map<String, String> environment, Duration timeout)
      throws IOException, InterruptedException {
    Process process =
        Processes.start(
            script,
            builder -> {
              builder.environment().putAll(environment);
              return builder.redirectInput(new File("/dev/null")).redirectErrorStream(true);
            });
    Transcript transcript = new Transcript();
    boolean ended;
    try {
      transcript.follow(process.getInputStream(), line -> false);
      ended = process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      Processes.end(process);
    }
    transcript.finish();
    return new ShellRun(
        ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(), transcript.take());
  }
}
