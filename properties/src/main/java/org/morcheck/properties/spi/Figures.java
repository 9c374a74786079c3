package org.morcheck.properties.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Arithmetic on the non-negative figures that checks compare, infinity included. */
public final class Figures {
  /** Digits of a root: it only serves to compare a deviation with its allowance. */
  private static final MathContext ROOT_DIGITS = new MathContext(18);

  private Figures() {}

  /** Returns the larger figure. */
  public static Rational max(Rational first, Rational second) {
    return first.compareTo(second) >= 0 ? first : second;
  }

  /** Returns the smaller figure. */
  public static Rational min(Rational first, Rational second) {
    return first.compareTo(second) <= 0 ? first : second;
  }

  /** Returns the largest figure; zero if there is none. */
  public static Rational max(Stream<Rational> figures) {
    return figures.reduce(Rational.ZERO, Figures::max);
  }

  /** Returns the sum; infinite if either term is. */
  public static Rational plus(Rational first, Rational second) {
    return first.isInfinite() || second.isInfinite() ? Rational.INFINITY : first.add(second);
  }

  /** Returns the sum of finite figures. */
  public static Rational sum(List<Rational> figures) {
    return figures.stream().reduce(Rational.ZERO, Rational::add);
  }

  /** Returns a multiple; infinite if the figure is. */
  public static Rational times(long factor, Rational figure) {
    return figure.isInfinite() ? figure : figure.multiply(Rational.of(factor, 1));
  }

  /** Returns the quotient, with 0/0 = 0 and x/0 = ∞. */
  public static Rational ratio(Rational dividend, Rational divisor) {
    if (dividend.signum() == 0 || divisor.isInfinite()) {
      return Rational.ZERO;
    }
    return dividend.isInfinite() || divisor.signum() == 0
        ? Rational.INFINITY
        : dividend.divide(divisor);
  }

  /** Returns the distance between two figures; zero between two infinities. */
  public static Rational distance(Rational first, Rational second) {
    if (first.isInfinite() || second.isInfinite()) {
      return first.equals(second) ? Rational.ZERO : Rational.INFINITY;
    }
    return first.subtract(second).abs();
  }

  /** Returns the largest distance between corresponding figures; missing ones count as zero. */
  public static Rational distance(List<Rational> first, List<Rational> second) {
    return max(
        IntStream.range(0, Math.max(first.size(), second.size()))
            .mapToObj(index -> distance(orZero(first, index), orZero(second, index))));
  }

  /** Returns the figure at an index, or zero beyond the end. */
  public static Rational orZero(List<Rational> figures, int index) {
    return index < figures.size() ? figures.get(index) : Rational.ZERO;
  }

  /** Returns the square root to 18 digits. */
  public static Rational sqrt(Rational square) {
    BigDecimal decimal =
        new BigDecimal(square.numerator())
            .divide(new BigDecimal(square.denominator()), ROOT_DIGITS);
    return Rational.of(decimal.sqrt(ROOT_DIGITS));
  }

  /** Returns the modulus to 18 digits; exact for a real number. */
  public static Rational abs(Scalar value) {
    return value.isReal() ? value.real().abs() : sqrt(value.absSquared());
  }

  /** Returns the Frobenius norm of a small matrix, to 18 digits. */
  public static Rational norm(Matrix matrix) {
    return norm(matrix.rows(), matrix.columns(), matrix::get);
  }

  /** Returns the Frobenius norm of the exact difference of two small matrices, to 18 digits. */
  public static Rational distance(Matrix first, Matrix second) {
    return norm(
        first.rows(),
        first.columns(),
        (row, column) -> first.get(row, column).subtract(second.get(row, column)));
  }

  private static Rational norm(int rows, int columns, Matrix.Entries entries) {
    BigDecimal square = BigDecimal.ZERO;
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        Scalar entry = entries.at(row, column);
        square = square.add(squared(entry.real()).add(squared(entry.imaginary())), ROOT_DIGITS);
      }
    }
    return Rational.of(square.sqrt(ROOT_DIGITS));
  }

  private static BigDecimal squared(Rational part) {
    return new BigDecimal(part.numerator())
        .divide(new BigDecimal(part.denominator()), ROOT_DIGITS)
        .pow(2);
  }

  /** Returns log₂ of the modulus, to within 1.5; −∞ for zero. It never overflows. */
  public static double log2(Scalar value) {
    return Math.max(log2(value.real()), log2(value.imaginary()));
  }

  private static double log2(Rational value) {
    return value.signum() == 0
        ? Double.NEGATIVE_INFINITY
        : log2(value.numerator().abs()) - log2(value.denominator());
  }

  private static double log2(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - 60);
    return dropped + StrictMath.log(value.shiftRight(dropped).doubleValue()) / StrictMath.log(2);
  }
}
