package org.morcheck.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.ErrorCurve;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/** The gain and phase of a model and its reduction, and the gain of the error beside its bounds. */
public final class BodePlots {
  private static final int GRID_POINTS = 240;

  /** Above this size only the reduced model's poles are found: the original's cost O(n³). */
  private static final int MAX_STATES_FOR_POLES = 600;

  private final boolean discrete;
  private final List<Double> frequencies;
  private final List<Matrix> originalResponse;
  private final List<Matrix> reducedResponse;

  public BodePlots(
      LinearSystem original, LinearSystem reduced, Precision precision, Progress progress) {
    progress.start("Bode plots");
    // Double cannot draw an error that lies under its own rounding, nor a complex system.
    Engine engine =
        precision.isDouble() && original.isReal() && reduced.isReal()
            ? FastEngine.create()
            : ReferenceEngine.withDigits(precision.digits()).withProgress(progress);
    discrete = original.isDiscrete();
    Analysis ofOriginal = engine.analyze(original);
    Analysis ofReduced = engine.analyze(reduced.withSampleTime(original.sampleTime()));
    List<Scalar> poles = new ArrayList<>(polesIfRegular(ofReduced));
    if (original.states() <= MAX_STATES_FOR_POLES) {
      poles.addAll(polesIfRegular(ofOriginal));
    }
    frequencies = grid(poles, original);
    List<Rational> exact = frequencies.stream().map(Rational::of).toList();
    originalResponse = ofOriginal.frequencyResponse(exact);
    reducedResponse = ofReduced.frequencyResponse(exact);
  }

  private static List<Scalar> polesIfRegular(Analysis analysis) {
    try {
      return analysis.poles();
    } catch (BadInputException singularE) {
      return List.of();
    }
  }

  /**
   * A logarithmic grid about a decade beyond the poles, with the resonances added so no peak is
   * cut.
   */
  private static List<Double> grid(List<Scalar> poles, LinearSystem system) {
    List<Double> features =
        Frequencies.around(poles, system, GRID_POINTS).stream()
            .map(frequency -> Math.abs(frequency.doubleValue()))
            .filter(frequency -> frequency > 0)
            .toList();
    double fastest = features.stream().max(Double::compare).orElse(1.0);
    double slowest = features.stream().min(Double::compare).orElse(1.0);
    // Whole decades fill the frame, but a discrete response ends at the Nyquist frequency.
    double high = system.isDiscrete() ? fastest : 10 * nearestDecade(fastest);
    double low = nearestDecade(Math.max(slowest / 10, high * 1e-16));
    TreeSet<Double> grid = new TreeSet<>(features);
    for (int point = 0; point <= GRID_POINTS; point++) {
      grid.add(low * StrictMath.pow(high / low, (double) point / GRID_POINTS));
    }
    return List.copyOf(grid.tailSet(low));
  }

  private static double nearestDecade(double frequency) {
    return StrictMath.pow(10, Math.rint(StrictMath.log10(frequency)));
  }

  public List<Chart> charts(Optional<ErrorBounds> bounds) {
    boolean siso = originalResponse.get(0).rows() * originalResponse.get(0).columns() == 1;
    Axis frequency =
        Axis.log(
            discrete
                ? "frequency (rad per unit time), up to Nyquist"
                : "frequency (rad per unit time)");
    Axis gain = Axis.log(siso ? "gain" : "largest singular value");
    List<Series> error = new ArrayList<>();
    error.add(curve("error", Series.Style.LINE, index -> gain(errorAt(index))));
    bounds.ifPresent(
        known -> {
          error.add(level("upper bound", known.upper()));
          error.add(level("peak of the error", known.measured()));
          error.add(level("lower bound on the peak", known.lower()));
        });
    double[] originalPhase = phase(originalResponse);
    double[] reducedPhase = phase(reducedResponse);
    return List.of(
        new Chart(bounds.isPresent() ? "Error and its bounds" : "Error", frequency, gain, error),
        new Chart(
            "Bode plot: gain",
            frequency,
            gain,
            List.of(
                curve("original", Series.Style.LINE, index -> gain(originalResponse.get(index))),
                curve("reduced", Series.Style.DASHED, index -> gain(reducedResponse.get(index))))),
        new Chart(
            siso ? "Bode plot: phase" : "Bode plot: phase, input 1 to output 1",
            frequency,
            Axis.linear("degrees"),
            List.of(
                curve("original", Series.Style.LINE, index -> originalPhase[index]),
                curve("reduced", Series.Style.DASHED, index -> reducedPhase[index]))));
  }

  /** Returns the plot of a method's own error, on the same frequencies. */
  public Chart chart(ErrorCurve error) {
    List<Series> series = new ArrayList<>();
    series.add(
        curve(
            error.measure(),
            Series.Style.LINE,
            index -> error.gain().apply(Rational.of(frequencies.get(index))).doubleValue()));
    if (!error.bound().isInfinite()) {
      series.add(level("upper bound", error.bound()));
    }
    series.add(level("peak", error.peak()));
    return new Chart(
        "The " + error.measure(),
        Axis.log("frequency (rad per unit time)"),
        Axis.log("largest singular value"),
        series);
  }

  private Series curve(String label, Series.Style style, IntToDoubleFunction value) {
    return new Series(
        label,
        style,
        IntStream.range(0, frequencies.size())
            .mapToObj(index -> new Series.Point(frequencies.get(index), value.applyAsDouble(index)))
            .toList());
  }

  private Series level(String label, Rational value) {
    return Series.level(
        label + ", " + value.toString(4),
        value.doubleValue(),
        frequencies.get(0),
        frequencies.get(frequencies.size() - 1));
  }

  private Matrix errorAt(int index) {
    Matrix original = originalResponse.get(index);
    Matrix reduced = reducedResponse.get(index);
    return Matrix.of(
        original.rows(),
        original.columns(),
        (row, column) -> original.get(row, column).subtract(reduced.get(row, column)));
  }

  private static double gain(Matrix value) {
    return Gains.of(value).doubleValue();
  }

  private static double[] phase(List<Matrix> response) {
    double[] degrees = new double[response.size()];
    for (int index = 0; index < degrees.length; index++) {
      Scalar value = response.get(index).get(0, 0);
      double angle =
          Math.toDegrees(
              StrictMath.atan2(value.imaginary().doubleValue(), value.real().doubleValue()));
      degrees[index] =
          index == 0 ? angle : angle + 360 * Math.rint((degrees[index - 1] - angle) / 360);
    }
    return degrees;
  }
}
