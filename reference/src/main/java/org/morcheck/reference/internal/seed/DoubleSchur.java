package org.morcheck.reference.internal.seed;

import java.util.Optional;
import org.morcheck.reference.internal.Parallel;

/** A = ZTZ* in complex double, by Householder's reduction and explicitly shifted QR steps. */
final class DoubleSchur {
  private static final double ROUNDOFF = 0x1p-53;
  private static final int MAX_STEPS = 300;
  private static final int STEPS_BETWEEN_ODD_SHIFTS = 10;

  /** So many rows stay in cache, and their chains of dependent updates overlap. */
  private static final int ROWS_AT_A_TIME = 8;

  final Doubles t;

  /** Z*, which has no columns if only eigenvalues are wanted. */
  final Doubles adjoint;

  private final int n;

  private DoubleSchur(Doubles a, boolean vectors) {
    t = a;
    n = a.rows();
    adjoint = vectors ? Doubles.identity(n) : new Doubles(n, 0);
  }

  /** Overwrites a matrix whose largest entry is near 1; gives nothing if QR does not converge. */
  static Optional<DoubleSchur> of(Doubles a, boolean vectors) {
    DoubleSchur schur = new DoubleSchur(a, vectors);
    for (int k = 0; k + 2 < schur.n; k++) {
      schur.clearColumn(k);
    }
    return schur.iterate() ? Optional.of(schur) : Optional.empty();
  }

  /** Applies I − u*u from both sides, for the row u that clears column k under the subdiagonal. */
  private void clearColumn(int k) {
    Doubles u = new Doubles(1, n);
    for (int i = k + 1; i < n; i++) {
      u.re[0][i] = t.re[i][k];
      u.im[0][i] = -t.im[i][k];
    }
    double norm = u.rowNorm(0);
    if (norm > ROUNDOFF * ROUNDOFF) {
      double first = u.abs(0, k + 1);
      boolean hasPhase = first > ROUNDOFF * norm;
      u.re[0][k + 1] += hasPhase ? norm * u.re[0][k + 1] / first : norm;
      u.im[0][k + 1] += hasPhase ? norm * u.im[0][k + 1] / first : 0;
      u.scaleRow(0, Math.sqrt(2) / u.rowNorm(0), 0);
      Parallel.forEach(
          0,
          2,
          (long) n * (n - k) / Long.SIZE,
          side -> reflectRows(side == 0 ? t : adjoint, u, k + 1, side == 0 ? k : 0));
      Parallel.forEach(0, n, (n - k) / Long.SIZE, i -> t.subtractComponent(i, u, 0, k + 1));
    }
    for (int i = k + 2; i < n; i++) {
      t.re[i][k] = 0;
      t.im[i][k] = 0;
    }
  }

  private void reflectRows(Doubles matrix, Doubles u, int firstRow, int firstColumn) {
    Doubles sum = new Doubles(1, matrix.columns);
    for (int i = firstRow; i < n; i++) {
      sum.addRow(0, u.re[0][i], u.im[0][i], matrix, i, firstColumn);
    }
    for (int i = firstRow; i < n; i++) {
      matrix.addRow(i, -u.re[0][i], u.im[0][i], sum, 0, firstColumn);
    }
  }

  private boolean iterate() {
    int steps = 0;
    int last = n - 1;
    while (last > 0 && steps < MAX_STEPS) {
      int first = last;
      while (first > 0 && t.abs(first, first - 1) > ROUNDOFF) {
        first--;
      }
      if (first > 0) {
        t.re[first][first - 1] = 0;
        t.im[first][first - 1] = 0;
      }
      if (first == last) {
        last--;
        steps = 0;
      } else if (++steps % STEPS_BETWEEN_ODD_SHIFTS == 0) {
        double kick = t.abs(last, last - 1);
        step(first, last, t.re[last][last] + 0.75 * kick, t.im[last][last] + 0.4 * kick);
      } else {
        wilkinsonStep(first, last);
      }
    }
    return last <= 0;
  }

