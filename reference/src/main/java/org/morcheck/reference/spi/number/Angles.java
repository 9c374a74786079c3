package org.morcheck.reference.spi.number;

import org.apfloat.ApfloatMath;
import org.morcheck.model.Rational;

/** The transcendental functions that discrete time needs. */
public final class Angles {
  private static final int GUARD_DIGITS = 10;
  private static final int GUARD_BITS = 16;

  /** The series starts from an argument under 2⁻⁶. */
  private static final int SMALL_BITS = 6;

  private Angles() {}

  private static long digits(int bits) {
    return bits / 3L + GUARD_DIGITS;
  }

  /**
   * Returns exp(iθ), right to 2^−bits, by halving θ and a Taylor series. A sweep calls this for
   * every frequency, and at 250 bits Apfloat's exp takes about 90 times as long.
   */
  public static Complex onUnitCircle(Rational angle, int bits) {
    int halvings =
        SMALL_BITS
            + Math.max(0, angle.numerator().bitLength() - angle.denominator().bitLength() + 1);
    int precision = bits + halvings + GUARD_BITS;
    Complex small = new Complex(Real.ZERO, Real.of(angle, precision).timesPowerOfTwo(-halvings));
    Complex term = Complex.ONE.withBits(precision);
    Complex sum = term;
    for (int k = 1; term.log2() > -precision; k++) {
      term = term.multiply(small).divide(Real.of(k, precision));
      sum = sum.add(term);
    }
    for (int k = 0; k < halvings; k++) {
      sum = sum.multiply(sum);
    }
    return sum.withBits(bits);
  }

  /** Returns arctan x, to its own precision. */
  public static Real atan(Real x) {
    // Apfloat's error is absolute, so a small argument needs more digits.
    int bits = x.bits() + (x.isZero() ? 0 : Math.abs(x.exponent()));
    return Real.of(
        Rational.ofApfloat(ApfloatMath.atan(x.toRational().toApfloat().precision(digits(bits)))),
        x.bits());
  }

  /** Returns the angle of a point of the unit circle, in (−π, π]. */
  public static Real argument(Complex point) {
    return point.isReal() && point.real().signum() < 0
        ? pi(point.bits())
        : atan(point.imaginary().divide(Real.ONE.add(point.real()))).timesPowerOfTwo(1);
  }

  /** Returns π. */
  public static Real pi(int bits) {
    return Real.of(Rational.ofApfloat(ApfloatMath.pi(digits(bits))), bits);
  }
}
