package org.morcheck.reference.internal.matrix;

import java.util.Arrays;
import java.util.function.Function;
import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.Real;
import org.morcheck.reference.internal.number.Slices;

/**
 * The product in fixed point, after Ozaki, Ogita, Oishi and Rump (2012). Each factor is cut into
 * slices of integers so short that a product of two slices is exact in double; the products are
 * then added exactly. So the result does not depend on the order of the sums.
 */
final class SlicedProduct {
  private static final double DOUBLE_TERM_COST = 0.12;
  private static final int GUARD_BITS = 6;

  private final FixedPoint scales;
  private final int width;
  private final int count;

  private SlicedProduct(FixedPoint scales, int fixedBits) {
    this.scales = scales;
    this.width = width(scales.inner.length);
    this.count = count(scales.inner.length, fixedBits);
  }

  /** Digits of at most 2^(width−1) give sums of products of at most 2⁵³. */
  private static int width(int inner) {
    return (55 - ceilLog2(inner)) / 2;
  }

  private static int count(int inner, int fixedBits) {
    return (fixedBits + GUARD_BITS + ceilLog2(inner) / 2 + width(inner) - 1) / width(inner);
  }

  private static int ceilLog2(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(value, 1) - 1);
  }

  /** Returns the rough time of the products of slices, in nanoseconds. */
  static double cost(int rows, int inner, int columns, int fixedBits) {
    double count = count(inner, fixedBits);
    return DOUBLE_TERM_COST * count * (count + 1) / 2 * rows * inner * (columns + 32);
  }

  /** Returns AB, right to {@code fixedBits} below the scales and rounded to {@code bits}. */
  static BigMatrix multiply(FixedPoint scales, int fixedBits, int bits) {
    return new SlicedProduct(scales, fixedBits).multiply(bits);
  }

  private BigMatrix multiply(int bits) {
    double[][][] realA = left(Complex::real);
    double[][][] realB = right(Complex::real);
    double[][][] imaginaryA = scales.a.isReal() ? new double[0][][] : left(Complex::imaginary);
    double[][][] imaginaryB = scales.b.isReal() ? new double[0][][] : right(Complex::imaginary);
    int rows = scales.row.length;
    int columns = scales.column.length;
    long[][] real = new long[rows][columns * count];
    accumulate(realA, realB, 1, real);
    if (imaginaryA.length == 0 && imaginaryB.length == 0) {
      return BigMatrix.of(rows, columns, bits, (i, j) -> Complex.of(join(real, i, j, bits)));
    }
    long[][] imaginary = new long[rows][columns * count];
    accumulate(imaginaryA, imaginaryB, -1, real);
    accumulate(realA, imaginaryB, 1, imaginary);
    accumulate(imaginaryA, realB, 1, imaginary);
    return BigMatrix.of(
        rows,
        columns,
        bits,
        (i, j) -> new Complex(join(real, i, j, bits), join(imaginary, i, j, bits)));
  }

  private double[][][] left(Function<Complex, Real> part) {
    return cut(scales.a, part, scales.row, scales.inner);
  }

  private double[][][] right(Function<Complex, Real> part) {
    return cut(scales.b, part, Arrays.stream(scales.inner).map(s -> -s).toArray(), scales.column);
  }

  /** Returns the slices up to the last that is not zero. */
  private double[][][] cut(
      BigMatrix matrix, Function<Complex, Real> part, int[] rowScales, int[] columnScales) {
    double[][][] slices = new double[count][matrix.rows()][matrix.columns()];
    double[] digits = new double[count];
    int used = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        Slices.cut(part.apply(matrix.get(i, j)), rowScales[i] + columnScales[j] + 1, width, digits);
        for (int s = 0; s < count; s++) {
          slices[s][i][j] = digits[s];
          used = digits[s] != 0 && s >= used ? s + 1 : used;
        }
      }
    }
    return Arrays.copyOf(slices, used);
  }

  private void accumulate(double[][][] a, double[][][] b, int sign, long[][] sums) {
    int columns = scales.column.length;
    for (int s = 0; s < a.length; s++) {
      for (int t = 0; t < b.length && s + t < count; t++) {
        double[][] product = DoubleProduct.multiply(a[s], b[t], columns);
        for (int i = 0; i < product.length; i++) {
          for (int j = 0; j < columns; j++) {
            sums[i][j * count + s + t] += sign * (long) product[i][j];
          }
        }
      }
    }
  }

  private Real join(long[][] sums, int i, int j, int bits) {
    long[] digits = Arrays.copyOfRange(sums[i], j * count, (j + 1) * count);
    return Slices.join(digits, scales.row[i] + scales.column[j] + 2 - 2 * width, width, bits);
  }
}
