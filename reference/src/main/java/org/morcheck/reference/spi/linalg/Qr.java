package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * A = QR by Householder reflections, in the recursive form Q = I − YTY* of Elmroth and Gustavson
 * (2000). Q is unitary to working precision whatever the rank of A. It costs O(mn²), in products.
 */
public final class Qr {
  private final BigMatrix y;
  private final BigMatrix t;
  private final BigMatrix r;

  private Qr(BigMatrix y, BigMatrix t, BigMatrix r) {
    this.y = y;
    this.t = t;
    this.r = r;
  }

  /** Factors a matrix of any shape. */
  public static Qr of(BigMatrix a) {
    int m = a.rows();
    int n = a.columns();
    if (n > m) {
      Qr square = of(a.columnRange(0, m));
      return new Qr(square.y, square.t, square.r.beside(square.adjointTimes(a.columnRange(m, n))));
    }
    if (n <= 1) {
      return n == 0 ? new Qr(a, a.rowRange(0, 0), a.rowRange(0, 0)) : ofColumn(a);
    }
    int h = n / 2;
    Qr left = of(a.columnRange(0, h));
    BigMatrix right = left.adjointTimes(a.columnRange(h, n));
    Qr rest = of(right.rowRange(h, m));
    BigMatrix y2 = BigMatrix.zeros(h, n - h, a.bits()).above(rest.y);
    BigMatrix t12 = left.t.multiply(left.y.adjoint().multiply(y2)).multiply(rest.t).negate();
    BigMatrix zeros = BigMatrix.zeros(n - h, h, a.bits());
    return new Qr(
        left.y.beside(y2),
        BigMatrix.blocks(left.t, t12, zeros, rest.t),
        BigMatrix.blocks(left.r, right.rowRange(0, h), zeros, rest.r));
  }

  /** The reflection along x + phase(x₁)‖x‖e₁ takes x to −phase(x₁)‖x‖e₁. */
  private static Qr ofColumn(BigMatrix x) {
    int bits = x.bits();
    if (x.rowRange(1, x.rows()).isZero()) {
      return new Qr(x, BigMatrix.zeros(1, 1, bits), x.rowRange(0, 1));
    }
    Real norm = x.norm();
    Complex first = x.get(0, 0);
    Complex shift = first.phase().multiply(norm);
    Complex scale = Complex.of(norm.multiply(norm.add(first.abs())).reciprocal());
    return new Qr(
        x.addToDiagonal(shift),
        BigMatrix.diagonal(1, bits, i -> scale),
        BigMatrix.diagonal(1, bits, i -> shift.negate()));
  }

  /** Returns R, with min(m, n) rows. */
  public BigMatrix r() {
    return r;
  }

  /** Returns the first min(m, n) columns of Q. */
  public BigMatrix q() {
    return times(BigMatrix.identity(y.rows(), y.bits()).columnRange(0, r.rows()));
  }

  /** Returns the other columns of Q, which are orthogonal to those of A. */
  public BigMatrix complement() {
    return times(BigMatrix.identity(y.rows(), y.bits()).columnRange(r.rows(), y.rows()));
  }

  /** Returns QB, with the square Q. */
  public BigMatrix times(BigMatrix b) {
    return b.subtract(y.multiply(t.multiply(y.adjoint().multiply(b))));
  }

  /** Returns Q*B, with the square Q. */
  public BigMatrix adjointTimes(BigMatrix b) {
    return b.subtract(y.multiply(t.adjoint().multiply(y.adjoint().multiply(b))));
  }

  /** Returns the X that minimises ‖AX − B‖, for an A of full column rank. */
  public BigMatrix solve(BigMatrix b) {
    return Triangular.solveUpper(r, adjointTimes(b).rowRange(0, r.rows()));
  }
}
