package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.matrix.BigMatrix;

/**
 * Linear matrix equations, solved in the bases that make their coefficients block diagonal. The
 * solution must be unique, and is real for real data. Each costs a few dozen products.
 */
public final class MatrixEquations {
  private MatrixEquations() {}

  /** Returns the X with AX + XA* + F = 0, for a Hermitian F. */
  public static BigMatrix lyapunov(BigMatrix a, BigMatrix f) {
    return hermitian(Spectrum.of(a), f, false);
  }

  /** Returns the X with AXA* − X + F = 0, for a Hermitian F. */
  public static BigMatrix stein(BigMatrix a, BigMatrix f) {
    return hermitian(Spectrum.of(a), f, true);
  }

  private static BigMatrix hermitian(Spectrum a, BigMatrix f, boolean discrete) {
    BigMatrix x = a.form().gramian(a.left().multiply(f).multiply(a.left().adjoint()), discrete);
    return a.right().multiply(x).multiply(a.right().adjoint()).hermitianPart();
  }

  /** Returns the X with AX + XB = F. */
  public static BigMatrix sylvester(BigMatrix a, BigMatrix b, BigMatrix f) {
    Spectrum first = Spectrum.of(a);
    Spectrum second = Spectrum.of(b);
    BigMatrix x =
        first
            .form()
            .solvePairs(
                second.form(),
                first.left().multiply(f).multiply(second.right()),
                (g, h, part) ->
                    SchurEquations.solve(
                        first.form().blocks().get(g), second.form().blocks().get(h), part, false));
    return first.right().multiply(x).multiply(second.left());
  }
}
