package org.morcheck.prover.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Predicate;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** Rounds witnesses and bounds to decimals. The checker's time grows with their length. */
final class Decimals {
  /** Rounding a witness must outweigh the errors in testing it, or the test would mean nothing. */
  static final int GUARD_BITS = 40;

  private Decimals() {}

  static Rational tenTo(int power) {
    return Rational.of(BigDecimal.ONE.scaleByPowerOfTen(power));
  }

  static Rational down(Rational value, int digits) {
    return round(value, new MathContext(digits, RoundingMode.FLOOR));
  }

  static Rational up(Rational value, int digits) {
    return round(value, new MathContext(digits, RoundingMode.CEILING));
  }

  private static Rational round(Rational value, MathContext context) {
    return Rational.of(
        new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), context));
  }

  /** Returns the most digits that a witness found at this precision may have. */
  static int digitsOf(int bits) {
    return (int) ((bits - GUARD_BITS) * Math.log10(2));
  }

  /** Returns about the shortest rounding of a witness that still serves. */
  static Matrix shortest(BigMatrix witness, Predicate<BigMatrix> serves) {
    int most = digitsOf(witness.bits());
    for (int digits = 9; digits < 2 * most; digits *= 2) {
      Matrix rounded = witness.toDecimal(Math.min(digits, most));
      if (serves.test(BigMatrix.of(rounded, witness.bits()))) {
        return rounded;
      }
    }
    throw new PrecisionTooLowException("a witness does not pass its check");
  }
}
