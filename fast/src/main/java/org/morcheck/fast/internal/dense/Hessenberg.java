package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.KernelChoice;

/**
 * A = QHQᵀ with H zero below its subdiagonal, in panels (Quintana-Ortí and van de Geijn, 2006):
 * 10n³/3 operations, a fifth of them in products of the matrix with a vector. Q keeps e₁.
 */
public final class Hessenberg {
  private final RealMatrix factors;
  private final double[] tau;
  private final int n;

  private Hessenberg(RealMatrix owned) {
    factors = owned;
    n = owned.rows();
    tau = new double[Math.max(0, n - 2)];
    for (int first = 0; first < tau.length; first += Reflectors.BLOCK) {
      int count = Math.min(Reflectors.BLOCK, tau.length - first);
      if (!isReduced(first, count)) {
        // A Schur form follows, at about 8n³ multiply-adds in all.
        KernelChoice.expect(first == 0 ? 8.0 * n * n * n : 0);
        reducePanel(first, count);
      }
    }
  }

  /** Reduces a square matrix, which is left unchanged. */
  public static Hessenberg of(RealMatrix a) {
    return new Hessenberg(a.copy());
  }

  /** Overwrites A with H, and returns Q if it is wanted, or else a matrix with no rows. */
  static RealMatrix reduceInPlace(RealMatrix a, boolean wantsQ) {
    Hessenberg form = new Hessenberg(a);
    RealMatrix q = wantsQ ? form.q() : RealMatrix.zeros(0, a.rows());
    clearBelowSubdiagonal(a);
    return q;
  }

  public RealMatrix h() {
    RealMatrix h = factors.copy();
    clearBelowSubdiagonal(h);
    return h;
  }

  public RealMatrix q() {
    RealMatrix q = RealMatrix.identity(n);
    if (n > 2) {
      new Reflectors(factors.rowRange(1, n), tau).expand(q.block(1, 1, n - 1, n - 1));
    }
    return q;
  }

  private static void clearBelowSubdiagonal(RealMatrix h) {
    for (int j = 0; j + 2 < h.rows(); j++) {
      h.block(j + 2, j, h.rows() - j - 2, 1).fill(0);
    }
  }

  private boolean isReduced(int first, int count) {
    for (int j = first; j < first + count; j++) {
      if (factors.block(j + 2, j, n - j - 2, 1).maxAbs() != 0) {
        return false;
      }
    }
    return true;
  }

  /** Builds I − VTVᵀ and Y = AVT for a panel, and only then touches the rest of the matrix. */
  private void reducePanel(int first, int count) {
    int height = n - first - 1;
    RealMatrix lower = factors.rowRange(first + 1, n);
    RealMatrix v = RealMatrix.zeros(height, count);
    RealMatrix y = RealMatrix.zeros(height, count);
    RealMatrix t = RealMatrix.zeros(count, count);
    for (int k = 0; k < count; k++) {
      RealMatrix column = lower.column(first + k);
      RealMatrix earlier = v.columnRange(0, k);
      if (k > 0) {
        column.addTimesTranspose(-1, y.columnRange(0, k), earlier.rowRange(k - 1, k));
        column.addProduct(
            -1, earlier, t.block(0, 0, k, k).transposeTimes(earlier.transposeTimes(column)));
      }
      double scale = Reflectors.generate(column.rowRange(k, height));
      tau[first + k] = scale;
      RealMatrix vector = v.block(k, k, height - k, 1);
      vector.assign(column.rowRange(k, height));
      vector.set(0, 0, 1);
      if (scale != 0) {
        RealMatrix overlaps = earlier.rowRange(k, height).transposeTimes(vector);
        y.column(k).addProduct(scale, lower.columnRange(first + k + 1, n), vector);
        y.column(k).addProduct(-scale, y.columnRange(0, k), overlaps);
        Reflectors.extend(t, k, scale, overlaps);
      }
    }
    RealMatrix upper = factors.block(0, first + 1, first + 1, height);
    upper.addTimesTranspose(-1, upper.times(v).times(t), v);
    RealMatrix trailing = lower.columnRange(first + count, n);
    trailing.addTimesTranspose(-1, y, v.rowRange(count - 1, height));
    trailing.addProduct(-1, v, t.transposeTimes(v.transposeTimes(trailing)));
  }
}
