package org.morcheck.fast.internal.dense;

import org.jspecify.annotations.Nullable;
import org.morcheck.model.NoAnswerException;

/**
 * Francis's double-shift QR iteration, for small Hessenberg matrices and for windows of large ones.
 */
final class DoubleShiftQr {
  private static final int EXCEPTIONAL_PERIOD = 10;
  private static final int VECTOR = 8;

  private DoubleShiftQr() {}

  /** Overwrites H with its real Schur form, and Z with its product by the Schur vectors. */
  static void reduce(RealMatrix h, RealMatrix z) {
    SchurBlocks blocks = new SchurBlocks(h, z);
    int sweeps = 0;
    for (int end = h.rows(); end > 0; ) {
      int start = activeStart(h, end);
      if (end - start <= 2) {
        if (end - start == 2) {
          blocks.standardize(start);
        }
        end = start;
        sweeps = 0;
      } else {
        requireProgress(++sweeps, h.rows());
        ShiftPair shifts =
            sweeps % EXCEPTIONAL_PERIOD != 0
                ? ShiftPair.trailing(h, end)
                : ShiftPair.exceptional(
                    h, sweeps % (2 * EXCEPTIONAL_PERIOD) == 0 ? start + 2 : end - 1);
        for (int k = start; k < end - 1; k++) {
          chase(h, k, end, k == start ? shifts : null, z, 0, z.rows());
        }
      }
    }
  }

  static void requireProgress(int sweeps, int size) {
    if (sweeps > 30 * Math.max(10, size)) {
      throw new NoAnswerException(
          "The eigenvalues did not converge in double precision. Use --engine reference.");
    }
  }

  /**
   * Introduces a bulge at row k if shifts are given, or else moves the one there a row down. The
   * active block stops at {@code end}; outside the given rows, those columns of Z are zero.
   */
  static void chase(
      RealMatrix h, int k, int end, @Nullable ShiftPair shifts, RealMatrix z, int zFrom, int zTo) {
    if (k + 2 == end) {
      Rotation rotation = Rotation.zeroing(h.get(k, k - 1), h.get(k + 1, k - 1));
      rotation.applyToRows(h, k, k - 1, h.columns());
      h.set(k + 1, k - 1, 0);
      rotation.applyToColumns(h, k, 0, end);
      rotation.applyToColumns(z, k, zFrom, zTo);
      return;
    }
    ShortReflector reflector;
    if (shifts != null) {
      reflector = shifts.introduce(h, k);
    } else {
      reflector = ShortReflector.zeroing(h.get(k, k - 1), h.get(k + 1, k - 1), h.get(k + 2, k - 1));
      h.set(k, k - 1, reflector.beta());
      h.set(k + 1, k - 1, 0);
      h.set(k + 2, k - 1, 0);
    }
    reflector.applyToRows(h, k, k, h.columns());
    // The further rows hold zeros, and taking them along spares the kernel a scalar tail.
    reflector.applyToColumns(h, k, 0, Math.min(wholeVectors(k + 4), h.rows()));
    reflector.applyToColumns(z, k, zFrom & -VECTOR, Math.min(wholeVectors(zTo), z.rows()));
  }

  /** Rounds a number of rows up to a multiple of the longest vector. */
  static int wholeVectors(int rows) {
    return (rows + VECTOR - 1) & -VECTOR;
  }

  /** Returns where the unreduced block that stops at {@code end} starts, and cuts it off there. */
  static int activeStart(RealMatrix h, int end) {
    for (int k = end - 1; k > 0; k--) {
      if (isNegligible(h, k, end)) {
        h.set(k, k - 1, 0);
        return k;
      }
    }
    return 0;
  }

  /** The test of Ahues and Tisseur (1997), which keeps the small eigenvalues of a graded matrix. */
  private static boolean isNegligible(RealMatrix h, int k, int end) {
    double below = Math.abs(h.get(k, k - 1));
    if (below <= Roundoff.TINY) {
      return true;
    }
    double neighbours = Math.abs(h.get(k - 1, k - 1)) + Math.abs(h.get(k, k));
    if (neighbours == 0) {
      neighbours =
          (k > 1 ? Math.abs(h.get(k - 1, k - 2)) : 0)
              + (k + 1 < end ? Math.abs(h.get(k + 1, k)) : 0);
    }
    if (below > Roundoff.EPSILON * neighbours) {
      return false;
    }
    double above = Math.abs(h.get(k - 1, k));
    double diagonal = Math.abs(h.get(k, k));
    double gap = Math.abs(h.get(k - 1, k - 1) - h.get(k, k));
    double scale = Math.max(diagonal, gap) + Math.max(below, above);
    return below * (above / scale)
        <= Math.max(Roundoff.TINY, Roundoff.EPSILON * diagonal * (gap / scale));
  }
}
