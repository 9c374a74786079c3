package org.morcheck.cli;

import java.time.Duration;
import java.util.function.Consumer;
import org.morcheck.model.Progress;

/** Progress for work of minutes: a bar on a terminal, and in a log a line every few seconds. */
final class SteadyProgress implements Progress, AutoCloseable {
  private static final long PAUSE_NANOSECONDS = Duration.ofSeconds(3).toNanos();

  private final TerminalProgress bar = new TerminalProgress();
  private final Consumer<String> log;
  private long lastLine = System.nanoTime();

  SteadyProgress(Consumer<String> log) {
    this.log = log;
  }

  @Override
  public synchronized void report(String stage, long done, long total) {
    if (bar.isShown()) {
      bar.report(stage, done, total);
    } else if (System.nanoTime() - lastLine >= PAUSE_NANOSECONDS) {
      log.accept(stage + (total == 0 ? "." : ": " + done + " of " + total + " done."));
      lastLine = System.nanoTime();
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
