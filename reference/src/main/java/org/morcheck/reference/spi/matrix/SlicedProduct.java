package org.morcheck.reference.spi.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.number.Slices;

/**
 * The product in fixed point, after Ozaki, Ogita, Oishi and Rump (2012). Each factor is cut into
 * slices of integers so short that a product of two slices is exact in double; the products are
 * then added exactly. So the result does not depend on the order of the sums.
 */
final class SlicedProduct {
  private static final double DOUBLE_TERM_COST = 0.12;
  private static final int GUARD_BITS = 6;

  /** So many rows of the product are finished at a time, so that their sums stay in cache. */
  private static final int PANEL = 32;

  /**
   * The most columns at a time, so that a row of sums and several rows of B fit the first cache.
   */
  private static final int TILE = 256;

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
    int rows = scales.row.length;
    int columns = scales.column.length;
    int tileCount = (columns + TILE - 1) / TILE;
    int[] starts = IntStream.rangeClosed(0, tileCount).map(t -> t * columns / tileCount).toArray();
    int[] inner = Arrays.stream(scales.inner).map(s -> -s).toArray();
    Parts[] tiles = new Parts[tileCount];
    Arrays.setAll(
        tiles,
        t ->
            cut(
                scales.b.columnRange(starts[t], starts[t + 1]),
                inner,
                Arrays.copyOfRange(scales.column, starts[t], starts[t + 1])));
    Complex[][] product = new Complex[rows][columns];
    Parallel.forEach(
        0,
        (rows + PANEL - 1) / PANEL,
        (long) PANEL * columns * count,
        panel -> {
          int first = panel * PANEL;
          int end = Math.min(first + PANEL, rows);
          Parts a =
              cut(
                  scales.a.rowRange(first, end),
                  Arrays.copyOfRange(scales.row, first, end),
                  scales.inner);
          for (int t = 0; t < tileCount; t++) {
            fill(
                product,
                new Block(first, end - first, starts[t], starts[t + 1] - starts[t]),
                a,
                tiles[t],
                bits);
          }
        });
    return BigMatrix.of(rows, columns, bits, (i, j) -> product[i][j]);
  }

  private record Block(int firstRow, int rows, int firstColumn, int columns) {}

  private void fill(Complex[][] product, Block block, Parts a, Parts b, int bits) {
    long[][][] real = new long[block.rows][count][block.columns];
    long[][][] imaginary =
        new long[block.rows][a.isReal() && b.isReal() ? 0 : count][block.columns];
    double[][] scratch = new double[block.rows][block.columns];
    accumulate(a.real, b.real, 1, real, scratch);
    accumulate(a.imaginary, b.imaginary, -1, real, scratch);
    accumulate(a.real, b.imaginary, 1, imaginary, scratch);
    accumulate(a.imaginary, b.real, 1, imaginary, scratch);
    for (int i = 0; i < block.rows; i++) {
      for (int j = 0; j < block.columns; j++) {
        int first =
            scales.row[block.firstRow + i] + scales.column[block.firstColumn + j] + 2 - 2 * width;
        product[block.firstRow + i][block.firstColumn + j] =
            new Complex(
                Slices.join(real[i], j, first, width, bits),
                imaginary[i].length == 0
                    ? Real.ZERO
                    : Slices.join(imaginary[i], j, first, width, bits));
      }
    }
  }

  /** The slices of a matrix's real and imaginary parts, up to the last that is not zero. */
  private record Parts(List<double[][]> real, List<double[][]> imaginary) {
    boolean isReal() {
      return imaginary.isEmpty();
    }
  }

  private Parts cut(BigMatrix matrix, int[] rowScales, int[] columnScales) {
    return new Parts(
        cut(matrix, Complex::real, rowScales, columnScales),
        matrix.isReal() ? List.of() : cut(matrix, Complex::imaginary, rowScales, columnScales));
  }

  private List<double[][]> cut(
      BigMatrix matrix, Function<Complex, Real> part, int[] rowScales, int[] columnScales) {
    double[][][] slices = new double[count][matrix.rows()][matrix.columns()];
    Parallel.forEach(
        0,
        matrix.rows(),
        matrix.rows() > PANEL ? 2L * matrix.columns() : 0,
        i -> {
          double[] digits = new double[count];
          for (int j = 0; j < matrix.columns(); j++) {
            Slices.cut(
                part.apply(matrix.get(i, j)), rowScales[i] + columnScales[j] + 1, width, digits);
            for (int s = 0; s < count; s++) {
              slices[s][i][j] = digits[s];
            }
          }
        });
    int used = count;
    while (used > 0 && isZero(slices[used - 1])) {
      used--;
    }
    return Arrays.asList(slices).subList(0, used);
  }

  private static boolean isZero(double[][] slice) {
    return Arrays.stream(slice).allMatch(row -> Arrays.stream(row).allMatch(digit -> digit == 0));
  }

  private void accumulate(
      List<double[][]> a, List<double[][]> b, int sign, long[][][] sums, double[][] product) {
    for (int t = 0; t < b.size(); t++) {
      for (int s = 0; s < a.size() && s + t < count; s++) {
        DoubleProduct.addProduct(a.get(s), b.get(t), product);
        for (int i = 0; i < product.length; i++) {
          drain(product[i], sign, sums[i][s + t]);
        }
      }
    }
  }

  private static void drain(double[] integers, long sign, long[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += sign * (long) integers[j];
      integers[j] = 0;
    }
  }
}
