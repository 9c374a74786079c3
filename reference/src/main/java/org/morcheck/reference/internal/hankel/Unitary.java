package org.morcheck.reference.internal.hankel;

import java.util.List;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/** The unitary matrix in the feedthrough of an optimal dilation. */
final class Unitary {
  private Unitary() {}

  /**
   * Returns a unitary U with B₁ = C₁*U, after padding both to the same number of channels. Then
   * C₁B₁ = U·B₁*B₁, so U is a polar factor of C₁B₁. Where that is singular U is free; it is taken
   * nearest to a fixed matrix, so that every run and every realisation give the same U.
   */
  static BigMatrix aligning(BigMatrix b, BigMatrix c, Working working) {
    int size = Math.max(b.columns(), c.rows());
    List<Real> lengths = Svd.of(b).values();
    int rank =
        (int)
            lengths.stream()
                .filter(length -> !working.isNegligible(length, lengths.get(0)))
                .count();
    Svd product = Svd.of(Shapes.resized(c.multiply(b), size, size));
    BigMatrix left = product.left(size);
    BigMatrix right = product.right(size);
    BigMatrix freeLeft = left.columnRange(rank, size);
    BigMatrix freeRight = right.columnRange(rank, size);
    Svd nearest = Svd.of(freeLeft.adjoint().multiply(anchor(size, working)).multiply(freeRight));
    return left.columnRange(0, rank)
        .beside(freeLeft.multiply(nearest.left(size - rank)))
        .multiply(
            right
                .columnRange(0, rank)
                .beside(freeRight.multiply(nearest.right(size - rank)))
                .adjoint());
  }

  /** Near the identity, but with no symmetry that a system could share. */
  private static BigMatrix anchor(int size, Working working) {
    return BigMatrix.of(
            size,
            size,
            working.bits(),
            (i, j) -> Complex.of(working.real(StrictMath.sin((i + 1.0) * (j + 2)) / (2 * size))))
        .addToDiagonal(Complex.ONE);
  }
}
