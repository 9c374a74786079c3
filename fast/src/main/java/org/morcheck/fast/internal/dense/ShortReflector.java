package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Fused;
import org.morcheck.fast.internal.kernel.Vectors;

/** The reflector I − τvvᵀ with v = (1, v1, v2), which maps some vector to (β, 0, 0). */
record ShortReflector(double tau, double v1, double v2, double beta) {
  static ShortReflector zeroing(double x, double y, double z) {
    double squares = x * x + y * y + z * z;
    double scale = 1;
    if (!(squares > 0x1p-900 && squares < 0x1p900)) {
      scale = Roundoff.normalizer(Math.abs(x) + Math.abs(y) + Math.abs(z));
      squares = (x * scale) * (x * scale) + (y * scale) * (y * scale) + (z * scale) * (z * scale);
    }
    boolean identity = y == 0 && z == 0;
    double beta = -Math.copySign(Math.sqrt(squares), x);
    double pivot = x * scale - beta;
    return new ShortReflector(
        identity ? 0 : -pivot / beta,
        identity ? 0 : y * scale / pivot,
        identity ? 0 : z * scale / pivot,
        identity ? x : beta / scale);
  }

  /** Reflects rows k to k + 2, in the columns from one up to another. */
  void applyToRows(RealMatrix a, int k, int from, int to) {
    double[] data = a.data();
    int stride = a.stride();
    for (int j = from, at = a.index(k, from); j < to; j++, at += stride) {
      double x = data[at];
      double y = data[at + 1];
      double z = data[at + 2];
      double step = Fused.multiplyAdd(z, v2, Fused.multiplyAdd(y, v1, x)) * -tau;
      data[at] = x + step;
      data[at + 1] = Fused.multiplyAdd(step, v1, y);
      data[at + 2] = Fused.multiplyAdd(step, v2, z);
    }
  }

  /** Reflects columns k to k + 2, in the rows from one up to another. */
  void applyToColumns(RealMatrix a, int k, int from, int to) {
    Vectors.reflect(to - from, tau, v1, v2, a.data(), a.index(from, k), a.stride());
  }
}
