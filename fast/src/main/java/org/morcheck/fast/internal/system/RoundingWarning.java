package org.morcheck.fast.internal.system;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.model.Rational;

/** An error bound is that of exact arithmetic. This finds out whether rounding errors exceed it. */
public final class RoundingWarning {
  private static final int FREQUENCIES = 24;

  /** An attained bound is passed by a rounding error, which is not worth a word. */
  private static final double SLACK = 1.01;

  /** Nor is this relative error in a result that drops nothing. */
  private static final double EXACT = 1e-12;

  private RoundingWarning() {}

  /**
   * Returns a warning, or nothing. Unless the bound is far above all rounding errors, it samples
   * the error of the result, and adds that of the stable part itself, at the sharpest resonances
   * and across the poles' range.
   *
   * @param gain the size of the terms that H is summed from
   */
  public static List<String> of(Part stable, StateSpace reduced, double bound, double gain) {
    if (stable.system().states() == 0 || bound > 100 * stable.whole().relativeErrorBound() * gain) {
      return List.of();
    }
    FactoredSystem original = stable.factored();
    FactoredSystem result = SchurSystem.of(reduced).factored();
    RoundingErrors errors = stable.roundingErrors(new SplittableRandom(1));
    double[] sampled =
        points(stable.system())
            .mapToDouble(
                point ->
                    Math.max(
                        original.valueAt(point).minus(result.valueAt(point)).spectralNorm(),
                        errors.changeAt(stable.system(), point).spectralNorm()))
            .toArray();
    double error = Arrays.stream(sampled).filter(Double::isFinite).max().orElse(0);
    return error <= (bound == 0 ? EXACT * gain : SLACK * bound)
        ? List.of()
        : List.of(
            "Rounding errors of about "
                + Rational.of(error).toString(2)
                + " are likely to exceed the errorBound "
                + Rational.of(bound).toString(2)
                + ", which holds in exact arithmetic. Use --engine reference to meet it.");
  }

  private static Stream<Complex> points(StateSpace triangular) {
    TimeDomain domain = triangular.domain();
    List<Complex> poles =
        QuasiTriangular.eigenvalues(triangular.a()).stream()
            .filter(pole -> pole.im() >= 0)
            .sorted(Comparator.comparingDouble(domain::rate))
            .toList();
    return Stream.concat(
            IntStream.rangeClosed(0, FREQUENCIES)
                .mapToObj(k -> poles.get(k * (poles.size() - 1) / FREQUENCIES))
                .map(pole -> domain.frequencyOfRate(domain.rate(pole))),
            poles.stream()
                .sorted(Comparator.comparingDouble(domain::margin))
                .limit(FREQUENCIES)
                .map(domain::nearestFrequency))
        .distinct()
        .map(domain::point);
  }
}
