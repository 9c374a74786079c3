package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Which Hankel singular values double precision can tell from zero and from each other.
 *
 * <p>A bound by norms would hide the small values of a stiff system, which are far more accurate
 * than ε‖A‖ suggests. So the rounding errors that were in fact made are measured, and carried to
 * first order into each value. In a large system that is done only for values the bound leaves in
 * doubt.
 */
public final class HankelValueErrors {
  /** A value, or a gap, must exceed its measured error by this factor. */
  private static final double SAFETY = 10;

  /** Nothing is resolved below this multiple of the rounding level. */
  static final double LEAST = 4;

  /** Up to so many states every value is measured, and several times. */
  private static final int SMALL = 300;

  private static final int MOST_SAMPLES = 8;

  private final Balancing balancing;
  private final double[] values;
  private final double least;
  private final double normwiseBound;
  private final int firstMeasured;
  private final Errors errors;
  private final double floor;
  private @Nullable Errors allErrors;

  /**
   * The measured errors of each value, and of its gap to the one before; zero where none was
   * measured.
   */
  private static final class Errors {
    final double[] ofValue;
    final double[] ofGap;

    Errors(int count) {
      ofValue = new double[count];
      ofGap = new double[count];
    }
  }

  HankelValueErrors(Balancing balancing) {
    this.balancing = balancing;
    values = balancing.values();
    least = LEAST * balancing.roundingLevel();

    normwiseBound =
        values.length <= SMALL
            ? Double.POSITIVE_INFINITY
            : SAFETY
                * Roundoff.EPSILON
                * balancing.part().amplification()
                * balancing.observability().l().norm()
                * balancing.controllability().l().norm();
    int end = balancing.countAbove(least);
    firstMeasured = Math.min(end, balancing.countAbove(normwiseBound));
    errors = measure(firstMeasured, end);
    double level = least;
    for (int k = firstMeasured; k < end; k++) {
      if (values[k] <= SAFETY * errors.ofValue[k]) {
        level = Math.max(level, SAFETY * errors.ofValue[k]);
      }
    }
    floor = level;
  }

  /** Returns the level under which a value may stand for zero. */
  public double floor() {
    return floor;
  }

  /** Returns the largest error among the values that were measured. */
  public double largestError() {
    return Arrays.stream(errors.ofValue).max().orElse(0);
  }

  /**
   * Returns whether the value at an index, counted from zero, counts as a repeat of the one before.
   */
  public boolean repeats(int index) {
    return index > 0 && index < values.length && values[index] > floor && isClosed(index, errors);
  }

  /** Returns whether keeping so many values would split a repeated one, measuring if need be. */
  public boolean splits(int order) {
    if (repeats(order)) {
      return true;
    }
    boolean inDoubt =
        order > 0
            && order <= firstMeasured
            && order < values.length
            && values[order] > floor
            && values[order - 1] - values[order] <= normwiseBound;
    if (!inDoubt) {
      return false;
    }
    if (allErrors == null) {
      allErrors = measure(0, balancing.countAbove(least));
    }
    return isClosed(order, allErrors);
  }

  /** The two values of a sharp resonance move together, so their gap is surer than either. */
  private boolean isClosed(int index, Errors measured) {
    double apart = (measured.ofValue[index - 1] + measured.ofValue[index]) / 2;
    double error = measured.ofGap[index] > 0 ? Math.min(apart, measured.ofGap[index]) : apart;
    return values[index - 1] - values[index] <= least + SAFETY * error;
  }

  /**
   * Returns the errors of a range of values: the root mean square, over the samples, of a value's
   * row and column in the change of Σ. Entries shared with larger values only turn the vectors.
   */
  private Errors measure(int from, int to) {
    Errors measured = new Errors(values.length);
    if (from == to) {
      return measured;
    }
    int rank = balancing.countAbove(0);
    boolean few = values.length > SMALL && 2 * rank < values.length;
    Bases vectors = balancing.squareRoot().singularVectors(few ? rank : to);
    BiFunction<GramianFactor, RealMatrix, FactorSensitivity> side =
        (factor, span) -> {
          FactorSensitivity whole = FactorSensitivity.of(factor, span.columnRange(from, to));
          return few ? whole.truncated(span) : whole;
        };
    // Only thin factors are worked on side by side, as square ones would take too much memory.
    double shared = few ? Math.pow(values.length, 3) : 0;
    List<FactorSensitivity> sides =
        Workers.both(
            shared,
            () -> side.apply(balancing.controllability(), vectors.right()),
            () -> side.apply(balancing.observability(), vectors.left()));
    int samples = Math.min(MOST_SAMPLES, 1 + SMALL / values.length);
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample < samples; sample++) {
      RealMatrix change =
          change(sides.get(0), sides.get(1), balancing.part().roundingErrors(random), shared);
      change.requireFinite();
      for (int k = 0, rest = to - from; rest > 0; k++, rest--) {
        double size =
            Math.max(change.block(k, k, rest, 1).norm(), change.block(k, k, 1, rest).norm());
        measured.ofValue[from + k] =
            Vectors.hypot(measured.ofValue[from + k], size / Math.sqrt(samples));
        if (k > 0) {
          double opening =
              Vectors.hypot(
                  change.get(k - 1, k - 1) - change.get(k, k),
                  change.get(k - 1, k) + change.get(k, k - 1));
          measured.ofGap[from + k] =
              Vectors.hypot(measured.ofGap[from + k], opening / Math.sqrt(samples));
        }
      }
    }
    return measured;
  }

  /** Returns the change of UᵀLᵀRV, by the product rule. */
  private RealMatrix change(
      FactorSensitivity controllability,
      FactorSensitivity observability,
      RoundingErrors sampled,
      double sharedOperations) {
    StateSpace system = balancing.part().system();
    List<RealMatrix> terms =
        Workers.both(
            sharedOperations,
            () ->
                observability
                    .along()
                    .upsideDown()
                    .transposeTimes(controllability.change(system, sampled)),
            () ->
                observability
                    .change(system.dual(), sampled.dual())
                    .upsideDown()
                    .transposeTimes(controllability.along()));
    return terms.get(0).plus(terms.get(1));
  }

  /**
   * Returns the error of each value.
   *
   * @param relativeBound serves for the large values that were not measured; if it is infinite,
   *     they are measured now
   */
  public double[] ofValues(double relativeBound) {
    Errors known =
        firstMeasured > 0 && Double.isInfinite(relativeBound)
            ? measure(0, balancing.countAbove(least))
            : errors;
    return IntStream.range(0, values.length)
        .mapToDouble(
            k ->
                least / LEAST
                    + (known.ofValue[k] > 0 || k >= firstMeasured
                        ? known.ofValue[k]
                        : Math.min(1, relativeBound) * values[k] + largestError()))
        .toArray();
  }
}
