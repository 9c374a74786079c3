package org.morcheck.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Progress;

/** A line of progress on standard error, once the work has proved long, and only on a terminal. */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final long QUIET_NANOSECONDS = 1_000_000_000L;
  private static final int WIDTH = 78;

  private final boolean onTerminal = isTerminal();
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  private static boolean isTerminal() {
    try {
      String device = Path.of("/proc/self/fd/2").toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException noSuchLink) {
      // A pipe, or a system without /proc, where the console is the best guide.
      return !Files.exists(Path.of("/proc/self/fd")) && hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /**
   * Most stages have no known length, so the line gives the time, and a count where there is one.
   */
  private static String line(ProgressState state, int width) {
    Duration elapsed = state.getTotalElapsed();
    String count = state.isIndefinite() ? "" : "  " + state.getCurrent() + " of " + state.getMax();
    String line =
        String.format(
            Locale.ROOT,
            "%d:%02d  %s%s",
            elapsed.toMinutes(),
            elapsed.toSecondsPart(),
            state.getExtraMessage(),
            count);
    // Blanks wipe out the end of a longer line before.
    return (line + " ".repeat(width)).substring(0, width);
  }

  boolean isShown() {
    return onTerminal;
  }

  @Override
  public synchronized void report(String stage, long done, long total) {
    if (!onTerminal || System.nanoTime() - start < QUIET_NANOSECONDS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setRenderer(TerminalProgress::line)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .clearDisplayOnFinish()
              .build();
    }
    bar.maxHint(total > 0 ? total : -1).stepTo(done).setExtraMessage(stage);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
