package org.morcheck.reference.spi.matrix;

import java.util.Arrays;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;

/**
 * Chooses how to multiply: by dot products that skip zeros, or by the sliced product, with dot
 * products for the few entries that are too small for its fixed point.
 */
final class Product {
  /** Rough costs in nanoseconds, which decide only the speed. */
  private static final double TERM_COST = 40;

  private static final double TERM_COST_PER_SQUARED_BIT = 4e-4;
  private static final double SLICING_COST_PER_BIT = 0.5;

  /** With a dimension this small, choosing costs more than it saves. */
  private static final int SMALL = 8;

  private Product() {}

  static BigMatrix entrywise(BigMatrix a, BigMatrix b, int bits) {
    if (isSmall(a, b)) {
      return BigMatrix.tabulate(
          a.rows(), b.columns(), bits, a.columns(), (i, j) -> dot(a, i, b, j, bits));
    }
    double dotsCost = costOfDots(a, b, bits);
    if (dotsCost <= costOfSlices(a, b, bits)) {
      return byDots(a, b, bits);
    }
    FixedPoint scales = FixedPoint.of(a, b);
    int[][] depths = scales.depths();
    int extra = cheapestExtraBits(a, b, bits, depths, dotsCost);
    if (extra < 0) {
      return byDots(a, b, bits);
    }
    BigMatrix sliced = SlicedProduct.multiply(scales, bits + extra, bits);
    return BigMatrix.of(
        a.rows(),
        b.columns(),
        bits,
        (i, j) -> depths[i][j] <= extra ? sliced.get(i, j) : dot(a, i, b, j, bits));
  }

  static BigMatrix normwise(BigMatrix a, BigMatrix b, int bits) {
    if (isSmall(a, b)) {
      return entrywise(a, b, bits);
    }
    return costOfDots(a, b, bits) <= costOfSlices(a, b, bits)
        ? byDots(a, b, bits)
        : SlicedProduct.multiply(FixedPoint.of(a, b), bits, bits);
  }

  private static boolean isSmall(BigMatrix a, BigMatrix b) {
    return Math.min(a.columns(), Math.min(a.rows(), b.columns())) <= SMALL;
  }

  /** Weighs more slices against more dot products; −1 if dot products alone are cheapest. */
  private static int cheapestExtraBits(
      BigMatrix a, BigMatrix b, int bits, int[][] depths, double dotsCost) {
    int[] counts = new int[FixedPoint.MAX_DEPTH + 1];
    for (int[] row : depths) {
      for (int depth : row) {
        counts[depth]++;
      }
    }
    double entries = (double) a.rows() * b.columns();
    double left = entries;
    double lowestCost = dotsCost;
    int best = -1;
    for (int extra = 0; extra < FixedPoint.MAX_DEPTH; extra++) {
      left -= counts[extra];
      double cost = costOfSlices(a, b, bits + extra) + dotsCost * left / entries;
      if (cost < lowestCost) {
        lowestCost = cost;
        best = extra;
      }
    }
    return best;
  }

  private static double costOfDots(BigMatrix a, BigMatrix b, int bits) {
    int[] inColumn = new int[a.columns()];
    for (int i = 0; i < a.rows(); i++) {
      for (int k = 0; k < a.columns(); k++) {
        inColumn[k] += nonZeroParts(a.get(i, k));
      }
    }
    double terms = 0;
    for (int k = 0; k < a.columns(); k++) {
      double inRow = 0;
      for (int j = 0; j < b.columns(); j++) {
        inRow += nonZeroParts(b.get(k, j));
      }
      terms += inColumn[k] * inRow;
    }
    return terms * (TERM_COST + TERM_COST_PER_SQUARED_BIT * bits * bits);
  }

  private static int nonZeroParts(Complex entry) {
    return Math.abs(entry.real().signum()) + Math.abs(entry.imaginary().signum());
  }

  private static double costOfSlices(BigMatrix a, BigMatrix b, int bits) {
    double m = a.rows();
    double n = b.columns();
    double k = a.columns();
    return SLICING_COST_PER_BIT * bits * (m * k + k * n + m * n)
        + SlicedProduct.cost(a.rows(), a.columns(), b.columns(), bits);
  }

  private static BigMatrix byDots(BigMatrix a, BigMatrix b, int bits) {
    int[][] inRow = nonZeros(a.rows(), a.columns(), a::get);
    int[][] inColumn = nonZeros(b.columns(), b.rows(), (j, k) -> b.get(k, j));
    return BigMatrix.tabulate(
        a.rows(),
        b.columns(),
        bits,
        2,
        (i, j) -> {
          ComplexSum sum = new ComplexSum(bits);
          for (int k : inRow[i].length <= inColumn[j].length ? inRow[i] : inColumn[j]) {
            sum.addProduct(a.get(i, k), b.get(k, j));
          }
          return sum.round();
        });
  }

  private static int[][] nonZeros(int lines, int length, BigMatrix.Entries entries) {
    int[][] places = new int[lines][];
    int[] found = new int[length];
    for (int line = 0; line < lines; line++) {
      int count = 0;
      for (int k = 0; k < length; k++) {
        if (!entries.at(line, k).isZero()) {
          found[count++] = k;
        }
      }
      places[line] = Arrays.copyOf(found, count);
    }
    return places;
  }

  private static Complex dot(BigMatrix a, int row, BigMatrix b, int column, int bits) {
    ComplexSum sum = new ComplexSum(bits);
    for (int k = 0; k < a.columns(); k++) {
      sum.addProduct(a.get(row, k), b.get(k, column));
    }
    return sum.round();
  }
}
