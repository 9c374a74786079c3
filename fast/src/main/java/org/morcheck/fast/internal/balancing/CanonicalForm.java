package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;

/** The balanced canonical form of a SISO system with distinct values (Ober, 1987). */
public final class CanonicalForm {
  private CanonicalForm() {}

  /** Returns aᵢⱼ = −bᵢbⱼ/(sᵢsⱼσᵢ + σⱼ), bᵢ &gt; 0 and cᵢ = sᵢbᵢ, or its bilinear image. */
  public static StateSpace of(Balancing balancing) {
    int n = balancing.minimalOrder();
    double[] values = balancing.values();
    for (int k = 1; k < n; k++) {
      if (balancing.errors().splits(k)) {
        throw new NoAnswerException(
            "The canonical form needs distinct Hankel singular values, but "
                + Rational.of(values[k]).toString(6)
                + " is repeated as far as double precision can tell. Use the balanced realisation, or --engine reference.");
      }
    }
    StateSpace balanced = balancing.truncated(n);
    StateSpace continuous = balanced.isDiscrete() ? balanced.bilinear() : balanced;
    double[] gains = new double[n];
    double[] signs = new double[n];
    for (int k = 0; k < n; k++) {
      gains[k] =
          Math.sqrt(Math.abs(continuous.b().get(k, 0)))
              * Math.sqrt(Math.abs(continuous.c().get(0, k)));
      signs[k] =
          Math.copySign(1, continuous.b().get(k, 0)) * Math.copySign(1, continuous.c().get(0, k));
    }
    StateSpace canonical =
        continuous.with(
            RealMatrix.of(
                n,
                n,
                (i, j) -> -gains[i] / (signs[i] * signs[j] * values[i] + values[j]) * gains[j]),
            RealMatrix.wrap(n, 1, gains),
            RealMatrix.of(1, n, (i, j) -> signs[j] * gains[j]));
    return balanced.isDiscrete()
        ? canonical.bilinear().withSampleTime(balanced.sampleTime())
        : canonical;
  }
}
