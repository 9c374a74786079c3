package org.morcheck.fast.internal.sparse;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Fused;

/**
 * Up to eight real vectors, stored entry by entry. A solve with all of them reads each entry of the
 * factors once, and keeps its eight sums in registers.
 */
final class Lanes {
  static final int WIDTH = 8;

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
    if (from == to && divisor == 1) {
      return;
    }
    double[] x = data;
    int at = entry * WIDTH;
    double s0 = x[at];
    double s1 = x[at + 1];
    double s2 = x[at + 2];
    double s3 = x[at + 3];
    double s4 = x[at + 4];
    double s5 = x[at + 5];
    double s6 = x[at + 6];
    double s7 = x[at + 7];
    for (int k = from * WIDTH, place = first; k < to * WIDTH; k += WIDTH, place += stride) {
      double weight = -weights[place];
      s0 = Fused.multiplyAdd(weight, x[k], s0);
      s1 = Fused.multiplyAdd(weight, x[k + 1], s1);
      s2 = Fused.multiplyAdd(weight, x[k + 2], s2);
      s3 = Fused.multiplyAdd(weight, x[k + 3], s3);
      s4 = Fused.multiplyAdd(weight, x[k + 4], s4);
      s5 = Fused.multiplyAdd(weight, x[k + 5], s5);
      s6 = Fused.multiplyAdd(weight, x[k + 6], s6);
      s7 = Fused.multiplyAdd(weight, x[k + 7], s7);
    }
    double inverse = 1 / divisor;
    x[at] = s0 * inverse;
    x[at + 1] = s1 * inverse;
    x[at + 2] = s2 * inverse;
    x[at + 3] = s3 * inverse;
    x[at + 4] = s4 * inverse;
    x[at + 5] = s5 * inverse;
    x[at + 6] = s6 * inverse;
    x[at + 7] = s7 * inverse;
  }
}
