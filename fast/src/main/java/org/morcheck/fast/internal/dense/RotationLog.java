package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.kernel.Kernels;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * Sweeps of rotations, kept so that only the wanted columns of their product need be formed: k
 * singular vectors then cost O(n²k), not O(n³).
 */
final class RotationLog {
  private static final int STRIP = Kernels.STRIP_ROWS;

  private final List<Sweep> sweeps = new ArrayList<>();

  /** Rotations of the adjacent columns from {@code start} on, as pairs (c, s). */
  private static final class Sweep {
    private final int start;
    private final double[] pairs;

    Sweep(int start, int count) {
      this.start = start;
      this.pairs = new double[2 * count];
    }
  }

  /** Starts a sweep over the columns from one to another, both included. */
  void startSweep(int first, int last) {
    sweeps.add(new Sweep(first, last - first));
  }

  /** Records the rotation of columns k and k + 1 in the current sweep. */
  void record(int k, Rotation rotation) {
    Sweep sweep = sweeps.get(sweeps.size() - 1);
    sweep.pairs[2 * (k - sweep.start)] = rotation.c();
    sweep.pairs[2 * (k - sweep.start) + 1] = rotation.s();
  }

  /** Returns the chosen columns of the n × n product of all rotations. */
  RealMatrix columns(int n, int[] chosen) {
    RealMatrix result = RealMatrix.zeros(n, chosen.length);
    Workers.forEach(
        (chosen.length + STRIP - 1) / STRIP,
        strip -> {
          int from = strip * STRIP;
          int count = Math.min(STRIP, chosen.length - from);
          RealMatrix rows = rows(n, Arrays.copyOfRange(chosen, from, from + count));
          result.columnRange(from, from + count).assign(rows.rowRange(0, count).transpose());
        });
    return result;
  }

  /** Returns GᵀX, where G is the product of all rotations. */
  RealMatrix transposeTimes(RealMatrix x) {
    RealMatrix rows = x.transpose();
    for (Sweep sweep : sweeps) {
      for (int k = 0; k < sweep.pairs.length / 2; k++) {
        int at = rows.index(0, sweep.start + k);
        Vectors.rotate(
            rows.rows(),
            sweep.pairs[2 * k],
            sweep.pairs[2 * k + 1],
            rows.data(),
            at,
            at + rows.stride());
      }
    }
    return rows.transpose();
  }

  /** Returns a strip whose leading rows are the chosen columns. */
  private RealMatrix rows(int n, int[] chosen) {
    RealMatrix rows = RealMatrix.zeros(STRIP, n);
    int first = n;
    int last = 0;
    for (int i = 0; i < chosen.length; i++) {
      rows.set(i, chosen[i], 1);
      first = Math.min(first, chosen[i]);
      last = Math.max(last, chosen[i]);
    }
    for (int index = sweeps.size() - 1; index >= 0; index--) {
      Sweep sweep = sweeps.get(index);
      int end = sweep.start + sweep.pairs.length / 2;
      // Outside the columns from first to last the strip is still zero.
      if (sweep.start <= last && end >= first) {
        Vectors.undoSweep(sweep.pairs, rows.data(), rows.index(0, sweep.start));
        first = Math.min(first, sweep.start);
        last = Math.max(last, end);
      }
    }
    return rows;
  }
}
