package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;

/** A plain projection on orthonormal bases. It interpolates only where its own K is invertible. */
record Projected(SmallModel model, RealMatrix normsOfEv, RealMatrix normsOfAv) {
  /** A pivot this small may be nothing but rounding errors. */
  static final double NOISE = 8 * Roundoff.EPSILON;

  /** Returns the least singular value of WᵀKV, each column relative to that of KV. */
  double pivotAt(Point point) {
    if (model.order() == 0) {
      return 1;
    }
    double[] weights = new double[model.order()];
    for (int j = 0; j < weights.length; j++) {
      double size =
          point.infinite()
              ? normsOfEv.get(j, 0)
              : point.value().abs() * normsOfEv.get(j, 0) + normsOfAv.get(j, 0);
      weights[j] = size == 0 ? 1 : 1 / size;
    }
    return point
        .combine(model.e(), model.a())
        .transpose()
        .rowsScaledBy(weights)
        .smallestSingularValue();
  }
}
