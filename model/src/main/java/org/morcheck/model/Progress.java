package org.morcheck.model;

/** Hears of long work. It may be called from any thread, and often. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of {@code total} steps are finished; a total of 0 is unknown. */
  void report(String stage, long done, long total);

  /** Reports the start of a stage of unknown length. */
  default void start(String stage) {
    report(stage, 0, 0);
  }
}
