package org.morcheck.fast.internal.analysis;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.balancing.GramianFactor;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Eigenvectors;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Lazy;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Estimates the relative errors of the figures of an analysis. The residuals of the factorisations,
 * against data moved by random rounding errors, are carried to first order into each figure. These
 * are statistical estimates, not bounds. A large system is measured only where a bound by norms
 * leaves doubt.
 */
public final class FigureErrors {
  /** Covers a sample that came out small, and the terms of second order. */
  private static final double SAFETY = 3;

  private static final double LEAST = 8 * Roundoff.EPSILON;

  /** A bound by norms that is this small saves the measurement of a large system. */
  private static final double GOOD_ENOUGH = 1e-8;

  private static final int SMALL = 300;
  private static final int SAMPLES = 3;

  private final Lazy<SchurSystem> form;
  private final Lazy<SplitSystem> split;
  private final Lazy<Balancing> stable;

  FigureErrors(Lazy<SchurSystem> form, Lazy<SplitSystem> split, Lazy<Balancing> stable) {
    this.form = form;
    this.split = split;
    this.stable = stable;
  }

  private static double measure(Part part, ToDoubleFunction<RoundingErrors> relativeChange) {
    SplittableRandom random = new SplittableRandom(1);
    double change =
        Stream.generate(() -> part.roundingErrors(random))
            .limit(part.system().states() <= SMALL ? SAMPLES : 1)
            .mapToDouble(relativeChange)
            .max()
            .orElseThrow();
    return Double.isNaN(change) ? Double.POSITIVE_INFINITY : LEAST + SAFETY * change;
  }

  private static double relative(double error, double value) {
    return error == 0 ? 0 : error / value;
  }

  /** Returns the error of a finite H2 norm. */
  public double h2(double norm) {
    Part part = split.get().stable();
    StateSpace system = part.system();
    double bound = form.get().relativeErrorBound();
    if (system.states() > SMALL && bound <= GOOD_ENOUGH) {
      return LEAST + bound;
    }
    GramianFactor factor = GramianFactor.of(system);
    return measure(part, errors -> relative(factor.h2Change(system, errors), norm));
  }

  /** Returns the error of a finite peak gain, at a frequency that in discrete time is an angle. */
  public double peakGain(double gain, double frequency) {
    Part part =
        split.get().kept().states() == 0
            ? split.get().stable()
            : form.get().part(form.get()::isClear);
    if (Double.isInfinite(frequency)) {
      return LEAST;
    }
    Complex point = part.system().domain().point(frequency);
    ComplexMatrix value = part.factored().valueAt(point);
    return measure(
        part,
        errors ->
            relative(
                Math.abs(
                    value.plus(errors.changeAt(part.system(), point)).spectralNorm()
                        - value.spectralNorm()),
                gain));
  }

  /** Returns the error of each Hankel singular value. */
  public double[] hankelValues() {
    double[] values = stable.get().values();
    double bound = form.get().relativeErrorBound();
    double[] errors =
        stable.get().errors().ofValues(bound <= GOOD_ENOUGH ? bound : Double.POSITIVE_INFINITY);
    return IntStream.range(0, values.length)
        .mapToDouble(k -> LEAST + relative(SAFETY * errors[k], values[k]))
        .toArray();
  }

  /**
   * Returns the largest error of a pole other than s = 0 or z = ±1, from δλ = y*δAx/y*x, in O(n³).
   */
  public double poles() {
    SchurSystem whole = form.get();
    int n = whole.poles().size();
    Schur triangular = new Schur(whole.triangular().a(), RealMatrix.identity(n));
    ComplexMatrix right = Eigenvectors.right(triangular);
    ComplexMatrix left = Eigenvectors.left(triangular);
    return measure(
        whole.part(pole -> true),
        errors -> {
          ComplexMatrix moved = ComplexMatrix.of(errors.formA()).times(right);
          return IntStream.range(0, n)
              .filter(k -> !whole.isOnBoundary(k) || whole.pole(k).im() != 0)
              .mapToDouble(
                  k ->
                      relative(
                          left.column(k).adjointTimes(moved.column(k)).norm(),
                          left.column(k).adjointTimes(right.column(k)).norm()
                              * whole.poles().get(k).abs()))
              .max()
              .orElse(0);
        });
  }

  /**
   * Returns whether a pole counts as lying on the boundary, though it was not computed exactly
   * there.
   */
  public boolean hasRoundedBoundaryPole() {
    SchurSystem whole = form.get();
    return IntStream.range(0, whole.poles().size())
        .anyMatch(k -> whole.pole(k).minus(whole.poles().get(k)).abs() > 0);
  }
}
