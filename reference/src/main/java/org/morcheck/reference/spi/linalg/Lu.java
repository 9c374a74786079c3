package org.morcheck.reference.spi.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * PA = LU with partial pivoting, by Toledo's recursion (1997). It is backward stable in practice,
 * and costs n³/3 multiply-adds, nearly all in products. Solving with a pivot that is exactly zero
 * throws {@code PrecisionTooLowException}.
 */
public final class Lu {
  private final int[] rowOrder;
  private final BigMatrix lower;
  private final BigMatrix upper;

  private Lu(int[] rowOrder, BigMatrix lower, BigMatrix upper) {
    this.rowOrder = rowOrder;
    this.lower = lower;
    this.upper = upper;
  }

  /** Factors a matrix with at least as many rows as columns. It may be singular. */
  public static Lu of(BigMatrix a) {
    int m = a.rows();
    int n = a.columns();
    if (n <= 1) {
      return n == 0 ? new Lu(IntStream.range(0, m).toArray(), a, a.rowRange(0, 0)) : ofColumn(a);
    }
    int h = n / 2;
    Lu left = of(a.columnRange(0, h));
    BigMatrix right = a.columnRange(h, n).selectRows(left.rowOrder);
    BigMatrix l11 = left.lower.rowRange(0, h);
    BigMatrix l21 = left.lower.rowRange(h, m);
    BigMatrix u12 = Triangular.solveLower(l11, right.rowRange(0, h));
    Lu rest = of(right.rowRange(h, m).subtract(l21.multiply(u12)));
    int[] order = new int[m];
    Arrays.setAll(order, i -> left.rowOrder[i < h ? i : h + rest.rowOrder[i - h]]);
    BigMatrix zeros = BigMatrix.zeros(h, n - h, a.bits());
    return new Lu(
        order,
        BigMatrix.blocks(l11, zeros, l21.selectRows(rest.rowOrder), rest.lower),
        BigMatrix.blocks(left.upper, u12, zeros.transpose(), rest.upper));
  }

  private static Lu ofColumn(BigMatrix column) {
    int[] order = IntStream.range(0, column.rows()).toArray();
    int largest = 0;
    double largestSize = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < order.length; i++) {
      double size = column.get(i, 0).log2();
      if (size > largestSize) {
        largest = i;
        largestSize = size;
      }
    }
    order[0] = largest;
    order[largest] = 0;
    BigMatrix pivot = column.selectRows(largest);
    BigMatrix below = column.selectRows(order).rowRange(1, order.length);
    BigMatrix multipliers =
        below.isZero() ? below : Triangular.solveUpper(pivot, below.transpose()).transpose();
    return new Lu(order, BigMatrix.identity(1, column.bits()).above(multipliers), pivot);
  }

  /** Returns the rows of A in the order of PA. */
  public int[] rowOrder() {
    return rowOrder.clone();
  }

  /** Returns L, which has ones on its diagonal. */
  public BigMatrix lower() {
    return lower;
  }

  /** Returns U. */
  public BigMatrix upper() {
    return upper;
  }

  /** Returns the smallest modulus of a pivot, of a matrix that is not empty. */
  public Real smallestPivot() {
    return upper.diagonalEntries().stream().map(Complex::abs).reduce(Real::min).orElseThrow();
  }

  /** Returns the determinant. */
  public Complex determinant() {
    Complex product = Complex.ONE.withBits(upper.bits());
    int[] order = rowOrder.clone();
    for (int i = 0; i < order.length; i++) {
      product = product.multiply(upper.get(i, i));
      while (order[i] != i) {
        int target = order[i];
        order[i] = order[target];
        order[target] = target;
        product = product.negate();
      }
    }
    return product;
  }

  /** Returns A⁻¹B. */
  public BigMatrix solve(BigMatrix b) {
    return Triangular.solveUpper(upper, Triangular.solveLower(lower, b.selectRows(rowOrder)));
  }

  /** Returns BA⁻¹. */
  public BigMatrix solveFromRight(BigMatrix b) {
    BigMatrix permuted =
        Triangular.solveUpper(
            lower.transpose(), Triangular.solveLower(upper.transpose(), b.transpose()));
    int[] inverseOrder = new int[rowOrder.length];
    for (int i = 0; i < rowOrder.length; i++) {
      inverseOrder[rowOrder[i]] = i;
    }
    return permuted.selectRows(inverseOrder).transpose();
  }

  /** Returns A⁻¹. */
  public BigMatrix inverse() {
    return solve(BigMatrix.identity(upper.rows(), upper.bits()));
  }
}
