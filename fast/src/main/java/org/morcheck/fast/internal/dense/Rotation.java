package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;

/** The plane rotation G = [c, s; −s, c]. */
public record Rotation(double c, double s) {
  /** Returns the rotation that maps (x, y) to (r, 0), with r ≥ 0. */
  public static Rotation zeroing(double x, double y) {
    double r = Vectors.hypot(x, y);
    if (r == 0) {
      return new Rotation(1, 0);
    }
    return r < Roundoff.TINY
        ? zeroing(x / Roundoff.TINY, y / Roundoff.TINY)
        : new Rotation(x / r, y / r);
  }

  /** Multiplies rows k and k + 1 by G, in the columns from one up to another. */
  public void applyToRows(RealMatrix a, int k, int from, int to) {
    double[] data = a.data();
    for (int j = from, at = a.index(k, from); j < to; j++, at += a.stride()) {
      double x = data[at];
      double y = data[at + 1];
      data[at] = c * x + s * y;
      data[at + 1] = c * y - s * x;
    }
  }

  /** Multiplies columns k and k + 1 by Gᵀ, in the rows from one up to another. */
  public void applyToColumns(RealMatrix a, int k, int from, int to) {
    Vectors.rotate(to - from, c, s, a.data(), a.index(from, k), a.index(from, k + 1));
  }
}
