package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.fast.internal.kernel.Vectors;

/**
 * Matrices that are upper triangular but for 2 × 2 diagonal blocks, as in a real Schur form. A
 * block is <em>standard</em> if its diagonal entries are equal and the other two differ in sign.
 */
public final class QuasiTriangular {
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
    ComplexMatrix x = b.copy();
    for (int end = t.rows(); end > 0; ) {
      int start = end - blockBefore(t, end);
      for (int j = 0; j < x.columns(); j++) {
        if (end - start == 1) {
          x.set(
              start,
              j,
              x.get(start, j)
                  .over(atLeast(z.minus(Complex.of(t.get(start, start))), smallestPivot)));
        } else {
          solveBlock(t, start, z, x, j, smallestPivot);
        }
        for (int k = start; k < end; k++) {
          addColumn(t, k, start, x.re(), j);
          addColumn(t, k, start, x.im(), j);
        }
      }
      end = start;
    }
    return x;
  }

  private static void addColumn(RealMatrix t, int k, int height, RealMatrix x, int j) {
    Vectors.addScaled(height, x.get(k, j), t.data(), t.index(0, k), x.data(), x.index(0, j));
  }

  /** Gaussian elimination on one block, with the larger entry of its first column as the pivot. */
  private static void solveBlock(
      RealMatrix t, int k, Complex z, ComplexMatrix x, int j, double smallestPivot) {
    Complex first = z.minus(Complex.of(t.get(k, k)));
    Complex last = z.minus(Complex.of(t.get(k + 1, k + 1)));
    Complex above = Complex.of(-t.get(k, k + 1));
    Complex below = Complex.of(-t.get(k + 1, k));
    if (Math.abs(first.re()) + Math.abs(first.im()) >= Math.abs(below.re())) {
      Complex factor = below.over(first);
      Complex second =
          x.get(k + 1, j)
              .minus(factor.times(x.get(k, j)))
              .over(atLeast(last.minus(factor.times(above)), smallestPivot));
      x.set(k, j, x.get(k, j).minus(above.times(second)).over(first));
      x.set(k + 1, j, second);
    } else {
      Complex factor = first.over(below);
      Complex second =
          x.get(k, j)
              .minus(factor.times(x.get(k + 1, j)))
              .over(atLeast(above.minus(factor.times(last)), smallestPivot));
      x.set(k, j, x.get(k + 1, j).minus(last.times(second)).over(below));
      x.set(k + 1, j, second);
    }
  }

  private static Complex atLeast(Complex pivot, double smallest) {
    boolean small = Math.abs(pivot.re()) + Math.abs(pivot.im()) < smallest;
    return new Complex(small ? smallest : pivot.re(), small ? 0 : pivot.im());
  }
}
