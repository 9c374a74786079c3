package org.morcheck.prover.internal;

import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Triangular;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** Finds the S that makes SᵀMS diagonally dominant, and rehearses that check with room to spare. */
final class Dominance {
  private Dominance() {}

  /** Returns S for a positive definite M: a diagonal one if that will do, as it checks in O(n²). */
  static Matrix witness(BigMatrix m) {
    if (m.diagonalEntries().stream().allMatch(entry -> entry.real().signum() > 0)) {
      Matrix diagonal =
          BigMatrix.diagonal(m.rows(), m.bits(), i -> Complex.of(m.get(i, i).real().inverseSqrt()))
              .toDecimal(3);
      if (shows(BigMatrix.of(diagonal, m.bits()), m)) {
        return diagonal;
      }
    }
    return Decimals.shortest(inverseFactor(m), s -> shows(s, m));
  }

  /** Returns whether SᵀMS is dominant and positive. */
  static boolean shows(BigMatrix s, BigMatrix m) {
    return isNearIdentity(congruent(s, m));
  }

  static BigMatrix congruent(BigMatrix s, BigMatrix m) {
    return s.transpose().multiply(m.multiply(s));
  }

  static boolean isNearIdentity(BigMatrix m) {
    return rowNorm(m.addToDiagonal(Complex.ONE.negate())).log2() < -2;
  }

  /** Returns the ∞-norm of the real form. */
  static Real rowNorm(BigMatrix m) {
    return IntStream.range(0, m.rows())
        .mapToObj(
            i ->
                IntStream.range(0, m.columns())
                    .mapToObj(j -> m.get(i, j).real().abs().add(m.get(i, j).imaginary().abs()))
                    .reduce(Real.ZERO, Real::add))
        .reduce(Real.ZERO, Real::max)
        .withBits(m.bits());
  }

  /** Returns L⁻ᵀ, where M = LLᵀ. */
  static BigMatrix inverseFactor(BigMatrix m) {
    return Triangular.solveLower(factor(m), BigMatrix.identity(m.rows(), m.bits())).transpose();
  }

  static BigMatrix factor(BigMatrix m) {
    return Cholesky.lower(m)
        .orElseThrow(() -> new PrecisionTooLowException("a matrix is not positive definite"));
  }
}
