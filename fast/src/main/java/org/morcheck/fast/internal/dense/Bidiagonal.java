package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * A = QBPᵀ with B upper bidiagonal, for a matrix with no more columns than rows. Panels delay their
 * updates (Dongarra, Hammarling and Sorensen, 1989), so half the 4mn² − 4n³/3 operations are
 * products.
 */
final class Bidiagonal {
  /** The columns of one partial sum. It is fixed, so that no result depends on the threads. */
  private static final int GROUP = 32;

  /** So many columns stay in the first cache between their two uses. */
  private static final int CACHED = 8;

  /** Products with a shorter row might underflow, where the largest entry is near 1. */
  private static final double SAFE_ROW = 0x1p-100;

  private final RealMatrix a;
  private final RealMatrix images;
  private final RealMatrix rightVectors;
  private final double[] leftTau;
  private final double[] rightTau;
  private final double[] diagonal;
  private final double[] superdiagonal;

  /** Takes over a matrix whose largest entry is near 1. */
  Bidiagonal(RealMatrix owned) {
    a = owned;
    int n = a.columns();
    int above = Math.max(0, n - 1);
    rightVectors = RealMatrix.zeros(n, above);
    images = RealMatrix.zeros(a.rows(), (n + GROUP - 1) / GROUP);
    leftTau = new double[n];
    rightTau = new double[above];
    diagonal = new double[n];
    superdiagonal = new double[above];
    for (int first = 0; first < n; first += Reflectors.BLOCK) {
      reducePanel(first, Math.min(Reflectors.BLOCK, n - first));
    }
  }

  double[] diagonal() {
    return diagonal.clone();
  }

  double[] superdiagonal() {
    return superdiagonal.clone();
  }

  /** Returns the square Q. */
  Reflectors left() {
    return new Reflectors(a, leftTau);
  }

  /** Returns P without its first row and column, which are those of the identity. */
  Reflectors right() {
    return new Reflectors(tail(rightVectors), rightTau);
  }

  /** Returns a view of the rows that {@link #right} acts on. */
  static RealMatrix tail(RealMatrix x) {
    return x.rowRange(Math.min(1, x.rows()), x.rows());
  }

  /** The pending update is A − LRᵀ; each reflector adds a column to both L and R. */
  private void reducePanel(int first, int count) {
    int m = a.rows();
    int n = a.columns();
    RealMatrix left = RealMatrix.zeros(m, 2 * count);
    RealMatrix right = RealMatrix.zeros(n, 2 * count);
    for (int k = first, used = 0; k < first + count; k++, used += 2) {
      RealMatrix column = a.block(k, k, m - k, 1);
      column.addTimesTranspose(-1, left.block(k, 0, m - k, used), right.block(k, 0, 1, used));
      RealMatrix u = left.block(k, used, m - k, 1);
      leftTau[k] = generate(column, u);
      diagonal[k] = column.get(0, 0);
      int rest = n - k - 1;
      if (rest == 0) {
        return;
      }
      RealMatrix remaining = a.block(k, k + 1, m - k, rest);
      RealMatrix pending = right.block(k + 1, 0, rest, used + 1);
      RealMatrix y = pending.column(used);
      boolean inOnePass = rest > GROUP;
      if (!inOnePass) {
        y.addTransposeTimes(leftTau[k], remaining, u);
      }
      y.addProduct(
          -leftTau[k],
          pending.columnRange(0, used),
          left.block(k, 0, m - k, used).transposeTimes(u));
      RealMatrix row = rightVectors.block(k + 1, k, rest, 1);
      row.assign(remaining.rowRange(0, 1).transpose());
      row.addTimesTranspose(-1, pending, left.block(k, 0, 1, used + 1));
      RealMatrix image = inOnePass ? bothProducts(remaining, leftTau[k], u, y, row) : null;

      double head = row.get(0, 0);
      RealMatrix v = right.block(k + 1, used + 1, rest, 1);
      rightTau[k] = generate(row, v);
      double beta = row.get(0, 0);
      superdiagonal[k] = beta;
      RealMatrix x = left.block(k + 1, used + 1, m - k - 1, 1);
      if (image != null && rightTau[k] != 0 && Math.abs(beta) > SAFE_ROW) {
        // The vector v is (row − βe₁)/(head − β).
        image.addScaled(-beta, a.block(k + 1, k + 1, m - k - 1, 1));
        x.addScaled(rightTau[k] / (head - beta), image);
      } else {
        x.addProduct(rightTau[k], remaining.rowRange(1, m - k), v);
      }
      x.addProduct(
          -rightTau[k], left.block(k + 1, 0, m - k - 1, used + 1), pending.transposeTimes(v));
    }
    int done = first + count;
    a.block(done, done, m - done, n - done)
        .addTimesTranspose(-1, left.rowRange(done, m), right.rowRange(done, n));
  }

  /**
   * Adds τAᵀu to y, subtracts it from the row, and returns A·row without its first entry. Each
   * column of A is fetched once for both products (Howell and others, 2008).
   */
  private RealMatrix bothProducts(
      RealMatrix rest, double tau, RealMatrix u, RealMatrix y, RealMatrix row) {
    int height = rest.rows() - 1;
    int groups = (rest.columns() + GROUP - 1) / GROUP;
    Workers.split(
        groups,
        1,
        2.0 * height * rest.columns(),
        (from, to) -> {
          double[] dots = new double[CACHED];
          for (int group = from; group < to; group++) {
            RealMatrix image = images.block(0, group, height, 1);
            image.fill(0);
            int end = Math.min(rest.columns(), (group + 1) * GROUP);
            for (int j = group * GROUP; j < end; j += CACHED) {
              int count = Math.min(CACHED, end - j);
              Arrays.fill(dots, 0);
              Vectors.addDots(
                  height + 1,
                  count,
                  tau,
                  rest.operand().from(0, j),
                  u.data(),
                  u.index(0, 0),
                  dots,
                  0);
              for (int i = 0; i < count; i++) {
                y.add(j + i, 0, dots[i]);
                row.add(j + i, 0, -dots[i]);
              }
              Vectors.addColumns(
                  height,
                  count,
                  1,
                  rest.operand().from(1, j),
                  row.operand().from(j, 0),
                  image.data(),
                  image.index(0, 0));
            }
          }
        });
    RealMatrix sum = images.block(0, 0, height, 1);
    for (int group = 1; group < groups; group++) {
      sum.addScaled(1, images.block(0, group, height, 1));
    }
    return sum;
  }

  /** Generates a reflector in place, and writes its vector out with the leading 1. */
  private static double generate(RealMatrix x, RealMatrix vector) {
    double tau = Reflectors.generate(x);
    vector.assign(x);
    vector.set(0, 0, 1);
    return tau;
  }
}
