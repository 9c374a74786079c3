package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.dense.Roundoff;

/** A plain projection on orthonormal bases. It interpolates only where its own K is invertible. */
final class Projected {
  /** A pivot this small may be nothing but rounding errors. */
  static final double NOISE = 8 * Roundoff.EPSILON;

  private final SmallModel model;
  private final double[] normsOfEv;
  private final double[] normsOfAv;

  Projected(SmallModel model, double[] normsOfEv, double[] normsOfAv) {
    this.model = model;
    this.normsOfEv = normsOfEv;
    this.normsOfAv = normsOfAv;
  }

  SmallModel model() {
    return model;
  }

  /** Returns the least singular value of WᵀKV, each column relative to that of KV. */
  double pivotAt(Point point) {
    if (model.order() == 0) {
      return 1;
    }
    double[] weights = new double[model.order()];
    for (int j = 0; j < weights.length; j++) {
      double size =
          point.infinite() ? normsOfEv[j] : point.value().abs() * normsOfEv[j] + normsOfAv[j];
      weights[j] = size == 0 ? 1 : 1 / size;
    }
    return point
        .combine(model.e(), model.a())
        .transpose()
        .rowsScaledBy(weights)
        .smallestSingularValue();
  }
}
