package org.morcheck.fast.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Calls each kernel on scratch data until the optimising compiler has taken it. */
final class WarmUp {
  private static final int BATCH = 64;
  private static final int STRIDE = 256;

  /** Compiled, a call below takes under 100 ns; interpreted, several microseconds. */
  private static final long COMPILED_NANOS = 250;

  /** By so many batches the compiler has been asked, and calling on would only hold it up. */
  private static final int EAGER_BATCHES = 200;

  private static final long PAUSE_NANOS = 1_000_000;

  /** A virtual machine that has not compiled the kernels after so many pauses never will. */
  private static final int MAX_PAUSES = 20_000;

  private WarmUp() {}

  /** Returns whether the kernels became quick. */
  static boolean untilCompiled(Kernels kernels) {
    double[] x = new double[8 * STRIDE];
    double[] y = new double[8 * STRIDE];
    double[][] sweeps = {new double[0], new double[2], new double[2], new double[6]};
    int rows = kernels.tileRows();
    // The lengths vary so that each branch is seen; one that was not would undo the compilation.
    List<IntConsumer> calls =
        new ArrayList<>(
            List.of(
                k -> kernels.tile(k % 2, k % 9, 1, x, x, y, 0, STRIDE),
                k -> kernels.addScaled(k * rows / 8, 1, x, 0, y, 0),
                k -> kernels.addFourScaled(k * rows / 16, 1, 1, 1, 1, x, 0, STRIDE, y, 0),
                k -> kernels.partialSums(Kernels.PARTIAL_SUMS * (1 + k % 8), x, 0, x, 0, y),
                k -> kernels.fourPartialSums(8 * (k % 8), x, 0, STRIDE, x, 0, y),
                k -> kernels.pack(k % 8, x, 0, STRIDE, y),
                k -> kernels.rotate(k * rows / 16, 1, 0, y, 0, STRIDE),
                k -> kernels.reflect(k * rows / 16, 1, 1, 1, y, 0, STRIDE),
                k ->
                    kernels.eliminate(
                        y, STRIDE, 0, Kernels.INTERLEAVED * (k % 8), x, 0, 1 + k % 2, 1),
                k -> kernels.undoSweep(sweeps[k % sweeps.length], y, 0)));
    for (int batch = 0; batch < EAGER_BATCHES + MAX_PAUSES && !calls.isEmpty(); batch++) {
      calls.removeIf(WarmUp::isQuick);
      if (batch > EAGER_BATCHES) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return calls.isEmpty();
  }

  private static boolean isQuick(IntConsumer call) {
    long start = System.nanoTime();
    for (int k = 0; k < BATCH; k++) {
      call.accept(k);
    }
    return System.nanoTime() - start < BATCH * COMPILED_NANOS;
  }
}
