package org.morcheck.reference.internal.number;

import java.math.BigDecimal;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.morcheck.model.Rational;

/** The transcendental functions that discrete time needs, from Apfloat. */
public final class Angles {
  private static final int GUARD_DIGITS = 10;

  private Angles() {}

  /** Returns exp(iθ), right to 2^−bits. */
  public static Complex onUnitCircle(Rational angle, int bits) {
    if (angle.signum() == 0) {
      return Complex.ONE.withBits(bits);
    }
    int wholeBits = Math.max(0, angle.numerator().bitLength() - angle.denominator().bitLength());
    Apfloat theta = apfloat(angle, bits + wholeBits);
    return new Complex(real(ApfloatMath.cos(theta), bits), real(ApfloatMath.sin(theta), bits));
  }

  /** Returns arctan x. */
  public static Real atan(Real x) {
    // The series x − x³/3 + … spares Apfloat's logarithm a cancellation.
    if (x.isZero() || 2 * x.exponent() < -x.bits()) {
      return x;
    }
    int lostBits = Math.abs(x.exponent());
    return real(ApfloatMath.atan(apfloat(x.toRational(), x.bits() + lostBits)), x.bits());
  }

  /** Returns π. */
  public static Real pi(int bits) {
    return real(ApfloatMath.pi(digits(bits)), bits);
  }

  private static int digits(int bits) {
    return (int) (bits * Math.log10(2)) + GUARD_DIGITS;
  }

  private static Apfloat apfloat(Rational value, int bits) {
    return new Apfloat(value.toString(digits(bits)), digits(bits));
  }

  private static Real real(Apfloat value, int bits) {
    return Real.of(Rational.of(new BigDecimal(value.toString())), bits);
  }
}
