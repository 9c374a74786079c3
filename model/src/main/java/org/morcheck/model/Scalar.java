package org.morcheck.model;

import org.apfloat.Apcomplex;

/**
 * An exact complex number with rational parts, or the point at infinity.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Scalar(Rational real, Rational imaginary) {
  /** Zero. */
  public static final Scalar ZERO = of(Rational.ZERO);

  /** One. */
  public static final Scalar ONE = of(Rational.ONE);

  /** The point at infinity. It takes no part in arithmetic. */
  public static final Scalar INFINITY = of(Rational.INFINITY);

  /** Keeps a single point at infinity. */
  public Scalar {
    if (real.isInfinite() || imaginary.isInfinite()) {
      real = Rational.INFINITY;
      imaginary = Rational.ZERO;
    }
  }

  /** Returns a real number. */
  public static Scalar of(Rational real) {
    return new Scalar(real, Rational.ZERO);
  }

  /** Returns the exact value of a double. */
  public static Scalar of(double real) {
    return of(Rational.of(real));
  }

  /** Returns the exact value of a pair of doubles. */
  public static Scalar of(double real, double imaginary) {
    return new Scalar(Rational.of(real), Rational.of(imaginary));
  }

  /** Reads {@code 2.5}, {@code 1/3}, {@code -1+2i}, {@code 3j} or {@code inf}, exactly. */
  public static Scalar parse(String text) {
    String trimmed = text.strip();
    if (!trimmed.endsWith("i") && !trimmed.endsWith("j")) {
      return of(Rational.parse(trimmed));
    }
    String parts = trimmed.substring(0, trimmed.length() - 1);
    int sign = parts.length() - 1;
    while (sign > 0 && !startsImaginaryPart(parts, sign)) {
      sign--;
    }
    sign = Math.max(sign, 0);
    String imaginary = parts.substring(sign).strip().replaceFirst("^([+-])\\s+", "$1");
    try {
      return new Scalar(
          sign == 0 ? Rational.ZERO : Rational.parse(parts.substring(0, sign)),
          Rational.parse(imaginary.matches("[+-]?") ? imaginary + "1" : imaginary));
    } catch (BadInputException e) {
      throw new BadInputException(
          "'" + text + "' is not a number. Write a complex number such as -1+2.5i.", e);
    }
  }

  private static boolean startsImaginaryPart(String text, int index) {
    return "+-".indexOf(text.charAt(index)) >= 0 && "eE/".indexOf(text.charAt(index - 1)) < 0;
  }

  /** Returns the exact value of an Apcomplex, in any radix. */
  public static Scalar ofApcomplex(Apcomplex value) {
    return new Scalar(Rational.ofApfloat(value.real()), Rational.ofApfloat(value.imag()));
  }

  /** Returns this as an exact Apcomplex. Infinity is bad input. */
  public Apcomplex toApcomplex() {
    return Apfloats.of(this);
  }

  /** Returns whether the imaginary part is zero. */
  public boolean isReal() {
    return imaginary.signum() == 0;
  }

  /** Returns whether this is zero. */
  public boolean isZero() {
    return isReal() && real.signum() == 0;
  }

  /** Returns whether this is the point at infinity. */
  public boolean isInfinite() {
    return real.isInfinite();
  }

  /** Returns the exact sum. */
  public Scalar add(Scalar other) {
    return new Scalar(real.add(other.real), imaginary.add(other.imaginary));
  }

  /** Returns the exact difference. */
  public Scalar subtract(Scalar other) {
    return add(other.negate());
  }

  /** Returns the exact product. */
  public Scalar multiply(Scalar other) {
    return new Scalar(
        real.multiply(other.real).subtract(imaginary.multiply(other.imaginary)),
        real.multiply(other.imaginary).add(imaginary.multiply(other.real)));
  }

  /** Returns the exact quotient. */
  public Scalar divide(Scalar other) {
    Scalar product = multiply(other.conjugate());
    Rational divisor = other.absSquared();
    return new Scalar(product.real.divide(divisor), product.imaginary.divide(divisor));
  }

  /** Returns the negative. */
  public Scalar negate() {
    return new Scalar(real.negate(), imaginary.negate());
  }

  /** Returns the complex conjugate. */
  public Scalar conjugate() {
    return new Scalar(real, imaginary.negate());
  }

  /** Returns the square of the modulus. */
  public Rational absSquared() {
    return real.multiply(real).add(imaginary.multiply(imaginary));
  }

  /** Returns text with at most so many significant digits in each part. */
  public String toString(int digits) {
    return new Scalar(real.round(digits), imaginary.round(digits)).toString();
  }

  /** Returns exact text that {@link #parse} reads back. */
  @Override
  public String toString() {
    return isReal()
        ? real.toString()
        : real + (imaginary.signum() > 0 ? "+" : "") + imaginary + "i";
  }
}
