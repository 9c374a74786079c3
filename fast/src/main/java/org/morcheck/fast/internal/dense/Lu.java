package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;

/**
 * PA = LU with partial pivoting, by recursive halving (Toledo, 1997): 2n³/3 operations, nearly all
 * in products. Solving with a singular matrix gives infinities, so ask {@link #isSingular} first.
 */
public final class Lu {
  private static final int LEAF = 8;

  private final RealMatrix factors;
  private final int[] pivots;
  private final double norm;

  private Lu(RealMatrix a) {
    factors = a.copy();
    pivots = new int[a.rows()];
    norm = a.oneNorm();
    factor(0, a.rows());
  }

  /** Factors a square matrix, which is left unchanged. */
  public static Lu of(RealMatrix a) {
    return new Lu(a);
  }

  /** Returns A⁻¹B. */
  public RealMatrix solve(RealMatrix b) {
    RealMatrix x = b.copy();
    exchangeRows(x, 0, pivots.length);
    Triangle.UNIT_LOWER.solve(factors, x);
    Triangle.UPPER.solve(factors, x);
    return x;
  }

  /** Returns A⁻ᵀB. */
  public RealMatrix solveTransposed(RealMatrix b) {
    RealMatrix x = b.copy();
    Triangle.UPPER.solveTransposed(factors, x);
    Triangle.UNIT_LOWER.solveTransposed(factors, x);
    for (int j = 0; j < x.columns(); j++) {
      for (int k = pivots.length - 1; k >= 0; k--) {
        exchange(x, k, j);
      }
    }
    return x;
  }

  public RealMatrix inverse() {
    return solve(RealMatrix.identity(pivots.length));
  }

  /** Returns whether A is within a rounding error of a singular matrix, in the 1-norm. */
  public boolean isSingular() {
    return reciprocalCondition() < Roundoff.EPSILON;
  }

  /** Estimates 1/(‖A‖₁‖A⁻¹‖₁) in O(n²), usually within a factor of 3; zero if a pivot is zero. */
  public double reciprocalCondition() {
    if (pivots.length == 0) {
      return 1;
    }
    double condition =
        norm * NormEstimate.oneNorm(pivots.length, this::solve, this::solveTransposed);
    return Double.isFinite(condition) ? 1 / condition : 0;
  }

  private void factor(int from, int to) {
    int n = pivots.length;
    if (to - from <= LEAF) {
      eliminate(from, to);
      return;
    }
    int middle = (from + to) / 2;
    factor(from, middle);
    exchangeRows(factors.columnRange(middle, to), from, middle);
    RealMatrix upper = factors.block(from, middle, middle - from, to - middle);
    Triangle.UNIT_LOWER.solve(factors.block(from, from, middle - from, middle - from), upper);
    factors
        .block(middle, middle, n - middle, to - middle)
        .addProduct(-1, factors.block(middle, from, n - middle, middle - from), upper);
    factor(middle, to);
    exchangeRows(factors.columnRange(from, middle), middle, to);
  }

  private void eliminate(int from, int to) {
    int n = pivots.length;
    for (int k = from; k < to; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(factors.get(i, k)) > Math.abs(factors.get(best, k))) {
          best = i;
        }
      }
      pivots[k] = best;
      exchangeRows(factors.columnRange(from, to), k, k + 1);
      double pivot = factors.get(k, k);
      for (int i = k + 1; i < n && pivot != 0; i++) {
        factors.set(i, k, factors.get(i, k) / pivot);
      }
      for (int j = k + 1; j < to; j++) {
        Vectors.addScaled(
            n - k - 1,
            -factors.get(k, j),
            factors.data(),
            factors.index(k + 1, k),
            factors.data(),
            factors.index(k + 1, j));
      }
    }
  }

  private void exchangeRows(RealMatrix x, int from, int to) {
    for (int j = 0; j < x.columns(); j++) {
      for (int k = from; k < to; k++) {
        exchange(x, k, j);
      }
    }
  }

  private void exchange(RealMatrix x, int row, int column) {
    double saved = x.get(row, column);
    x.set(row, column, x.get(pivots[row], column));
    x.set(pivots[row], column, saved);
  }
}
