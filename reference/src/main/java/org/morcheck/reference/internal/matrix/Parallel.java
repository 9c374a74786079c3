package org.morcheck.reference.internal.matrix;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Spreads independent steps over the processors. No result depends on how they are spread. */
public final class Parallel {
  /** The number of multiply-adds of long numbers that repays waking a thread. */
  private static final long WORTHWHILE = 8000;

  private Parallel() {}

  /** Runs the steps first, …, end − 1, each of which costs about {@code work} multiply-adds. */
  public static void forEach(int first, int end, long work, IntConsumer step) {
    if ((end - first) * work >= WORTHWHILE) {
      IntStream.range(first, end).parallel().forEach(step);
    } else {
      for (int i = first; i < end; i++) {
        step.accept(i);
      }
    }
  }
}
