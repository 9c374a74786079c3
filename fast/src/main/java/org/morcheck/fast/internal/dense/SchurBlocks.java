package org.morcheck.fast.internal.dense;

/**
 * Orthogonal similarities on the diagonal blocks of a quasi-triangular T, accumulated in the
 * columns of Z. Z may have any number of rows, or none.
 */
final class SchurBlocks {
  private final RealMatrix t;
  private final RealMatrix z;
  private final SmallSylvester sylvester = new SmallSylvester();
  private final RealMatrix trial = RealMatrix.zeros(4, 4);

  SchurBlocks(RealMatrix t, RealMatrix z) {
    this.t = t;
    this.z = z;
  }

  /** Makes the 2 × 2 block at an index standard, or triangular if its eigenvalues are real. */
  void standardize(int k) {
    if (t.get(k + 1, k) == 0 || isStandard(k)) {
      return;
    }
    if (!triangularize(k)) {
      double sum = t.get(k, k + 1) + t.get(k + 1, k);
      double difference = t.get(k, k) - t.get(k + 1, k + 1);
      double mean = 0.5 * (t.get(k, k) + t.get(k + 1, k + 1));
      Rotation twice = Rotation.zeroing(Math.abs(sum), -difference * Math.copySign(1, sum));
      rotate(Rotation.zeroing(1 + twice.c(), twice.s()), k, k, k + 2);
      t.set(k, k, mean);
      t.set(k + 1, k + 1, mean);
      if (t.get(k + 1, k) != 0 && !isStandard(k)) {
        triangularize(k);
      }
    }
  }

  private boolean isStandard(int k) {
    return t.get(k, k) == t.get(k + 1, k + 1)
        && Math.signum(t.get(k, k + 1)) * Math.signum(t.get(k + 1, k)) < 0;
  }

  /** Rotates an eigenvector to the front, unless the eigenvalues are complex. */
  private boolean triangularize(int k) {
    double a = t.get(k, k);
    double b = t.get(k, k + 1);
    double c = t.get(k + 1, k);
    double d = t.get(k + 1, k + 1);
    double p = 0.5 * (a - d);
    double size = Math.max(Math.abs(p), Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c)));
    double scale = Roundoff.normalizer(size);
    double discriminant = (p * scale) * (p * scale) + (b * scale) * (c * scale);
    if (discriminant < 0) {
      return false;
    }
    double root = p + Math.copySign(Math.sqrt(discriminant) / scale, p);
    double shift = root == 0 ? 0 : b / root * c;
    rotate(Rotation.zeroing(root, c), k, k, k + 2);
    t.set(k, k, a + shift);
    t.set(k + 1, k + 1, d - shift);
    t.set(k, k + 1, b - c);
    t.set(k + 1, k, 0);
    return true;
  }

  /**
   * Moves the block that starts at {@code from} up to start at {@code to}. Returns false, and
   * leaves it on the way, if it meets eigenvalues too close to exchange stably.
   */
  boolean moveUp(int from, int to) {
    int size = QuasiTriangular.blockFrom(t, from);
    for (int at = from; at > to; ) {
      int above = QuasiTriangular.blockBefore(t, at);
      if (!swap(at - above, above, size)) {
        return false;
      }
      at -= above;
    }
    return true;
  }

  /** Exchanges adjacent blocks through their invariant subspace [X; I] (Bai and Demmel, 1993). */
  private boolean swap(int k, int upper, int lower) {
    int size = upper + lower;
    double first = t.get(k, k);
    double last = t.get(k + size - 1, k + size - 1);
    if (size == 2) {
      rotate(Rotation.zeroing(t.get(k, k + 1), last - first), k, k, k + 2);
    } else if (!(upper == 1 ? swapPastSingle(k) : swapPastPair(k, lower))) {
      return false;
    }
    for (int j = k; j < k + lower; j++) {
      for (int i = k + lower; i < k + size; i++) {
        t.set(i, j, 0);
      }
    }
    if (lower == 1) {
      t.set(k, k, last);
    } else {
      standardize(k);
    }
    if (upper == 1) {
      t.set(k + lower, k + lower, first);
    } else {
      standardize(k + lower);
    }
    return true;
  }

  private boolean swapPastSingle(int k) {
    double[] x = sylvester.invariantSubspace(t, k, 1, 2);
    Rotation first = Rotation.zeroing(x[0], 1);
    Rotation second = Rotation.zeroing(-first.s() * x[1], 1);
    double limit = startTrial(k, 3);
    first.applyToRows(trial, 0, 0, 3);
    second.applyToRows(trial, 1, 0, 3);
    first.applyToColumns(trial, 0, 0, 3);
    second.applyToColumns(trial, 1, 0, 3);
    if (!trialDecouples(2, 3, limit)) {
      return false;
    }
    rotate(first, k, k, k + 3);
    rotate(second, k + 1, k, k + 3);
    return true;
  }

  private boolean swapPastPair(int k, int lower) {
    int size = 2 + lower;
    double[] x = sylvester.invariantSubspace(t, k, 2, lower);
    ShortReflector first = ShortReflector.zeroing(x[0], x[1], 1);
    double step = -first.tau() * (x[2] + first.v1() * x[3]);
    ShortReflector second = ShortReflector.zeroing(x[3] + step * first.v1(), step * first.v2(), 1);
    double limit = startTrial(k, size);
    for (int j = 0; j < lower; j++) {
      (j == 0 ? first : second).applyToRows(trial, j, 0, size);
      (j == 0 ? first : second).applyToColumns(trial, j, 0, size);
    }
    if (!trialDecouples(lower, size, limit)) {
      return false;
    }
    for (int j = 0; j < lower; j++) {
      ShortReflector reflector = j == 0 ? first : second;
      reflector.applyToRows(t, k + j, k, t.columns());
      reflector.applyToColumns(t, k + j, 0, k + size);
      reflector.applyToColumns(z, k + j, 0, z.rows());
    }
    return true;
  }

  /** Copies the two blocks, and returns how large an entry may be set to zero afterwards. */
  private double startTrial(int k, int size) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        trial.set(i, j, t.get(k + i, k + j));
        sum += Math.abs(t.get(k + i, k + j));
      }
    }
    return 5 * Roundoff.EPSILON * sum + Roundoff.TINY;
  }

  private boolean trialDecouples(int lower, int size, double limit) {
    for (int j = 0; j < lower; j++) {
      for (int i = lower; i < size; i++) {
        if (!(Math.abs(trial.get(i, j)) <= limit)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Rotates states k and k + 1, which lie in a diagonal block from one index up to another. */
  private void rotate(Rotation rotation, int k, int from, int to) {
    rotation.applyToRows(t, k, from, t.columns());
    rotation.applyToColumns(t, k, 0, to);
    rotation.applyToColumns(z, k, 0, z.rows());
  }
}
