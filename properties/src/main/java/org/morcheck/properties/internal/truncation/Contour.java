package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;

/**
 * The curve along which two modal models are compared: the boundary, or a curve a little outside it
 * if an integrator or an undamped mode is kept.
 *
 * @param offset how far outside; 0 for the boundary
 */
record Contour(Trial trial, double offset) {
  /** An odd fraction, so that the curve passes through no pole. */
  private static final double FRACTION = 0.1171875;

  /** A mode within so many rounding errors of the boundary may be meant to lie on it. */
  private static final int ON_BOUNDARY = 1000;

  static Contour boundary(Trial trial) {
    return new Contour(trial, 0);
  }

  /** Leaves the boundary by a fraction of the slowest rate that is clearly not zero. */
  static Contour around(ModalDetails truth, Trial trial, boolean testedTouchesBoundary) {
    Contour boundary = boundary(trial);
    double[] rates =
        Stream.concat(truth.kept().stream(), truth.dropped().stream())
            .flatMap(mode -> mode.poles().stream())
            .mapToDouble(boundary::rate)
            .toArray();
    double fastest =
        Math.max(Arrays.stream(rates).max().orElse(0), trial.original().isDiscrete() ? 1 : 0);
    double noise = Figures.times(ON_BOUNDARY, trial.standard().roundoff()).doubleValue();
    // Rounding scatters a multiple pole, but leaves its centre on the boundary.
    boolean touches =
        truth.kept().stream()
            .anyMatch(
                mode ->
                    Math.abs(
                            mode.poles().stream()
                                .mapToDouble(boundary::depth)
                                .average()
                                .orElseThrow())
                        <= noise * fastest);
    if (!touches && !testedTouchesBoundary) {
      return boundary;
    }
    double clear = Math.cbrt(noise) * fastest;
    double slowest = Arrays.stream(rates).filter(rate -> rate > clear).min().orElse(1);
    return new Contour(
        trial,
        (float) (FRACTION * (trial.original().isDiscrete() ? Math.min(1, slowest) : slowest)));
  }

  boolean isShifted() {
    return offset > 0;
  }

  /** Returns the system that has on the boundary the values that this one has on the curve. */
  LinearSystem shift(LinearSystem system) {
    if (!isShifted()) {
      return system;
    }
    Matrix a = system.a();
    Matrix subtracted = system.isDiscrete() ? a : Systems.eOf(system);
    Scalar factor = Scalar.of(offset);
    Matrix shifted =
        Matrix.of(
            a.rows(),
            a.columns(),
            (i, j) -> a.get(i, j).subtract(factor.multiply(subtracted.get(i, j))));
    return Systems.with(system, shifted, system.b(), system.c(), system.d());
  }

  Check annotate(Check check) {
    return isShifted()
        ? Checks.amend(
            check,
            check.verdict(),
            Rational.of(offset).toString(2) + " outside the boundary, where a pole lies")
        : check;
  }

  /**
   * Returns how far other poles are from the given ones: the largest relative difference of the two
   * characteristic polynomials, at a point beside each pole that is as far from it as the curve.
   */
  Function<List<Scalar>, Rational> distanceFrom(List<Scalar> poles) {
    int bits = Accuracy.bitsOf(2 * trial.standard().referenceDigits());
    List<Complex> points = new ArrayList<>();
    for (Scalar pole : poles) {
      double step = Math.abs(depth(pole)) + offset;
      step = step > 0 ? step : FRACTION * Math.max(rate(pole), 1);
      points.add(Complex.of(pole, bits).add(Complex.of(0.643 * step, 0.766 * step, bits)));
    }
    List<Complex> exact = polynomial(poles, points);
    return others -> {
      List<Complex> found = polynomial(others, points);
      return Figures.max(
          IntStream.range(0, points.size())
              .mapToObj(
                  i ->
                      Figures.ratio(
                          found.get(i).subtract(exact.get(i)).abs().toDecimal(8),
                          exact.get(i).abs().toDecimal(8))));
    };
  }

  private static List<Complex> polynomial(List<Scalar> roots, List<Complex> points) {
    List<Complex> values = new ArrayList<>(Collections.nCopies(points.size(), Complex.ONE));
    for (Scalar exact : roots) {
      Complex root = Complex.of(exact, points.get(0).bits());
      for (int i = 0; i < points.size(); i++) {
        values.set(i, values.get(i).multiply(points.get(i).subtract(root)));
      }
    }
    return values;
  }

  /** In discrete time it is (1 − |z|²)/(1 + |z|), which does not cancel. */
  private double depth(Scalar pole) {
    return trial.original().isDiscrete()
        ? Rational.ONE.subtract(pole.absSquared()).doubleValue()
            / (1 + Figures.abs(pole).doubleValue())
        : -pole.real().doubleValue();
  }

  /** Returns the distance from s = 0, or z = 1. */
  private double rate(Scalar pole) {
    return Figures.abs(trial.original().isDiscrete() ? pole.subtract(Scalar.ONE) : pole)
        .doubleValue();
  }
}
