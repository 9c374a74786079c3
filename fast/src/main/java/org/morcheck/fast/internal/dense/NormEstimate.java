package org.morcheck.fast.internal.dense;

import java.util.function.UnaryOperator;

/** The 1-norm of an operator from a few products with it (Hager, 1984; Higham, 1988). */
public final class NormEstimate {
  private static final int MAX_STEPS = 5;

  private NormEstimate() {}

  /** Returns a lower bound on the norm of an n × n operator, which is rarely 3 times too low. */
  public static double oneNorm(
      int n, UnaryOperator<RealMatrix> times, UnaryOperator<RealMatrix> transposeTimes) {
    RealMatrix alternating =
        RealMatrix.of(n, 1, (i, j) -> (i % 2 == 0 ? 1 : -1) * (1 + (double) i / n));
    double estimate = times.apply(alternating).oneNorm() / alternating.oneNorm();
    RealMatrix x = RealMatrix.of(n, 1, (i, j) -> 1.0 / n);
    for (int step = 0; step < MAX_STEPS; step++) {
      RealMatrix image = times.apply(x);
      estimate = Math.max(estimate, image.oneNorm());
      RealMatrix gradient =
          transposeTimes.apply(RealMatrix.of(n, 1, (i, j) -> Math.copySign(1, image.get(i, 0))));
      double steepest = gradient.maxAbs();
      if (!Double.isFinite(steepest) || (step > 0 && steepest <= gradient.dot(x))) {
        break;
      }
      int best = 0;
      while (Math.abs(gradient.get(best, 0)) < steepest) {
        best++;
      }
      x = RealMatrix.zeros(n, 1);
      x.set(best, 0, 1);
    }
    return estimate;
  }
}
