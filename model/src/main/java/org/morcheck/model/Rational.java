package org.morcheck.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.Aprational;
import org.jspecify.annotations.Nullable;

/**
 * An exact rational number, or positive infinity. Infinity stands for an unbounded norm, frequency
 * or expansion point; it can be compared and printed, and takes no part in arithmetic.
 */
public final class Rational implements Comparable<Rational> {
  /** Zero. */
  public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);

  /** One. */
  public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

  /** Positive infinity. */
  public static final Rational INFINITY = new Rational(BigInteger.ONE, BigInteger.ZERO);

  /** Keeps a short text such as 1e999999999 from filling the heap. */
  private static final int MAX_DECIMAL_EXPONENT = 100_000;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns the fraction in lowest terms. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (numerator.signum() == 0) {
      return ZERO;
    }
    if (denominator.signum() < 0) {
      return of(numerator.negate(), denominator.negate());
    }
    if (denominator.bitCount() == 1) {
      int shift = Math.min(numerator.getLowestSetBit(), denominator.getLowestSetBit());
      return new Rational(numerator.shiftRight(shift), denominator.shiftRight(shift));
    }
    BigInteger common = numerator.gcd(denominator);
    return new Rational(numerator.divide(common), denominator.divide(common));
  }

  /** Returns the fraction in lowest terms. */
  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** Returns the exact value of a double: {@code of(0.1)} is not one tenth. */
  public static Rational of(double value) {
    if (value == Double.POSITIVE_INFINITY) {
      return INFINITY;
    }
    if (!Double.isFinite(value)) {
      throw new BadInputException("Expected a finite number, but found " + value + ".");
    }
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    return ofBinary(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
  }

  /** Returns the exact value of a decimal. */
  public static Rational of(BigDecimal value) {
    int scale = value.scale();
    return scale > 0
        ? of(value.unscaledValue(), BigInteger.TEN.pow(scale))
        : of(value.toBigIntegerExact(), BigInteger.ONE);
  }

  /** Returns the exact value of an Apfloat, in any radix. */
  public static Rational ofApfloat(Apfloat value) {
    return Apfloats.toRational(value);
  }

  /**
   * Returns this as an exact Apfloat; its {@code precision(digits)} rounds. Infinity is bad input.
   */
  public Aprational toApfloat() {
    return Apfloats.of(this);
  }

  /** Returns mantissa · 2^exponent. */
  public static Rational ofBinary(BigInteger mantissa, int exponent) {
    return exponent >= 0
        ? of(mantissa.shiftLeft(exponent), BigInteger.ONE)
        : of(mantissa, BigInteger.ONE.shiftLeft(-exponent));
  }

  /** Reads a decimal ({@code -1.5e-3}), a fraction ({@code 1/3}) or {@code inf}, exactly. */
  public static Rational parse(String text) {
    String trimmed = text.strip();
    if (trimmed.equalsIgnoreCase("inf")) {
      return INFINITY;
    }
    try {
      int slash = trimmed.indexOf('/');
      return slash < 0
          ? parseDecimal(trimmed)
          : parseDecimal(trimmed.substring(0, slash))
              .divide(parseDecimal(trimmed.substring(slash + 1)));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInputException(
          "'"
              + text
              + "' is not a number. Write a decimal such as -1.5e-3 or a fraction such as 1/3.",
          e);
    }
  }

  private static Rational parseDecimal(String text) {
    BigDecimal decimal = new BigDecimal(text.strip());
    if (Math.abs((long) decimal.scale()) > MAX_DECIMAL_EXPONENT) {
      throw new BadInputException(
          "The exponent of '"
              + text
              + "' is beyond ±"
              + MAX_DECIMAL_EXPONENT
              + ". Rescale the model.");
    }
    return of(decimal);
  }

  /** Returns the numerator in lowest terms, which carries the sign. */
  public BigInteger numerator() {
    return numerator;
  }

  /** Returns the positive denominator in lowest terms; zero for infinity. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns whether this is infinity. */
  public boolean isInfinite() {
    return denominator.signum() == 0;
  }

  /** Returns −1, 0 or 1. */
  public int signum() {
    return numerator.signum();
  }

  /** Returns the exact sum. */
  public Rational add(Rational other) {
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** Returns the exact difference. */
  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  /** Returns the exact product. */
  public Rational multiply(Rational other) {
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** Returns the exact quotient. */
  public Rational divide(Rational other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** Returns the negative. */
  public Rational negate() {
    if (isInfinite()) {
      throw new ArithmeticException("infinity has no negative");
    }
    return new Rational(numerator.negate(), denominator);
  }

  /** Returns the absolute value. */
  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Returns the nearest double, ties to even; an infinity beyond the range of double. */
  public double doubleValue() {
    if (isInfinite()) {
      return Double.POSITIVE_INFINITY;
    }
    BigInteger magnitude = numerator.abs();
    int exponent = magnitude.bitLength() - denominator.bitLength();
    if (shiftedUp(magnitude, -exponent).compareTo(shiftedUp(denominator, exponent)) < 0) {
      exponent--;
    }
    int lastPlace = Math.max(exponent, Double.MIN_EXPONENT) - 52;
    BigInteger divisor = shiftedUp(denominator, lastPlace);
    BigInteger[] division = shiftedUp(magnitude, -lastPlace).divideAndRemainder(divisor);
    long mantissa = division[0].longValueExact();
    int half = division[1].shiftLeft(1).compareTo(divisor);
    if (half > 0 || (half == 0 && (mantissa & 1) == 1)) {
      mantissa++;
    }
    return signum() * Math.scalb((double) mantissa, lastPlace);
  }

  private static BigInteger shiftedUp(BigInteger value, int places) {
    return value.shiftLeft(Math.max(places, 0));
  }

  /** Returns whether a finite double holds this value exactly. */
  public boolean isDouble() {
    if (denominator.bitCount() != 1) {
      return false;
    }
    double nearest = doubleValue();
    return Double.isFinite(nearest) && equals(of(nearest));
  }

  /** Returns this value rounded to so many significant decimal digits, ties to even. */
  public Rational round(int digits) {
    return isInfinite() ? this : of(toDecimal(digits));
  }

  /** Returns a decimal of at most so many significant digits, or {@code inf}. */
  public String toString(int digits) {
    return isInfinite() ? "inf" : format(toDecimal(digits));
  }

  /** Returns exact text that {@link #parse} reads back: a decimal if one exists, or a fraction. */
  @Override
  public String toString() {
    if (isInfinite()) {
      return "inf";
    }
    BigInteger odd = denominator.shiftRight(denominator.getLowestSetBit());
    int fives = (int) Math.ceil((odd.bitLength() - 1) / (Math.log(5) / Math.log(2)));
    if (!odd.equals(FIVE.pow(fives))) {
      return numerator + "/" + denominator;
    }
    int scale = Math.max(fives, denominator.getLowestSetBit());
    return format(
        new BigDecimal(numerator.multiply(BigInteger.TEN.pow(scale).divide(denominator)), scale));
  }

  private BigDecimal toDecimal(int digits) {
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static String format(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -4 && exponent < Math.max(9, stripped.precision())
        ? stripped.toPlainString()
        : stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  @Override
  public int compareTo(Rational other) {
    if (isInfinite() || other.isInfinite()) {
      return Boolean.compare(isInfinite(), other.isInfinite());
    }
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }
}
