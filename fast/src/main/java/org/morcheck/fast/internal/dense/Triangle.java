package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;

/** Which triangle of a square matrix to read; the other entries are ignored. */
public enum Triangle {
  UPPER,
  /** The strict lower triangle, with ones on the diagonal. */
  UNIT_LOWER;

  private static final int LEAF = 16;

  /**
   * Overwrites B with T⁻¹B, by halving T so that most of the n² operations a column are products.
   */
  public void solve(RealMatrix t, RealMatrix b) {
    solve(t, false, b);
  }

  /** Overwrites B with T⁻ᵀB. */
  public void solveTransposed(RealMatrix t, RealMatrix b) {
    solve(t, true, b);
  }

  /** Returns a copy of this triangle, with zeros elsewhere. The matrix need not be square. */
  public RealMatrix of(RealMatrix t) {
    return RealMatrix.of(
        t.rows(),
        t.columns(),
        (i, j) -> i == j ? pivot(t, i) : (i < j) == (this == UPPER) ? t.get(i, j) : 0);
  }

  private double pivot(RealMatrix t, int i) {
    return this == UNIT_LOWER ? 1 : t.get(i, i);
  }

  private void solve(RealMatrix t, boolean transposed, RealMatrix b) {
    int n = t.rows();
    boolean backward = (this == UPPER) != transposed;
    if (n <= LEAF) {
      Workers.split(
          b.columns(),
          1,
          4.0 * n * n * b.columns(),
          (from, to) -> substitute(t, transposed, backward, b.columnRange(from, to)));
      return;
    }
    int half = (n / 2 + LEAF - 1) / LEAF * LEAF;
    RealMatrix top = b.rowRange(0, half);
    RealMatrix bottom = b.rowRange(half, n);
    RealMatrix leading = t.block(0, 0, half, half);
    RealMatrix trailing = t.block(half, half, n - half, n - half);
    RealMatrix coupling =
        this == UPPER ? t.block(0, half, half, n - half) : t.block(half, 0, n - half, half);
    RealMatrix first = backward ? bottom : top;
    RealMatrix second = backward ? top : bottom;
    solve(backward ? trailing : leading, transposed, first);
    if (transposed) {
      second.addTransposeTimes(-1, coupling, first);
    } else {
      second.addProduct(-1, coupling, first);
    }
    solve(backward ? leading : trailing, transposed, second);
  }

  /** Works on Bᵀ, so that the vectors run along the right-hand sides. */
  private void substitute(RealMatrix t, boolean transposed, boolean backward, RealMatrix b) {
    int n = t.rows();
    int count = b.columns();
    double[] x = b.transpose().data();
    for (int step = 0; step < n; step++) {
      int k = backward ? n - 1 - step : step;
      double pivot = pivot(t, k);
      for (int j = 0; j < count; j++) {
        x[k * count + j] /= pivot;
        b.set(k, j, x[k * count + j]);
      }
      for (int i = backward ? 0 : k + 1; i < (backward ? k : n); i++) {
        Vectors.addScaled(
            count, -(transposed ? t.get(k, i) : t.get(i, k)), x, k * count, x, i * count);
      }
    }
  }
}
