package org.morcheck.reference.internal.linalg;

import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.ComplexSum;
import org.morcheck.reference.internal.number.Real;

/** The unitary G = [c̄ s̄; −s c] that takes (x, y) to (length, 0). */
record Rotation(Complex c, Complex s, Real length) {
  static Rotation of(Complex x, Complex y) {
    int bits = Math.max(x.bits(), y.bits());
    Real square =
        new ComplexSum(bits).addConjugateProduct(x, x).addConjugateProduct(y, y).round().real();
    if (square.isZero()) {
      return new Rotation(Complex.ONE.withBits(bits), Complex.ZERO, square);
    }
    Real scale = square.inverseSqrt();
    return new Rotation(x.multiply(scale), y.multiply(scale), square.multiply(scale));
  }

  /** Applies G to two rows, over a range of columns. */
  void applyToRows(Complex[] upper, Complex[] lower, int first, int end) {
    Complex cBar = c.conjugate();
    Complex sBar = s.conjugate();
    Complex minusS = s.negate();
    for (int j = first; j < end; j++) {
      Complex x = upper[j];
      upper[j] = combine(cBar, x, sBar, lower[j]);
      lower[j] = combine(minusS, x, c, lower[j]);
    }
  }

  /** Applies G* from the right to the entries k and k + 1 of a row. */
  void applyAdjointToColumns(Complex[] row, int k) {
    Complex x = row[k];
    row[k] = combine(c, x, s, row[k + 1]);
    row[k + 1] = combine(s.conjugate().negate(), x, c.conjugate(), row[k + 1]);
  }

  private Complex combine(Complex a, Complex x, Complex b, Complex y) {
    return new ComplexSum(length.bits()).addProduct(a, x).addProduct(b, y).round();
  }
}
