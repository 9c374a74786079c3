package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * Sweeps of rotations, kept so that only the wanted columns of their product need be formed: k
 * singular vectors then cost O(n²k), not O(n³).
 */
final class RotationLog {
  private static final int STRIP = 32;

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
          RealMatrix rows = RealMatrix.of(count, n, (i, j) -> chosen[from + i] == j ? 1 : 0);
          for (int index = sweeps.size() - 1; index >= 0; index--) {
            undo(sweeps.get(index), rows);
          }
          result.columnRange(from, from + count).assign(rows.transpose());
        });
    return result;
  }

  private static void undo(Sweep sweep, RealMatrix rows) {
    for (int k = sweep.pairs.length / 2 - 1; k >= 0; k--) {
      int at = rows.index(0, sweep.start + k);
      Vectors.rotate(
          rows.rows(),
          sweep.pairs[2 * k],
          -sweep.pairs[2 * k + 1],
          rows.data(),
          at,
          at + rows.stride());
    }
  }
}
