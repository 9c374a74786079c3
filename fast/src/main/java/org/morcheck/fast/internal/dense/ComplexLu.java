package org.morcheck.fast.internal.dense;

/**
 * Solves complex linear systems through the blocked LU of their real form. That takes twice the
 * operations of complex elimination, and is as stable.
 */
public final class ComplexLu {
  private final Lu real;

  private ComplexLu(Lu real) {
    this.real = real;
  }

  /** Factors a square matrix, which is left unchanged. */
  public static ComplexLu of(ComplexMatrix a) {
    return new ComplexLu(Lu.of(a.realForm()));
  }

  /** Returns A⁻¹B. */
  public ComplexMatrix solve(ComplexMatrix b) {
    return halves(real.solve(b.re().above(b.im())));
  }

  /** Returns A⁻ᵀB; the transpose is not conjugated. */
  public ComplexMatrix solveTransposed(ComplexMatrix b) {
    return halves(real.solveTransposed(b.re().above(b.im().times(-1)))).conjugate();
  }

  /** See {@link Lu#reciprocalCondition}. */
  public double reciprocalCondition() {
    return real.reciprocalCondition();
  }

  private static ComplexMatrix halves(RealMatrix stacked) {
    int n = stacked.rows() / 2;
    return new ComplexMatrix(stacked.rowRange(0, n), stacked.rowRange(n, 2 * n));
  }
}
