package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;

/**
 * Matrices that are upper triangular but for 2 × 2 diagonal blocks, as in a real Schur form. A
 * block is <em>standard</em> if its diagonal entries are equal and the other two differ in sign.
 */
public final class QuasiTriangular {
  private static final int LEAF = 12;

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
    return solveShifted(t, List.of(z), b, smallestPivot);
  }

  /**
   * Returns those solutions for several z, side by side. T is halved recursively, so that all of
   * them share its products, as in {@link Sylvester}.
   */
  public static ComplexMatrix solveShifted(
      RealMatrix t, List<Complex> shifts, ComplexMatrix b, double smallestPivot) {
    int width = b.columns();
    RealMatrix parts = RealMatrix.zeros(t.rows(), 2 * width * shifts.size());
    ComplexMatrix x = halves(parts);
    for (int k = 0; k < shifts.size(); k++) {
      x.re().columnRange(k * width, (k + 1) * width).assign(b.re());
      x.im().columnRange(k * width, (k + 1) * width).assign(b.im());
    }
    if (parts.columns() > 0) {
      halve(t, shifts, parts, smallestPivot);
    }
    return x;
  }

  private static ComplexMatrix halves(RealMatrix parts) {
    int half = parts.columns() / 2;
    return new ComplexMatrix(parts.columnRange(0, half), parts.columnRange(half, 2 * half));
  }

  private static void halve(
      RealMatrix t, List<Complex> shifts, RealMatrix parts, double smallestPivot) {
    int n = t.rows();
    if (n <= LEAF) {
      substitute(t, shifts, parts, smallestPivot);
      return;
    }
    int half = middle(t);
    halve(t.block(half, half, n - half, n - half), shifts, parts.rowRange(half, n), smallestPivot);
    parts
        .rowRange(0, half)
        .addProduct(1, t.block(0, half, half, n - half), parts.rowRange(half, n));
    halve(t.block(0, 0, half, half), shifts, parts.rowRange(0, half), smallestPivot);
  }

  private static void substitute(
      RealMatrix t, List<Complex> shifts, RealMatrix parts, double smallestPivot) {
    ComplexMatrix all = halves(parts);
    int width = all.columns() / shifts.size();
    for (int end = t.rows(); end > 0; ) {
      int start = end - blockBefore(t, end);
      for (int k = 0; k < shifts.size(); k++) {
        solveBlock(t, start, shifts.get(k), all, k * width, (k + 1) * width, smallestPivot);
      }
      for (int j = 0; j < parts.columns(); j++) {
        double first = parts.get(start, j);
        double second = end - start == 2 ? parts.get(start + 1, j) : 0;
        for (int i = 0; i < start; i++) {
          parts.add(i, j, t.get(i, start) * first + t.get(i, end - 1) * second);
        }
      }
      end = start;
    }
  }

  /** Solves one block in a range of columns, with the larger entry of its first column as pivot. */
  private static void solveBlock(
      RealMatrix t, int k, Complex z, ComplexMatrix x, int from, int to, double smallestPivot) {
    Complex first = z.minus(Complex.of(t.get(k, k)));
    if (blockFrom(t, k) == 1) {
      for (int j = from; j < to; j++) {
        x.set(k, j, x.get(k, j).over(atLeast(first, smallestPivot)));
      }
      return;
    }
    Complex last = z.minus(Complex.of(t.get(k + 1, k + 1)));
    Complex above = Complex.of(-t.get(k, k + 1));
    Complex below = Complex.of(-t.get(k + 1, k));
    boolean inOrder = Math.abs(first.re()) + Math.abs(first.im()) >= Math.abs(below.re());
    Complex pivot = inOrder ? first : below;
    Complex beside = inOrder ? above : last;
    Complex factor = (inOrder ? below : first).over(pivot);
    Complex lastPivot =
        atLeast((inOrder ? last : above).minus(factor.times(beside)), smallestPivot);
    for (int j = from; j < to; j++) {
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
