package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Fused;

/**
 * Sylvester and Stein equations, by recursive halving of quasi-triangular coefficients (Jonsson and
 * Kågström, 2002): m²n + mn² operations, nearly all in products. Where the equation is singular the
 * result is huge or infinite.
 */
public final class Sylvester {
  private static final int LEAF = 32;

  private final boolean stein;
  private final SmallSylvester small = new SmallSylvester();

  private Sylvester(boolean stein) {
    this.stein = stein;
  }

  /** Overwrites C with the X of AX + XB = C, for upper quasi-triangular A and B. */
  public static void solveTriangular(RealMatrix a, RealMatrix b, RealMatrix c) {
    new Sylvester(false).halve(a, b, c);
  }

  /** Overwrites C with the X of AXB − X = C, for upper quasi-triangular A and B. */
  public static void solveTriangularStein(RealMatrix a, RealMatrix b, RealMatrix c) {
    new Sylvester(true).halve(a, b, c);
  }

  private void halve(RealMatrix a, RealMatrix b, RealMatrix c) {
    int m = a.rows();
    int n = b.rows();
    if (isZero(c)) {
      return;
    }
    if (Math.max(m, n) <= LEAF) {
      substitute(a, b, c);
    } else if (m >= n) {
      int half = QuasiTriangular.middle(a);
      RealMatrix bottom = c.rowRange(half, m);
      halve(a.block(half, half, m - half, m - half), b, bottom);
      c.rowRange(0, half)
          .addProduct(-1, a.block(0, half, half, m - half), stein ? bottom.times(b) : bottom);
      halve(a.block(0, 0, half, half), b, c.rowRange(0, half));
    } else {
      int half = QuasiTriangular.middle(b);
      halve(a, b.block(0, 0, half, half), c.columnRange(0, half));
      subtractSolvedColumns(a, b, c, half, n);
      halve(a, b.block(half, half, n - half, n - half), c.columnRange(half, n));
    }
  }

  private static boolean isZero(RealMatrix c) {
    return c.rows() == 0 || c.columns() == 0 || (c.get(0, 0) == 0 && c.maxAbs() == 0);
  }

  private void subtractSolvedColumns(
      RealMatrix a, RealMatrix b, RealMatrix c, int solved, int end) {
    RealMatrix x = c.columnRange(0, solved);
    RealMatrix coupling = b.block(0, solved, solved, end - solved);
    if (stein) {
      c.columnRange(solved, end).addProduct(-1, a, x.times(coupling));
    } else {
      c.columnRange(solved, end).addProduct(-1, x, coupling);
    }
  }

  private void substitute(RealMatrix a, RealMatrix b, RealMatrix c) {
    for (int j = 0; j < b.rows(); ) {
      int width = QuasiTriangular.blockFrom(b, j);
      subtractSolvedColumns(a, b, c, j, j + width);
      for (int i = a.rows(); i > 0; ) {
        int height = QuasiTriangular.blockBefore(a, i);
        i -= height;
        small.solve(stein, a, i, height, b, j, width, c);
        subtractSolvedBlock(a, i, height, b, j, width, c);
      }
      j += width;
    }
  }

  private void subtractSolvedBlock(
      RealMatrix a, int i, int height, RealMatrix b, int j, int width, RealMatrix c) {
    for (int q = j; q < j + width; q++) {
      for (int p = i; p < i + height; p++) {
        double weight = c.get(p, q);
        if (stein) {
          weight = c.get(p, j) * b.get(j, q) + (width == 2 ? c.get(p, j + 1) * b.get(j + 1, q) : 0);
        }
        // A vector kernel would wait for the entries that have just been stored one by one.
        double[] source = a.data();
        double[] target = c.data();
        for (int row = i - 1, from = a.index(0, p), to = c.index(0, q); row >= 0; row--) {
          target[to + row] = Fused.multiplyAdd(source[from + row], -weight, target[to + row]);
        }
      }
    }
  }
}
