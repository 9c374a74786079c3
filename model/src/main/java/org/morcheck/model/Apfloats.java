package org.morcheck.model;

import java.math.BigInteger;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.Apint;
import org.apfloat.Aprational;

/** Exact conversions, apart from the numbers so that Apfloat is loaded only when they are used. */
final class Apfloats {
  private Apfloats() {}

  static Aprational of(Rational value) {
    if (value.isInfinite()) {
      throw new BadInputException("Apfloat has no infinity. Test isInfinite() first.");
    }
    return new Aprational(new Apint(value.numerator()), new Apint(value.denominator()));
  }

  static Apcomplex of(Scalar value) {
    return new Apcomplex(of(value.real()), of(value.imaginary()));
  }

  static Rational toRational(Apfloat value) {
    if (value.signum() == 0) {
      return Rational.ZERO;
    }
    if (value instanceof Aprational fraction) {
      return Rational.of(
          fraction.numerator().toBigInteger(), fraction.denominator().toBigInteger());
    }
    Apfloat exact = value.precision(Apfloat.INFINITE);
    int places = Math.toIntExact(Math.max(0, exact.size() - exact.scale()));
    return Rational.of(
        ApfloatMath.scale(exact, places).truncate().toBigInteger(),
        BigInteger.valueOf(value.radix()).pow(places));
  }
}
