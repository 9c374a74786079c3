package org.morcheck.oracle.internal.audit;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One finished run of a shell script, none of whose processes is left running.
 *
 * @param exitCode empty if the time ran out
 * @param lastOutput the end of what it printed, without control characters
 */
record ShellRun(OptionalInt exitCode, String lastOutput) {
  private static final int KEPT_BYTES = 600;
  private static final long DRAIN_MILLISECONDS = 500;

  /** A session of its own lets one signal reach children that have left their parent. */
  private static final Optional<String> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(path -> Files.isExecutable(Path.of(path)))
          .findFirst();

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ShellRun::end)));
  }

  static ShellRun of(String script, Map<String, String> environment, Duration timeout)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(SETSID.stream(), Stream.of("sh", "-c", script)).toList());
    builder.environment().putAll(environment);
    Process process =
        builder.redirectInput(new File("/dev/null")).redirectErrorStream(true).start();
    RUNNING.add(process);
    Tail tail = new Tail(process.getInputStream());
    Thread reader = new Thread(tail::drain, "subject output");
    reader.setDaemon(true);
    boolean ended;
    try {
      reader.start();
      ended = process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      end(process);
      RUNNING.remove(process);
    }
    reader.join(DRAIN_MILLISECONDS);
    return new ShellRun(
        ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(), tail.text());
  }

  private static void end(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    if (SETSID.isPresent()) {
      try {
        new ProcessBuilder("sh", "-c", "kill -s KILL -- -" + process.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join();
      } catch (IOException cannotSignalTheGroup) {
        // The known processes are still ended below.
      }
    }
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Keeps the end of a stream, so that a talkative subject neither blocks nor fills the memory. */
  private static final class Tail {
    private final InputStream stream;
    private byte[] kept = new byte[0];

    Tail(InputStream stream) {
      this.stream = stream;
    }

    void drain() {
      byte[] buffer = new byte[8192];
      try (stream) {
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
          append(buffer, count);
        }
      } catch (IOException closedByTheEndOfTheProcess) {
        // What was read so far is all there is.
      }
    }

    private synchronized void append(byte[] buffer, int count) {
      byte[] joined = Arrays.copyOf(kept, kept.length + count);
      System.arraycopy(buffer, 0, joined, kept.length, count);
      kept = Arrays.copyOfRange(joined, Math.max(0, joined.length - KEPT_BYTES), joined.length);
    }

    synchronized String text() {
      return new String(kept, StandardCharsets.UTF_8).replaceAll("[\\p{Cntrl}\\s]+", " ").strip();
    }
  }
}
