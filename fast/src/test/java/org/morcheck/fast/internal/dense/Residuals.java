package org.morcheck.fast.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

/** Residuals as ratios to n·ε·scale, which a backward stable method keeps of order 1. */
public final class Residuals {
  private static final double LIMIT = 10;

  private Residuals() {}

  /** Asserts that two matrices agree to rounding errors on the given scale. */
  public static void assertClose(RealMatrix actual, RealMatrix expected, double scale) {
    int n = Math.max(1, Math.max(actual.rows(), actual.columns()));
    double residual = actual.minus(expected).norm();
    assertThat(residual == 0 ? 0 : residual / scale / (n * Roundoff.EPSILON))
        .as("residual ratio")
        .isLessThan(LIMIT);
  }

  static void assertClose(ComplexMatrix actual, ComplexMatrix expected, double scale) {
    assertClose(actual.realForm(), expected.realForm(), scale);
  }

  static void assertOrthonormal(RealMatrix q) {
    assertClose(q.transposeTimes(q), RealMatrix.identity(q.columns()), Math.sqrt(q.rows()));
  }
}
