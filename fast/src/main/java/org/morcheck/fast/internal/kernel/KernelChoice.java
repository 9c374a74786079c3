package org.morcheck.fast.internal.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the scalar and the vector kernels. Vector code is a hundred times slower until it
 * is compiled, which takes half a second. So work runs on the scalar kernels until there has been,
 * or is about to be, enough of it to repay that. No result shows when the switch came.
 */
public final class KernelChoice {
  /** The multiply-adds that the scalar kernels do in the time of a warm-up. */
  private static final long BREAK_EVEN = 1_000_000_000;

  /** After this the caller works on, and the warm-up ends in the background. */
  private static final long PATIENCE_MILLIS = 2000;

  private static final AtomicLong WORK = new AtomicLong();
  private static volatile Kernels current = ScalarKernels.INSTANCE;

  private KernelChoice() {}

  static Kernels current() {
    return current;
  }

  /** Announces so many multiply-adds, and waits for the vector kernels if it is time for them. */
  public static void expect(double operations) {
    if (WORK.get() >= BREAK_EVEN) {
      return;
    }
    long announced = (long) Math.min(operations, (double) BREAK_EVEN);
    long before = WORK.getAndAdd(announced);
    if (before < BREAK_EVEN && before + announced >= BREAK_EVEN) {
      warmUp();
    }
  }

  private static void warmUp() {
    Thread thread =
        new Thread(
            () -> vector().filter(WarmUp::untilCompiled).ifPresent(KernelChoice::use),
            "morcheck-warm-up");
    thread.setDaemon(true);
    thread.start();
    try {
      // Other work would fill the compiler's queue, and make the wait several times longer.
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Switches the whole process to the given kernels. */
  static void use(Kernels kernels) {
    current = kernels;
  }

  /**
   * Loads the vector kernels, if the incubator module, vectors and fused multiply-adds are there.
   */
  static Optional<Kernels> vector() {
    if (!Fused.IN_HARDWARE) {
      return Optional.empty();
    }
    try {
      Class<?> type = Class.forName(Kernels.class.getPackageName() + ".VectorKernels");
      return Optional.<Kernels>of(
          type.asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }
}
