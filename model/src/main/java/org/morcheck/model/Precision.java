package org.morcheck.model;

import java.math.BigInteger;

/**
 * How accurately a result was computed and stored.
 *
 * @param digits the number of significant decimal digits; 16 for double
 * @param isDouble whether this is IEEE double
 */
public record Precision(int digits, boolean isDouble) {
  /** IEEE double. */
  public static final Precision DOUBLE = new Precision(16, true);

  private static final int MAX_DIGITS = 10_000;

  /** Checks the range. */
  public Precision {
    if (digits < 1 || digits > MAX_DIGITS) {
      throw new BadInputException(
          "Cannot work to " + digits + " digits. Choose from 1 to " + MAX_DIGITS + ".");
    }
  }

  /** Returns a precision of so many decimal digits. */
  public static Precision ofDigits(int digits) {
    return new Precision(digits, false);
  }

  /** Returns the relative size of one rounding error: 2⁻⁵³ for double, else 10^−digits. */
  public Rational roundoff() {
    return Rational.of(
        BigInteger.ONE, isDouble ? BigInteger.ONE.shiftLeft(53) : BigInteger.TEN.pow(digits));
  }

  @Override
  public String toString() {
    return isDouble ? "double" : digits + " digits";
  }
}
