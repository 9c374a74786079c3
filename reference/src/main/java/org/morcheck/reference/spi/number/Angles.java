package org.morcheck.reference.spi.number;

import org.morcheck.model.Rational;

/**
 * The transcendental functions that discrete time needs, by halving the angle and a Taylor series.
 */
public final class Angles {
  private static final int GUARD_BITS = 16;

  /** A series starts from an argument under 2⁻⁶. */
  private static final int SMALL_BITS = 6;

  private Angles() {}

  /** Returns exp(iθ), right to 2^−bits. */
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

  /** Returns arctan x, from arctan x = 2 arctan(x/(1 + √(1 + x²))) and x − x³/3 + x⁵/5 − …. */
  public static Real atan(Real x) {
    Real small = x.withBits(x.bits() + GUARD_BITS);
    int halvings = 0;
    for (; small.log2() > -SMALL_BITS; halvings++) {
      small = small.divide(Real.ONE.add(Real.ONE.add(small.square()).sqrt()));
    }
    Real ratio = small.square().negate();
    Real power = small;
    Real sum = small;
    for (int k = 3; power.log2() > small.log2() - small.bits(); k += 2) {
      power = power.multiply(ratio);
      sum = sum.add(power.divide(k));
    }
    return sum.timesPowerOfTwo(halvings).withBits(x.bits());
  }

  /** Returns the angle of a point of the unit circle, in (−π, π]. */
  public static Real argument(Complex point) {
    Real half = Real.ONE.add(point.real());
    return point.isReal() && point.real().signum() < 0
        ? pi(point.bits())
        : atan(point.imaginary().divide(half)).timesPowerOfTwo(1);
  }

  /** Returns π. */
  public static Real pi(int bits) {
    return atan(Real.ONE.withBits(bits)).timesPowerOfTwo(2);
  }
}
