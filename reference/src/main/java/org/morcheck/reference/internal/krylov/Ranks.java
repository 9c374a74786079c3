package org.morcheck.reference.internal.krylov;

import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/** Decisions about rank, which the precision of a run makes safe. */
final class Ranks {
  private Ranks() {}

  /** Returns the least singular value of a square matrix over a scale; zero if it is negligible. */
  static Real pivot(BigMatrix square, Real scale, Working working) {
    if (square.rows() == 0) {
      return working.real(1);
    }
    Real least =
        square.rows() == 1 ? square.norm() : Svd.of(square).values().get(square.rows() - 1);
    return working.isNegligible(least, scale) ? Real.ZERO : least.divide(scale);
  }

  /** Returns x − QQ*x. The second pass removes the rounding errors of the first. */
  static BigMatrix orthogonalPart(BigMatrix q, BigMatrix x) {
    BigMatrix rest = x;
    for (int pass = 0; pass < 2 && q.columns() > 0; pass++) {
      rest = rest.subtract(q.multiply(rest.adjoint().multiply(q).adjoint()));
    }
    return rest;
  }

  /** Extends orthonormal columns by each further column that is independent, on a given scale. */
  static BigMatrix extend(BigMatrix q, BigMatrix more, Real scale, Working working) {
    BigMatrix basis = q;
    for (int j = 0; j < more.columns(); j++) {
      BigMatrix rest = orthogonalPart(basis, more.columnRange(j, j + 1));
      if (!working.isNegligible(rest.norm(), scale)) {
        basis = basis.beside(rest.multiply(rest.norm().reciprocal()));
      }
    }
    return basis;
  }

  /** Returns an orthonormal basis of the range. */
  static BigMatrix range(BigMatrix matrix, Real scale, Working working) {
    return extend(matrix.columnRange(0, 0), matrix, scale, working);
  }
}
