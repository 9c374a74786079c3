package org.morcheck.oracle.internal.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Keeps the end of what a process prints, so that it neither blocks nor fills the memory. */
final class Transcript {
  private static final int KEPT_CHARACTERS = 600;
  private static final int LONGEST_LINE = 1 << 16;
  private static final long DRAIN_MILLISECONDS = 500;

  private final List<Thread> readers = new ArrayList<>();
  private String kept = "";

  /** Reads a stream in the background, and keeps each line that {@code taken} does not take. */
  void follow(InputStream stream, Predicate<String> taken) {
    Thread reader = new Thread(() -> drain(stream, taken), "subject output");
    reader.setDaemon(true);
    readers.add(reader);
    reader.start();
  }

  private void drain(InputStream stream, Predicate<String> taken) {
    StringBuilder line = new StringBuilder();
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      for (int next = reader.read(); next >= 0; next = reader.read()) {
        line.append((char) next);
        if (next == '\n' || line.length() >= LONGEST_LINE) {
          accept(line.toString(), taken);
          line.setLength(0);
        }
      }
    } catch (IOException closedByTheEndOfTheProcess) {
      // What was read so far is all there is.
    }
    accept(line.toString(), taken);
  }

  private synchronized void accept(String line, Predicate<String> taken) {
    if (!taken.test(line)) {
      String joined = kept + line;
      kept = joined.substring(Math.max(0, joined.length() - KEPT_CHARACTERS));
    }
  }

  /** Waits a little for the last output of a process that has ended. */
  void finish() throws InterruptedException {
    for (Thread reader : readers) {
      reader.join(DRAIN_MILLISECONDS);
    }
  }

  /** Returns the end of the output since the last call. */
  synchronized String take() {
    String text = oneLine(kept);
    kept = "";
    return text;
  }

  static String oneLine(String text) {
    return text.substring(Math.max(0, text.length() - KEPT_CHARACTERS))
        .replaceAll("[\\p{Cntrl}\\s]+", " ")
        .strip();
  }
}
