package org.morcheck.fast.internal.dense;

/**
 * A = QBPᵀ with B upper bidiagonal, for a matrix with no more columns than rows. Panels delay their
 * updates (Dongarra, Hammarling and Sorensen, 1989), so half the 4mn² − 4n³/3 operations are
 * products.
 */
final class Bidiagonal {
  private final RealMatrix a;
  private final RealMatrix rightVectors;
  private final double[] leftTau;
  private final double[] rightTau;
  private final double[] diagonal;
  private final double[] superdiagonal;

  /** Takes the matrix over. */
  Bidiagonal(RealMatrix owned) {
    a = owned;
    int n = a.columns();
    int above = Math.max(0, n - 1);
    rightVectors = RealMatrix.zeros(n, above);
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
      RealMatrix y = right.block(k + 1, used, rest, 1);
      y.addTransposeTimes(leftTau[k], a.block(k, k + 1, m - k, rest), u);
      y.addProduct(
          -leftTau[k],
          right.block(k + 1, 0, rest, used),
          left.block(k, 0, m - k, used).transposeTimes(u));

      RealMatrix row = rightVectors.block(k + 1, k, rest, 1);
      RealMatrix pending = right.block(k + 1, 0, rest, used + 1);
      row.assign(a.block(k, k + 1, 1, rest).transpose());
      row.addTimesTranspose(-1, pending, left.block(k, 0, 1, used + 1));
      RealMatrix v = right.block(k + 1, used + 1, rest, 1);
      rightTau[k] = generate(row, v);
      superdiagonal[k] = row.get(0, 0);
      RealMatrix x = left.block(k + 1, used + 1, m - k - 1, 1);
      x.addProduct(rightTau[k], a.block(k + 1, k + 1, m - k - 1, rest), v);
      x.addProduct(
          -rightTau[k], left.block(k + 1, 0, m - k - 1, used + 1), pending.transposeTimes(v));
    }
    int done = first + count;
    a.block(done, done, m - done, n - done)
        .addTimesTranspose(-1, left.rowRange(done, m), right.rowRange(done, n));
  }

  /** Generates a reflector in place, and writes its vector out with the leading 1. */
  private static double generate(RealMatrix x, RealMatrix vector) {
    double tau = Reflectors.generate(x);
    vector.assign(x);
    vector.set(0, 0, 1);
    return tau;
  }
}
