package org.morcheck.fast.internal.dense;

import java.util.Optional;

/** A = RᵀR for a symmetric positive definite matrix, by recursive halving. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Returns the upper triangular R, or nothing if A is not positive definite. Reads A's upper half.
   */
  public static Optional<RealMatrix> upperFactor(RealMatrix a) {
    RealMatrix r = a.copy();
    return a.rows() == 0 || factor(r) ? Optional.of(r) : Optional.empty();
  }

  private static boolean factor(RealMatrix a) {
    int n = a.rows();
    if (n == 1) {
      a.set(0, 0, Math.sqrt(a.get(0, 0)));
      return a.get(0, 0) > 0;
    }
    int half = n / 2;
    RealMatrix leading = a.block(0, 0, half, half);
    RealMatrix coupling = a.block(0, half, half, n - half);
    RealMatrix trailing = a.block(half, half, n - half, n - half);
    if (!factor(leading)) {
      return false;
    }
    Triangle.UPPER.solveTransposed(leading, coupling);
    trailing.addTransposeTimes(-1, coupling, coupling);
    a.block(half, 0, n - half, half).fill(0);
    return factor(trailing);
  }
}
