package org.morcheck.model.spi;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Arithmetic modulo a 62-bit prime that has a square root of −1, in Montgomery's form (1985). */
public final class Modular {
  private static final BigInteger PRIME = new BigInteger("3133965575612453789");
  private static final long P = PRIME.longValueExact();
  private static final long INVERSE_OF_P =
      PRIME.modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();
  private static final long RADIX_SQUARED =
      BigInteger.ONE.shiftLeft(2 * Long.SIZE).mod(PRIME).longValueExact();

  public static final long ONE = of(1);

  /** The prime is 5 modulo 8, so 2 is no square and this squares to −1. */
  private static final long I = power(of(2), (P - 1) / 4);

  private static final long HALF = inverse(of(2));

  private Modular() {}

  public static long of(long value) {
    return multiply(Math.floorMod(value, P), RADIX_SQUARED);
  }

  private static long of(double value) {
    if (value == 0) {
      return 0;
    }
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    long scale = power(exponent < 0 ? HALF : of(2), Math.abs(exponent));
    return multiply(of((long) Math.scalb(value, -exponent)), scale);
  }

  public static long of(Rational value) {
    long numerator = of(value.numerator().mod(PRIME).longValue());
    return numerator == 0
        ? 0
        : multiply(numerator, inverse(of(value.denominator().mod(PRIME).longValue())));
  }

  public static long of(Scalar value) {
    return add(of(value.real()), multiply(I, of(value.imaginary())));
  }

  /** Returns the rows of a matrix, or of its complex conjugate. */
  public static long[][] of(Matrix matrix, boolean conjugate) {
    long unit = conjugate ? subtract(0, I) : I;
    int rows = matrix.rows();
    long[][] residues = new long[rows][matrix.columns()];
    boolean doubles = matrix.holdsDoubles();
    double[] real = doubles ? matrix.realParts() : new double[0];
    double[] imaginary = doubles ? matrix.imaginaryParts() : new double[0];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        long x = doubles ? of(real[i + j * rows]) : of(matrix.get(i, j).real());
        long y = doubles ? of(imaginary[i + j * rows]) : of(matrix.get(i, j).imaginary());
        residues[i][j] = add(x, multiply(unit, y));
      }
    }
    return residues;
  }

  /** Returns the least natural number with a residue. */
  public static long lift(long residue) {
    return multiply(residue, 1);
  }

  public static long add(long a, long b) {
    return reduce(a + b - P);
  }

  public static long subtract(long a, long b) {
    return reduce(a - b);
  }

  public static long multiply(long a, long b) {
    return reduce(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * INVERSE_OF_P, P));
  }

  private static long reduce(long value) {
    return value + ((value >> (Long.SIZE - 1)) & P);
  }

  public static long inverse(long a) {
    return power(a, P - 2);
  }

  private static long power(long base, long exponent) {
    long result = ONE;
    long square = base;
    for (long rest = exponent; rest > 0; rest >>= 1) {
      result = (rest & 1) == 0 ? result : multiply(result, square);
      square = multiply(square, square);
    }
    return result;
  }

  public static long dot(long[] x, long[] y) {
    long sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum = x[j] == 0 ? sum : add(sum, multiply(x[j], y[j]));
    }
    return sum;
  }

  /** y ← y − factor · x, where x may be the shorter. */
  public static void subtractMultiple(long[] y, long factor, long[] x) {
    for (int j = 0; factor != 0 && j < x.length; j++) {
      y[j] = x[j] == 0 ? y[j] : subtract(y[j], multiply(factor, x[j]));
    }
  }

  public static long[] times(long[] x, long factor) {
    return Arrays.stream(x).map(entry -> multiply(entry, factor)).toArray();
  }

  public static long[] times(long[][] rows, long[] x) {
    return Arrays.stream(rows).mapToLong(row -> dot(row, x)).toArray();
  }

  public static long[][] transpose(long[][] rows, int columns) {
    long[][] transpose = new long[columns][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        transpose[j][i] = rows[i][j];
      }
    }
    return transpose;
  }

  /** Returns the remainder of polynomials whose coefficients run from the constant up. */
  public static long[] remainder(long[] dividend, long[] divisor) {
    long[] rest = dividend.clone();
    long scale = inverse(divisor[divisor.length - 1]);
    for (int shift = rest.length - divisor.length; shift >= 0; shift--) {
      long factor = multiply(rest[shift + divisor.length - 1], scale);
      for (int k = 0; k < divisor.length; k++) {
        rest[shift + k] = subtract(rest[shift + k], multiply(factor, divisor[k]));
      }
    }
    return trimmed(rest);
  }

  /** Returns a polynomial without its leading zeros. */
  public static long[] trimmed(long[] p) {
    int length = p.length;
    while (length > 0 && p[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(p, length);
  }

  /** Overwrites B with A⁻¹B and destroys A; returns false if A is singular. */
  public static boolean solve(long[][] a, long[][] b) {
    for (int k = 0; k < a.length; k++) {
      int pivot = pivot(a, k, k);
      if (pivot < 0) {
        return false;
      }
      Collections.swap(Arrays.asList(a), k, pivot);
      Collections.swap(Arrays.asList(b), k, pivot);
      long scale = inverse(a[k][k]);
      a[k] = times(a[k], scale);
      b[k] = times(b[k], scale);
      for (int i = k + 1; i < a.length; i++) {
        subtractMultiple(b[i], a[i][k], b[k]);
        subtractMultiple(a[i], a[i][k], a[k]);
      }
    }
    for (int k = a.length - 1; k > 0; k--) {
      for (int i = 0; i < k; i++) {
        subtractMultiple(b[i], a[i][k], b[k]);
      }
    }
    return true;
  }

  /** Returns the first row from a given one on whose entry in a column is not zero, or −1. */
  public static int pivot(long[][] a, int firstRow, int column) {
    return IntStream.range(firstRow, a.length)
        .filter(i -> a[i][column] != 0)
        .findFirst()
        .orElse(-1);
  }
}
