package org.morcheck.reference.spi.sparse;

import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.number.Real;

/**
 * A sum that knows its largest term. Where nothing but rounding errors is left of it, it is zero:
 * so a singular matrix has a zero pivot, and a null vector a zero image.
 */
final class Sum {
  private static final int NOISE_BITS = 20;

  private final int bits;
  private final ComplexSum total;
  private int largest = Integer.MIN_VALUE;

  Sum(int bits) {
    this.bits = bits;
    total = new ComplexSum(bits);
  }

  Sum addProduct(Complex first, Complex second) {
    if (!first.isZero() && !second.isZero()) {
      total.addProduct(first, second);
      largest = Math.max(largest, first.exponent() + second.exponent());
    }
    return this;
  }

  /** Returns the size of the largest term. */
  Real scale() {
    return largest == Integer.MIN_VALUE ? Real.ZERO : Real.ONE.timesPowerOfTwo(largest);
  }

  /** Returns the sum, which ends the use of this. */
  Complex value() {
    Complex value = total.round();
    return value.isZero() || isNoise(value.exponent(), largest, bits) ? Complex.ZERO : value;
  }

  static boolean isNoise(int exponent, int largest, int bits) {
    return exponent < largest - bits + NOISE_BITS;
  }
}
