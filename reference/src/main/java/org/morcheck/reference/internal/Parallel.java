package org.morcheck.reference.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Spreads independent steps over the processors. No result depends on how they are spread. */
public final class Parallel {
  /** The number of multiply-adds of long numbers that repays waking a thread. */
  private static final long WORTHWHILE = 8000;

  private static final int THREADS =
      Integer.getInteger("morcheck.threads", Runtime.getRuntime().availableProcessors());

  private Parallel() {}

  /** Runs the steps first, …, end − 1, each of which costs about {@code work} multiply-adds. */
  public static void forEach(int first, int end, long work, IntConsumer step) {
    if (THREADS > 1 && (end - first) * work >= WORTHWHILE) {
      AtomicInteger next = new AtomicInteger(first);
      IntStream.range(0, THREADS)
          .parallel()
          .forEach(
              thread -> {
                for (int i = next.getAndIncrement(); i < end; i = next.getAndIncrement()) {
                  step.accept(i);
                }
              });
    } else {
      for (int i = first; i < end; i++) {
        step.accept(i);
      }
    }
  }
}
