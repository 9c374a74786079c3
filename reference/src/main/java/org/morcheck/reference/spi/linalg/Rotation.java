package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.number.Real;

/**
 * The unitary G = [c s; −s̄ c] that takes (x, y) to (top, 0). A real c saves a quarter of the work.
 */
record Rotation(Complex c, Complex s, Complex top) {
  static Rotation of(Complex x, Complex y) {
    int bits = Math.max(x.bits(), y.bits());
    if (x.isZero()) {
      return new Rotation(Complex.ZERO.withBits(bits), Complex.ONE.withBits(bits), y);
    }
    // The guard bits keep G unitary to one rounding.
    Real first = x.withBits(bits + Byte.SIZE).absSquared();
    Real both = first.add(y.withBits(first.bits()).absSquared());
    Real scale = first.multiply(both).inverseSqrt();
    Complex turned = x.multiply(scale);
    return new Rotation(
        Complex.of(first.multiply(scale).withBits(bits)),
        new ComplexSum(bits).addConjugateProduct(y, turned).round(),
        new ComplexSum(bits).addProduct(turned, Complex.of(both)).round());
  }

  /** Applies G to two rows, over a range of columns. */
  void applyToRows(Complex[] upper, Complex[] lower, int first, int end) {
    Complex opposite = s.conjugate().negate();
    for (int j = first; j < end; j++) {
      Complex x = upper[j];
      upper[j] = combine(x, s, lower[j]);
      lower[j] = combine(lower[j], opposite, x);
    }
  }

  /** Applies G* from the right to the entries k and k + 1 of a row. */
  void applyAdjointToColumns(Complex[] row, int k) {
    Complex x = row[k];
    row[k] = combine(x, s.conjugate(), row[k + 1]);
    row[k + 1] = combine(row[k + 1], s.negate(), x);
  }

  /** Returns cx + by. */
  private Complex combine(Complex x, Complex b, Complex y) {
    return new ComplexSum(c.bits()).addProduct(c, x).addProduct(b, y).round();
  }
}
