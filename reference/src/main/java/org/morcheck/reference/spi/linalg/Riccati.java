package org.morcheck.reference.spi.linalg;

import java.util.Optional;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * The algebraic Riccati equation F*X + XF − XGX + Q = 0, with Hermitian G and Q of any sign. If [U;
 * V] spans the stable invariant subspace of the Hamiltonian [F −G; −Q −F*], then X = VU⁻¹ is the
 * solution that makes F − GX stable (Potter, SIAM J. Appl. Math. 14, 1966). It costs about 200
 * products of the size of F.
 */
public final class Riccati {
  /** An eigenvalue of multiplicity m on the axis leaves it by the m-th root of a rounding error. */
  private static final int MULTIPLICITY = 4;

  /** The residual may have lost this share of the bits. */
  private static final double LOST_SHARE = 0.25;

  private Riccati() {}

  /**
   * Returns the stabilising solution; nothing if the Hamiltonian has an eigenvalue on the axis.
   *
   * @param axisWidth log₂ of the distance within which an eigenvalue counts as on the axis
   * @throws PrecisionTooLowException if the precision cannot tell, or leaves a large residual
   */
  public static Optional<BigMatrix> stabilising(
      BigMatrix f, BigMatrix g, BigMatrix q, double axisWidth) {
    int n = f.rows();
    if (n == 0) {
      return Optional.of(f);
    }
    BigMatrix hamiltonian = BigMatrix.blocks(f, g.negate(), q.negate(), f.adjoint().negate());
    double size = Scaling.of(hamiltonian).similar(hamiltonian).magnitude();
    Spectrum spectrum = Spectrum.of(hamiltonian);
    double clearance =
        spectrum.eigenvalues().stream()
            .mapToDouble(value -> value.real().log2())
            .min()
            .orElseThrow();
    if (clearance < axisWidth && size - f.bits() < axisWidth) {
      return Optional.empty();
    }
    BigMatrix basis = spectrum.restrict(value -> value.real().signum() < 0).right();
    if (!(MULTIPLICITY * (size - clearance) < f.bits()) || basis.columns() != n) {
      throw new PrecisionTooLowException("an eigenvalue of the Hamiltonian is very near the axis");
    }
    if (q.isZero()
        && Spectrum.eigenvaluesOf(f).stream().allMatch(value -> value.real().signum() < 0)) {
      return Optional.of(q);
    }
    Lu upper = Lu.of(basis.rowRange(0, n));
    if (upper.smallestPivot().isZero()) {
      throw new PrecisionTooLowException("an unstable state is very nearly unreachable");
    }
    BigMatrix x = upper.solveFromRight(basis.rowRange(n, 2 * n)).hermitianPart();

    requireSmallResidual(f, g, q, x);
    return Optional.of(hamiltonian.isReal() ? x.realPart() : x);
  }

  private static void requireSmallResidual(BigMatrix f, BigMatrix g, BigMatrix q, BigMatrix x) {
    BigMatrix xf = x.multiply(f);
    BigMatrix xgx = x.multiply(g).multiply(x);
    double residual = xf.add(xf.adjoint()).subtract(xgx).add(q).magnitude();

    double terms = Math.max(Math.max(xf.magnitude(), xgx.magnitude()), q.magnitude());
    if (residual > terms - (1 - LOST_SHARE) * f.bits()) {
      throw new PrecisionTooLowException("the solution of a Riccati equation has a large residual");
    }
  }
}
