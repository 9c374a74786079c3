package org.morcheck.fast.internal.dense;

import java.util.List;
import java.util.function.IntPredicate;
import org.morcheck.model.NoAnswerException;

/**
 * The real Schur form A = ZTZᵀ, with Z orthogonal and T quasi-triangular with standard blocks. It
 * is exact for a matrix within a modest multiple of ε‖A‖ of A, and costs about 15n³ operations.
 * Blocks that a permutation can decouple are never mixed, so a triangular matrix keeps its
 * eigenvalues exactly. A is not scaled: see {@link DiagonalScaling}.
 */
public record Schur(RealMatrix t, RealMatrix z) {
  /** Factors a square matrix, which is left unchanged. */
  public static Schur of(RealMatrix a) {
    int[] order = BlockTriangularOrder.of(a).order();
    RealMatrix t = permuted(a, order);
    RealMatrix z = triangularize(t, true);
    double[] column = new double[order.length];
    for (int j = 0; j < order.length; j++) {
      System.arraycopy(z.data(), z.index(0, j), column, 0, order.length);
      for (int i = 0; i < order.length; i++) {
        z.set(order[i], j, column[i]);
      }
    }
    return new Schur(t, z);
  }

  /** Returns the eigenvalues alone, after scaling, in under half the time of the whole form. */
  public static List<Complex> eigenvaluesOf(RealMatrix a) {
    RealMatrix t = permuted(a, BlockTriangularOrder.of(a).order());
    DiagonalScaling.balance(t);
    triangularize(t, false);
    return QuasiTriangular.eigenvalues(t);
  }

  private static RealMatrix permuted(RealMatrix a, int[] order) {
    return a.selectRows(order).selectColumns(order);
  }

  private static RealMatrix triangularize(RealMatrix t, boolean wholeForm) {
    t.requireFinite();
    double scale = Roundoff.normalizer(t.maxAbs());
    t.scale(scale);
    RealMatrix z = Hessenberg.reduceInPlace(t, wholeForm);
    MultishiftQr.reduce(t, z, wholeForm);
    t.scale(1 / scale);
    return z;
  }

  /** Returns the eigenvalues down the diagonal of T, the upper one of a pair first. */
  public List<Complex> eigenvalues() {
    return QuasiTriangular.eigenvalues(t);
  }

  /**
   * Reorders this form in place, so that the chosen eigenvalues come first, and returns their
   * number. Each group keeps its order; a pair moves if either of its places is chosen.
   *
   * @param chosen tests an index into {@link #eigenvalues}, as they stood before the call
   * @throws NoAnswerException if a chosen eigenvalue cannot be told from one that is not
   */
  public int moveToFront(IntPredicate chosen) {
    SchurBlocks blocks = new SchurBlocks(t, z);
    int front = 0;
    for (int k = 0; k < t.rows(); ) {
      int size = QuasiTriangular.blockFrom(t, k);
      if (chosen.test(k) || chosen.test(k + size - 1)) {
        if (!blocks.moveUp(k, front)) {
          throw new NoAnswerException(
              "The poles near "
                  + QuasiTriangular.eigenvalue(t, k).toScalar().toString(6)
                  + " are too close to separate in double precision. Use --engine reference.");
        }
        front += size;
      }
      k += size;
    }
    return front;
  }
}
