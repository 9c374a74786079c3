package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.fast.internal.kernel.Product;

/**
 * Matrices that are upper triangular but for 2 × 2 diagonal blocks, as in a real Schur form. A
 * block is <em>standard</em> if its diagonal entries are equal and the other two differ in sign.
 */
public final class QuasiTriangular {
  /** So many solved rows are passed on to the rest at once. */
  private static final int PANEL = 4;

  private QuasiTriangular() {}

  /** Returns the size, 1 or 2, of the diagonal block that starts at an index. */
  public static int blockFrom(RealMatrix t, int start) {
    return start + 1 < t.rows() && t.get(start + 1, start) != 0 ? 2 : 1;
  }

  /** Returns the size of the diagonal block that ends just before an index. */
  public static int blockBefore(RealMatrix t, int end) {
    return end > 1 && t.get(end - 1, end - 2) != 0 ? 2 : 1;
  }

  /** Returns an index near the middle that cuts no block. */
  public static int middle(RealMatrix t) {
    int half = t.rows() / 2;
    return t.get(half, half - 1) == 0 ? half : half + 1;
  }

  /** Returns the eigenvalue of the standard block at an index; of a pair, the upper one. */
  public static Complex eigenvalue(RealMatrix t, int start) {
    double imaginary =
        blockFrom(t, start) == 1
            ? 0
            : geometricMean(t.get(start, start + 1), t.get(start + 1, start));
    return new Complex(t.get(start, start), imaginary);
  }

  private static double geometricMean(double x, double y) {
    double product = Math.abs(x * y);
    return product > Roundoff.TINY && Double.isFinite(product)
        ? Math.sqrt(product)
        : Math.sqrt(Math.abs(x)) * Math.sqrt(Math.abs(y));
  }

  /** Returns the eigenvalues down the diagonal, the upper one of a pair first. */
  public static List<Complex> eigenvalues(RealMatrix t) {
    List<Complex> values = new ArrayList<>();
    for (int k = 0; k < t.rows(); k += blockFrom(t, k)) {
      Complex value = eigenvalue(t, k);
      values.add(value);
      if (blockFrom(t, k) == 2) {
        values.add(value.conjugate());
      }
    }
    return values;
  }

  /** Returns Tᵀ with the order of rows and columns reversed, which is quasi-triangular again. */
  public static RealMatrix flip(RealMatrix t) {
    int last = t.rows() - 1;
    RealMatrix flipped = t.transpose();
    double[] data = flipped.data();
    for (int low = 0, high = flipped.index(last, last); low < high; low++, high--) {
      double saved = data[low];
      data[low] = data[high];
      data[high] = saved;
    }
    return flipped;
  }

  /**
   * Returns (zI − T)⁻¹B, in 2n² operations a column. A pivot smaller than {@code smallestPivot} is
   * raised to it; if that is zero, an eigenvalue z gives infinities or NaN.
   */
  public static ComplexMatrix solveShifted(
      RealMatrix t, Complex z, ComplexMatrix b, double smallestPivot) {
    int columns = b.columns();
    RealMatrix parts = b.re().beside(b.im());
    ComplexMatrix x =
        new ComplexMatrix(parts.columnRange(0, columns), parts.columnRange(columns, 2 * columns));
    for (int end = t.rows(); end > 0; ) {
      int top = Math.max(0, end - PANEL);
      top -= top > 0 && t.get(top, top - 1) != 0 ? 1 : 0;
      for (int stop = end; stop > top; ) {
        int start = stop - blockBefore(t, stop);
        if (stop - start == 1) {
          Complex pivot = atLeast(z.minus(Complex.of(t.get(start, start))), smallestPivot);
          for (int j = 0; j < columns; j++) {
            x.set(start, j, x.get(start, j).over(pivot));
          }
        } else {
          solveBlock(t, start, z, x, smallestPivot);
        }
        addSolved(t, start, stop, top, start, parts);
        stop = start;
      }
      addSolved(t, top, end, 0, top, parts);
      end = top;
    }
    return x;
  }

  /** Adds to a range of rows of X what the solved rows from {@code first} to {@code end} give. */
  private static void addSolved(RealMatrix t, int first, int end, int from, int to, RealMatrix x) {
    Product.addThin(
        to - from,
        x.columns(),
        end - first,
        1,
        t.operand().from(from, first),
        x.operand().from(first, 0),
        x.operand().from(from, 0));
  }

  /** Gaussian elimination on one block, with the larger entry of its first column as the pivot. */
  private static void solveBlock(
      RealMatrix t, int k, Complex z, ComplexMatrix x, double smallestPivot) {
    Complex first = z.minus(Complex.of(t.get(k, k)));
    Complex last = z.minus(Complex.of(t.get(k + 1, k + 1)));
    Complex above = Complex.of(-t.get(k, k + 1));
    Complex below = Complex.of(-t.get(k + 1, k));
    boolean inOrder = Math.abs(first.re()) + Math.abs(first.im()) >= Math.abs(below.re());
    Complex pivot = inOrder ? first : below;
    Complex beside = inOrder ? above : last;
    Complex factor = (inOrder ? below : first).over(pivot);
    Complex lastPivot =
        atLeast((inOrder ? last : above).minus(factor.times(beside)), smallestPivot);
    for (int j = 0; j < x.columns(); j++) {
      Complex leading = x.get(inOrder ? k : k + 1, j);
      Complex second = x.get(inOrder ? k + 1 : k, j).minus(factor.times(leading)).over(lastPivot);
      x.set(k, j, leading.minus(beside.times(second)).over(pivot));
      x.set(k + 1, j, second);
    }
  }

  private static Complex atLeast(Complex pivot, double smallest) {
    boolean small = Math.abs(pivot.re()) + Math.abs(pivot.im()) < smallest;
    return new Complex(small ? smallest : pivot.re(), small ? 0 : pivot.im());
  }
}
