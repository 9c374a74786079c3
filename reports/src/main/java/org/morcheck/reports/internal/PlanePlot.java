package org.morcheck.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/** Draws the poles of two systems in the complex plane, with the points where they interpolate. */
public final class PlanePlot {
  /** Up to so many states the points take the fast engine under a second or two. */
  private static final int CHEAP_IN_DOUBLE = 300;

  private static final int CHEAP_IN_THE_REFERENCE = 50;

  /** The view reaches this far beyond the poles; an interpolation point may be nearly infinite. */
  private static final double REACH = 2;

  /** The reduced poles get a closer view if they fill less than this part of the whole one. */
  private static final double CROWDED = 0.2;

  private static final int CIRCLE_STEPS = 96;

  private final List<Scalar> originalPoles;
  private final List<Scalar> reducedPoles;
  private final List<Scalar> points;
  private final boolean discrete;

  /** Finds the poles with an engine, and takes the points as given; there may be none. */
  public PlanePlot(
      LinearSystem original, LinearSystem reduced, InterpolationSet points, Engine engine) {
    originalPoles = engine.analyze(original).poles();
    reducedPoles = engine.analyze(reduced).poles();
    this.points = points.points();
    discrete = original.isDiscrete();
  }

  /** Returns the charts of a small pair to which the embedding theorem applies, or else none. */
  public static List<Chart> ifCheap(
      LinearSystem original, LinearSystem reduced, Precision precision) {
    boolean inDouble = precision.isDouble() && original.isReal() && reduced.isReal();
    if (original.states() > (inDouble ? CHEAP_IN_DOUBLE : CHEAP_IN_THE_REFERENCE)) {
      return List.of();
    }
    Engine engine =
        inDouble ? FastEngine.create() : ReferenceEngine.withDigits(Precision.DOUBLE.digits());
    try {
      InterpolationSet points =
          ErrorZero.interpolationPoints(engine.truncation().errorZeros(original, reduced));
      return new PlanePlot(original, reduced, points, engine).charts();
    } catch (MorcheckException doesNotApply) {
      return List.of();
    }
  }

  /** Returns a view of all poles, and a closer one if the reduced poles are lost in it. */
  public List<Chart> charts() {
    double near = radius(reducedPoles);
    double whole = Math.max(near, radius(originalPoles));
    Chart all = chart(points.isEmpty() ? "Poles" : "Poles and interpolation points", whole);
    return near > 0 && near < CROWDED * whole
        ? List.of(all, chart("Near the reduced poles", near))
        : List.of(all);
  }

  private double radius(List<Scalar> poles) {
    return REACH
        * poles.stream().mapToDouble(PlanePlot::modulus).reduce(discrete ? 1 : 0, Math::max);
  }

  private static double modulus(Scalar value) {
    return Math.hypot(value.real().doubleValue(), value.imaginary().doubleValue());
  }

  private Chart chart(String title, double radius) {
    List<Series> series = new ArrayList<>();
    series.add(markers("poles of the original", Series.Style.DOTS, originalPoles, radius));
    series.add(markers("poles of the reduced model", Series.Style.CROSSES, reducedPoles, radius));
    if (!points.isEmpty()) {
      series.add(markers("interpolation points", Series.Style.RINGS, points, radius));
    }
    if (discrete) {
      series.add(
          new Series(
              "unit circle",
              Series.Style.GUIDE,
              IntStream.rangeClosed(0, CIRCLE_STEPS)
                  .mapToDouble(step -> 2 * Math.PI * step / CIRCLE_STEPS)
                  .mapToObj(angle -> new Series.Point(StrictMath.cos(angle), StrictMath.sin(angle)))
                  .toList()));
    }
    return new Chart(title, Axis.linear("real part"), Axis.linear("imaginary part"), series);
  }

  private static Series markers(
      String label, Series.Style style, List<Scalar> values, double radius) {
    List<Series.Point> shown =
        values.stream()
            .filter(value -> modulus(value) <= radius)
            .map(
                value ->
                    new Series.Point(value.real().doubleValue(), value.imaginary().doubleValue()))
            .toList();
    int hidden = values.size() - shown.size();
    return new Series(
        hidden == 0 ? label : label + " (" + hidden + " more further out)", style, shown);
  }
}