  /** Shifts by d + h − √(h² + bc), the eigenvalue of [a b; c d] nearer to d; h = (a − d)/2. */
  private void wilkinsonStep(int first, int last) {
    int k = last - 1;
    double hx = (t.re[k][k] - t.re[last][last]) / 2;
    double hy = (t.im[k][k] - t.im[last][last]) / 2;
    double x = hx * hx - hy * hy + t.re[k][last] * t.re[last][k] - t.im[k][last] * t.im[last][k];
    double y = 2 * hx * hy + t.re[k][last] * t.im[last][k] + t.im[k][last] * t.re[last][k];
    double larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
    double smaller = larger == 0 ? 0 : y / (2 * larger);
    double rootX = x >= 0 ? larger : smaller;
    double rootY = x >= 0 ? smaller : larger;
    double sign = rootX * hx + rootY * hy >= 0 ? 1 : -1;
    step(first, last, t.re[last][last] + hx - sign * rootX, t.im[last][last] + hy - sign * rootY);
  }

  private void step(int first, int last, double shiftX, double shiftY) {
    boolean whole = adjoint.columns > 0;
    shift(first, last, -shiftX, -shiftY);
    Turn[] turns = new Turn[last];
    for (int k = first; k < last; k++) {
      turns[k] = Turn.clearing(t, k);
      turns[k].applyToRows(t, k, k, last + 1);
      t.re[k + 1][k] = 0;
      t.im[k + 1][k] = 0;
    }
    int top = whole ? 0 : first;
    Parallel.forEach(
        0,
        3 + (last - top) / ROWS_AT_A_TIME,
        (last - first) / 4,
        task -> {
          if (task > 1) {
            turnColumns(turns, first, top + (task - 2) * ROWS_AT_A_TIME);
          } else if (whole) {
            for (int k = first; k < last; k++) {
              turns[k].applyToRows(task == 0 ? adjoint : t, k, task == 0 ? 0 : last + 1, n);
            }
          }
        });
    shift(first, last, shiftX, shiftY);
  }

  private void turnColumns(Turn[] turns, int first, int top) {
    for (int k = Math.max(first, top - 1); k < turns.length; k++) {
      for (int i = top; i < Math.min(top + ROWS_AT_A_TIME, k + 2); i++) {
        turns[k].applyAdjointToColumns(t.re[i], t.im[i], k);
      }
    }
  }

  private void shift(int first, int last, double x, double y) {
    for (int k = first; k <= last; k++) {
      t.re[k][k] += x;
      t.im[k][k] += y;
    }
  }

  /** The rotation [c s; −s̄ c] with s = x + iy. */
  private record Turn(double c, double x, double y) {
    static Turn clearing(Doubles t, int k) {
      double upper = t.abs(k, k);
      double lower = t.abs(k + 1, k);
      if (upper <= ROUNDOFF * ROUNDOFF * lower) {
        return new Turn(0, 1, 0);
      }
      double norm = Math.sqrt(upper * upper + lower * lower);
      double x = t.re[k][k] * t.re[k + 1][k] + t.im[k][k] * t.im[k + 1][k];
      double y = t.im[k][k] * t.re[k + 1][k] - t.re[k][k] * t.im[k + 1][k];
      return new Turn(upper / norm, x / (upper * norm), y / (upper * norm));
    }

    void applyToRows(Doubles matrix, int k, int first, int end) {
      double[] upperRe = matrix.re[k];
      double[] upperIm = matrix.im[k];
      double[] lowerRe = matrix.re[k + 1];
      double[] lowerIm = matrix.im[k + 1];
      for (int j = first; j < end; j++) {
        double a = upperRe[j];
        double b = upperIm[j];
        double p = lowerRe[j];
        double q = lowerIm[j];
        upperRe[j] = c * a + x * p - y * q;
        upperIm[j] = c * b + x * q + y * p;
        lowerRe[j] = c * p - x * a - y * b;
        lowerIm[j] = c * q - x * b + y * a;
      }
    }

    void applyAdjointToColumns(double[] re, double[] im, int k) {
      double a = re[k];
      double b = im[k];
      double p = re[k + 1];
      double q = im[k + 1];
      re[k] = c * a + x * p + y * q;
      im[k] = c * b + x * q - y * p;
      re[k + 1] = c * p - x * a + y * b;
      im[k + 1] = c * q - x * b - y * a;
    }
  }
}
