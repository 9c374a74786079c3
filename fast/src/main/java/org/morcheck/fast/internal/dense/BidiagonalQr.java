package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.NoAnswerException;

/**
 * The QR iteration on a bidiagonal matrix, with zero shifts wherever a shift would cost small
 * singular values their relative accuracy (Demmel and Kahan, 1990). It takes O(n²).
 */
final class BidiagonalQr {
  private static final double TOLERANCE = 4 * Roundoff.EPSILON;

  private final double[] d;
  private final double[] e;
  private final RotationLog left = new RotationLog();
  private final RotationLog right = new RotationLog();

  /** Overwrites the diagonal with the singular values, unsorted and up to sign. */
  BidiagonalQr(double[] diagonal, double[] superdiagonal) {
    d = diagonal;
    e = superdiagonal;
    int sweeps = 0;
    for (int last = d.length - 1; last > 0; ) {
      int first = last;
      while (first > 0 && e[first - 1] != 0) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (++sweeps > 100 * d.length + 1000) {
        throw new NoAnswerException(
            "The singular values did not converge in double precision. Use --engine reference.");
      } else {
        iterate(first, last);
      }
    }
  }

  RotationLog left() {
    return left;
  }

  RotationLog right() {
    return right;
  }

  /** Splits the unreduced block if an entry is negligible, and otherwise sweeps it once. */
  private void iterate(int first, int last) {
    if (Math.abs(e[last - 1]) <= TOLERANCE * Math.abs(d[last])) {
      e[last - 1] = 0;
      return;
    }
    double running = Math.abs(d[first]);
    double smallest = running;
    double largest = running;
    for (int k = first; k < last; k++) {
      double coupling = Math.abs(e[k]);
      if (coupling <= Math.max(TOLERANCE * running, Roundoff.TINY)) {
        e[k] = 0;
        return;
      }
      running = Math.abs(d[k + 1]) * (running / (running + coupling));
      smallest = Math.min(smallest, running);
      largest = Math.max(largest, Math.max(coupling, Math.abs(d[k + 1])));
    }
    left.startSweep(first, last);
    right.startSweep(first, last);
    if (100.0 * d.length * smallest <= largest) {
      sweepWithoutShift(first, last);
    } else {
      sweep(first, last, smallerValue(Math.abs(d[last - 1]), e[last - 1], Math.abs(d[last])));
    }
  }

  /** Returns the smaller singular value of [f, g; 0, h]. */
  private static double smallerValue(double f, double g, double h) {
    return f * (2 * h / (Vectors.hypot(f + h, g) + Vectors.hypot(f - h, g)));
  }

  private void sweep(int first, int last, double shift) {
    double f = (Math.abs(d[first]) - shift) * (Math.copySign(1, d[first]) + shift / d[first]);
    double g = e[first];
    for (int k = first; k < last; k++) {
      Rotation columns = Rotation.zeroing(f, g);
      if (k > first) {
        e[k - 1] = columns.c() * f + columns.s() * g;
      }
      f = columns.c() * d[k] + columns.s() * e[k];
      e[k] = columns.c() * e[k] - columns.s() * d[k];
      g = columns.s() * d[k + 1];
      d[k + 1] *= columns.c();
      Rotation rows = Rotation.zeroing(f, g);
      d[k] = rows.c() * f + rows.s() * g;
      f = rows.c() * e[k] + rows.s() * d[k + 1];
      d[k + 1] = rows.c() * d[k + 1] - rows.s() * e[k];
      if (k + 1 < last) {
        g = rows.s() * e[k + 1];
        e[k + 1] *= rows.c();
      }
      right.record(k, columns);
      left.record(k, rows);
    }
    e[last - 1] = f;
  }

  private void sweepWithoutShift(int first, int last) {
    double columnCosine = 1;
    double rowCosine = 1;
    double rowSine = 0;
    for (int k = first; k < last; k++) {
      double f = d[k] * columnCosine;
      Rotation columns = Rotation.zeroing(f, e[k]);
      double r = columns.c() * f + columns.s() * e[k];
      if (k > first) {
        e[k - 1] = rowSine * r;
      }
      f = rowCosine * r;
      double g = d[k + 1] * columns.s();
      Rotation rows = Rotation.zeroing(f, g);
      d[k] = rows.c() * f + rows.s() * g;
      columnCosine = columns.c();
      rowCosine = rows.c();
      rowSine = rows.s();
      right.record(k, columns);
      left.record(k, rows);
    }
    double h = d[last] * columnCosine;
    d[last] = h * rowCosine;
    e[last - 1] = h * rowSine;
  }
}
