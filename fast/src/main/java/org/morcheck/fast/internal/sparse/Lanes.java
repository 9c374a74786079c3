package org.morcheck.fast.internal.sparse;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Kernels;
import org.morcheck.fast.internal.kernel.Vectors;

/**
 * Up to eight real vectors, stored entry by entry. A solve with all of them reads each entry of the
 * factors once, and keeps its eight sums in registers.
 */
final class Lanes {
  static final int WIDTH = Kernels.INTERLEAVED;

  private final double[] data;

  Lanes(int length) {
    data = new double[Math.multiplyExact(length, WIDTH)];
  }

  /** Returns the columns of a matrix, with its rows scaled. */
  static Lanes of(RealMatrix columns, double[] scales) {
    Lanes lanes = new Lanes(columns.rows());
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < columns.columns(); j++) {
        lanes.data[i * WIDTH + j] = columns.get(i, j) * scales[i];
      }
    }
    return lanes;
  }

  /** Writes the vectors into the columns of a matrix, with its rows scaled. */
  void copyTo(RealMatrix columns, double[] scales) {
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < columns.columns(); j++) {
        columns.set(i, j, data[i * WIDTH + j] * scales[i]);
      }
    }
  }

  void gather(Lanes source, int[] places, int from, int to) {
    for (int i = from; i < to; i++) {
      System.arraycopy(source.data, places[i] * WIDTH, data, i * WIDTH, WIDTH);
    }
  }

  void scatter(Lanes target, int[] places, int count) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(data, i * WIDTH, target.data, places[i] * WIDTH, WIDTH);
    }
  }

  /**
   * Subtracts from one entry a combination of those in a range, and divides it.
   *
   * @param weights has the first weight at {@code first}, and the others {@code stride} apart
   */
  void eliminate(
      int entry, int from, int to, double[] weights, int first, int stride, double divisor) {
    if (from < to || divisor != 1) {
      Vectors.eliminate(
          data,
          entry * WIDTH,
          from * WIDTH,
          to * WIDTH,
          weights,
          first,
          stride,
          divisor == 1 ? 1 : 1 / divisor);
    }
  }
}
