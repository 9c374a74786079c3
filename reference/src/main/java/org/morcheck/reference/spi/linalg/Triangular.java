package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** Triangular systems, halved recursively so that the work is in products. */
public final class Triangular {
  private Triangular() {}

  /** Returns L⁻¹B. Entries above the diagonal are not read. */
  public static BigMatrix solveLower(BigMatrix l, BigMatrix b) {
    int n = l.rows();
    if (n <= 1) {
      return divide(b, l);
    }
    int h = n / 2;
    BigMatrix top = solveLower(l.block(0, h, 0, h), b.rowRange(0, h));
    BigMatrix rest = b.rowRange(h, n).subtract(l.block(h, n, 0, h).multiply(top));
    return top.above(solveLower(l.block(h, n, h, n), rest));
  }

  /** Returns U⁻¹B. Entries below the diagonal are not read. */
  public static BigMatrix solveUpper(BigMatrix u, BigMatrix b) {
    int n = u.rows();
    if (n <= 1) {
      return divide(b, u);
    }
    int h = n / 2;
    BigMatrix bottom = solveUpper(u.block(h, n, h, n), b.rowRange(h, n));
    BigMatrix rest = b.rowRange(0, h).subtract(u.block(0, h, h, n).multiply(bottom));
    return solveUpper(u.block(0, h, 0, h), rest).above(bottom);
  }

  private static BigMatrix divide(BigMatrix row, BigMatrix pivot) {
    if (pivot.rows() == 0 || pivot.get(0, 0).equals(Complex.ONE)) {
      return row;
    }
    if (pivot.get(0, 0).isZero()) {
      throw new PrecisionTooLowException("a matrix that must be inverted is singular");
    }
    // The guard bits keep a quotient exact where it can be.
    int bits = Math.max(row.bits(), pivot.bits());
    Complex reciprocal = pivot.get(0, 0).withBits(bits + Byte.SIZE).reciprocal();
    return BigMatrix.of(
        1,
        row.columns(),
        bits,
        (i, j) -> new ComplexSum(bits).addProduct(row.get(i, j), reciprocal).round());
  }
}
