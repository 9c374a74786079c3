package org.morcheck.fast.internal.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on the caller and on daemon threads. A factorisation hands out thousands
 * of tasks of some microseconds each, less than it takes to wake a thread of the JDK's pools; these
 * threads spin briefly before they sleep. The system property {@code morcheck.threads} limits them.
 */
public final class Workers {
  private static final long SPIN_NANOS = 100_000;

  /** Until then an idle thread only yields: once woken, it often lands on its caller's core. */
  private static final long AWAKE_NANOS = 2_000_000;

  /** Fewer operations than this do not repay handing them to another thread. */
  private static final double OPERATIONS_PER_TASK = 40_000;

  private static final AtomicReference<@Nullable Job> RUNNING = new AtomicReference<>();
  private static final List<Thread> HELPERS = new CopyOnWriteArrayList<>();
  private static volatile int threads =
      Math.max(
          1, Integer.getInteger("morcheck.threads", Runtime.getRuntime().availableProcessors()));

  private Workers() {}

  /** Work on the indices from one up to another. */
  @FunctionalInterface
  public interface Range {
    /** Does the work. */
    void run(int from, int to);
  }

  /** Returns the number of threads that share work, the caller's included. */
  public static int threads() {
    return threads;
  }

  /** Sets the number of threads for the whole process. No result depends on it. */
  public static void setThreads(int count) {
    threads = Math.max(1, count);
  }

  /**
   * Cuts the indices below {@code size} into one range a thread, at multiples of {@code grain}, if
   * so many memory-bound operations are worth it. The result must not depend on the cuts.
   */
  public static void split(int size, int grain, double operations, Range work) {
    split(size, grain, size + grain, operations, work);
  }

  /** Cuts finer if a range would pass {@code longest}, so that a quicker thread can take more. */
  static void split(int size, int grain, int longest, double operations, Range work) {
    int grains = (size + grain - 1) / grain;
    int sharing = (int) Math.min(Math.min(threads, grains), operations / OPERATIONS_PER_TASK);
    if (sharing <= 1 || RUNNING.get() != null) {
      work.run(0, size);
      return;
    }
    int parts = sharing * (1 + (grains - 1) / (sharing * (longest / grain)));
    IntUnaryOperator cut = part -> (int) Math.min(size, (long) grains * part / parts * grain);
    forEach(parts, part -> work.run(cut.applyAsInt(part), cut.applyAsInt(part + 1)));
  }

  /**
   * Runs tasks 0 to count − 1 and waits for them. While the threads are busy, the caller runs all.
   */
  public static void forEach(int count, IntConsumer task) {
    Job job = new Job(count, Math.min(count, threads) - 1, task);
    if (job.helpers < 1 || !RUNNING.compareAndSet(null, job)) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    try {
      wake(job.helpers);
      job.work();
      job.await();
    } finally {
      RUNNING.set(null);
    }
  }

  /** Returns two results, computed side by side if so many operations are worth it. */
  public static <T> List<T> both(double operations, Supplier<T> first, Supplier<T> second) {
    List<T> results = new ArrayList<>(Collections.nCopies(2, null));
    split(
        2,
        1,
        operations,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            results.set(index, (index == 0 ? first : second).get());
          }
        });
    return results;
  }

  private static void wake(int helpers) {
    for (int index = 0; index < helpers; index++) {
      if (index == HELPERS.size()) {
        int rank = index;
        Thread helper = new Thread(() -> help(rank), "morcheck-worker-" + rank);
        helper.setDaemon(true);
        helper.start();
        HELPERS.add(helper);
      }
      LockSupport.unpark(HELPERS.get(index));
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what a yield does.
  private static void help(int rank) {
    long idleSince = System.nanoTime();
    while (true) {
      if (joinRunningJob(rank)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else if (System.nanoTime() - idleSince < AWAKE_NANOS) {
        Thread.yield();
      } else {
        LockSupport.park();
        idleSince = System.nanoTime();
      }
    }
  }

  private static boolean joinRunningJob(int rank) {
    Job job = RUNNING.get();
    return job != null && rank < job.helpers && job.work();
  }

  private static final class Job {
    private final int count;
    private final int helpers;
    private final IntConsumer task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Job(int count, int helpers, IntConsumer task) {
      this.count = count;
      this.helpers = helpers;
      this.task = task;
    }

    /** Runs tasks until none is left, and returns whether there was one. */
    boolean work() {
      boolean worked = false;
      for (int index; claimed.get() < count && (index = claimed.getAndIncrement()) < count; ) {
        try {
          task.accept(index);
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        finished.incrementAndGet();
        worked = true;
      }
      return worked;
    }

    void await() {
      long start = System.nanoTime();
      while (finished.get() < count) {
        if (System.nanoTime() - start < 10 * SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(SPIN_NANOS / 2);
        }
      }
      Throwable thrown = failure;
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
