package org.morcheck.properties.internal.allowance;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * A magnitude, to about twelve digits. It is kept as a logarithm, so that no choice of units or
 * digits makes it overflow. Zero times infinity is zero.
 *
 * @param log2 the base-2 logarithm
 */
public record Size(double log2) implements Comparable<Size> {
  public static final Size ZERO = new Size(Double.NEGATIVE_INFINITY);
  public static final Size ONE = new Size(0);
  public static final Size INFINITE = new Size(Double.POSITIVE_INFINITY);

  private static final double LN_2 = StrictMath.log(2);
  private static final int SHOWN_DECIMALS = 5;

  public static Size of(double value) {
    return new Size(StrictMath.log(Math.abs(value)) / LN_2);
  }

  public static Size of(Real value) {
    return new Size(value.log2());
  }

  public static Size of(Complex value) {
    return new Size(value.log2());
  }

  public static Size of(Rational value) {
    return value.isInfinite() ? INFINITE : new Size(Figures.log2(Scalar.of(value)));
  }

  /** Returns the Frobenius norm. */
  public static Size of(BigMatrix matrix) {
    if (matrix.isZero()) {
      return ZERO;
    }
    int top = (int) matrix.magnitude();
    double sum = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        double real = matrix.get(i, j).real().scaledDouble(-top);
        double imaginary = matrix.get(i, j).imaginary().scaledDouble(-top);
        sum += real * real + imaginary * imaginary;
      }
    }
    return new Size(top + of(sum).log2 / 2);
  }

  public static Size between(BigMatrix first, BigMatrix second) {
    return of(first.subtract(second));
  }

  /** Returns the largest; zero if there is none. */
  public static Size largest(Stream<Size> sizes) {
    return sizes.reduce(ZERO, Size::max);
  }

  public boolean isZero() {
    return log2 == Double.NEGATIVE_INFINITY;
  }

  public boolean exceeds(Size other) {
    return log2 > other.log2;
  }

  public Size max(Size other) {
    return exceeds(other) ? this : other;
  }

  public Size min(Size other) {
    return exceeds(other) ? other : this;
  }

  /** Returns this, unless it is zero. */
  public Size orElse(Size other) {
    return isZero() ? other : this;
  }

  public Size plus(Size other) {
    double top = Math.max(log2, other.log2);
    return Double.isInfinite(top)
        ? new Size(top)
        : new Size(
            top + StrictMath.log1p(StrictMath.exp(-LN_2 * Math.abs(log2 - other.log2))) / LN_2);
  }

  public Size times(Size other) {
    return isZero() || other.isZero() ? ZERO : new Size(log2 + other.log2);
  }

  public Size times(double factor) {
    return times(of(factor));
  }

  public Size over(Size other) {
    return times(new Size(-other.log2));
  }

  public Size power(double exponent) {
    return new Size(log2 * exponent);
  }

  /** Returns a finite size as a number. */
  public Real toReal(int bits) {
    return isZero()
        ? Real.of(0, bits)
        : Real.of(StrictMath.pow(2, log2 - Math.floor(log2)), bits)
            .timesPowerOfTwo((int) Math.floor(log2));
  }

  /** Returns six digits. */
  public Rational toRational() {
    if (Double.isInfinite(log2)) {
      return isZero() ? Rational.ZERO : Rational.INFINITY;
    }
    double log10 = log2 * StrictMath.log10(2);
    int scale = SHOWN_DECIMALS - (int) Math.floor(log10);
    return Rational.of(BigDecimal.valueOf(Math.round(StrictMath.pow(10, log10 + scale)), scale));
  }

  @Override
  public int compareTo(Size other) {
    return Double.compare(log2, other.log2);
  }

  @Override
  public String toString() {
    return toRational().toString(2);
  }
}
