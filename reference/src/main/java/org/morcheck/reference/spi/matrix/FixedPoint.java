package org.morcheck.reference.spi.matrix;

import java.util.Arrays;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.number.Complex;

/**
 * The powers of two that bring a product AB into fixed point: |aᵢₖ| &lt; 2^(rowᵢ + innerₖ) and
 * |bₖⱼ| &lt; 2^(columnⱼ − innerₖ). The inner scaling evens out a product like (XD)(D⁻¹Y).
 */
final class FixedPoint {
  /** The depth of an entry too small to be measured in double. */
  static final int MAX_DEPTH = 1000;

  private static final int ZERO = Integer.MIN_VALUE / 4;

  final BigMatrix a;
  final BigMatrix b;
  final int[] row;
  final int[] inner;
  final int[] column;
  private final int[][] exponentsOfA;
  private final int[][] exponentsOfB;

  private FixedPoint(BigMatrix a, BigMatrix b) {
    this.a = a;
    this.b = b;
    exponentsOfA = exponents(a);
    exponentsOfB = exponents(b);
    row = new int[a.rows()];
    inner = new int[a.columns()];
    column = new int[b.columns()];
  }

  static FixedPoint of(BigMatrix a, BigMatrix b) {
    FixedPoint scales = new FixedPoint(a, b);
    long plain = scales.fitRowsAndColumns();
    scales.balanceInner();
    if (scales.fitRowsAndColumns() >= plain) {
      Arrays.fill(scales.inner, 0);
      scales.fitRowsAndColumns();
    }
    return scales;
  }

  private static int[][] exponents(BigMatrix matrix) {
    int[][] exponents = new int[matrix.rows()][matrix.columns()];
    Parallel.forEach(
        0,
        matrix.rows(),
        matrix.columns() / 4,
        i -> {
          for (int j = 0; j < matrix.columns(); j++) {
            Complex entry = matrix.get(i, j);
            exponents[i][j] = entry.isZero() ? ZERO : entry.exponent();
          }
        });
    return exponents;
  }

  private void balanceInner() {
    for (int k = 0; k < inner.length; k++) {
      int inA = ZERO;
      for (int[] exponents : exponentsOfA) {
        inA = Math.max(inA, exponents[k]);
      }
      int inB = Arrays.stream(exponentsOfB[k]).max().orElse(ZERO);
      inner[k] = inA == ZERO || inB == ZERO ? 0 : (inA - inB) / 2;
    }
  }

  /** Returns the sum of the scales of all entries of the product: the lower, the more accurate. */
  private long fitRowsAndColumns() {
    Arrays.fill(row, ZERO);
    Arrays.fill(column, ZERO);
    for (int i = 0; i < row.length; i++) {
      for (int k = 0; k < inner.length; k++) {
        row[i] = Math.max(row[i], exponentsOfA[i][k] - inner[k]);
      }
    }
    for (int k = 0; k < inner.length; k++) {
      for (int j = 0; j < column.length; j++) {
        column[j] = Math.max(column[j], exponentsOfB[k][j] + inner[k]);
      }
    }
    return column.length * settle(row) + row.length * settle(column);
  }

  /** Gives lines of zeros the scale 0, and returns the sum of the scales. */
  private static long settle(int[] scales) {
    Arrays.setAll(scales, i -> scales[i] < ZERO / 2 ? 0 : scales[i]);
    return Arrays.stream(scales).asLongStream().sum();
  }

  /** Returns by how many bits each Σ|aᵢₖ||bₖⱼ| lies below 2^(rowᵢ + columnⱼ); 0 if it is zero. */
  int[][] depths() {
    double[][] left = new double[row.length][inner.length];
    double[][] right = new double[inner.length][column.length];
    for (int i = 0; i < row.length; i++) {
      for (int k = 0; k < inner.length; k++) {
        left[i][k] = size(exponentsOfA[i][k], row[i] + inner[k]);
      }
    }
    for (int k = 0; k < inner.length; k++) {
      for (int j = 0; j < column.length; j++) {
        right[k][j] = size(exponentsOfB[k][j], column[j] - inner[k]);
      }
    }
    double[][] sums = DoubleProduct.multiply(left, right, column.length);
    int[][] depths = new int[row.length][column.length];
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < column.length; j++) {
        int depth = sums[i][j] == 0 ? 0 : Math.max(0, -Math.getExponent(sums[i][j]));
        depths[i][j] = depth < MAX_DEPTH / 2 - Integer.SIZE ? depth : MAX_DEPTH;
      }
    }
    return depths;
  }

  /**
   * Tiny sizes are raised so that no product underflows; sums that they could sway are too deep.
   */
  private static double size(int exponent, int scale) {
    return exponent == ZERO ? 0 : Math.scalb(1.0, Math.max(exponent - scale, -MAX_DEPTH / 2));
  }
}
