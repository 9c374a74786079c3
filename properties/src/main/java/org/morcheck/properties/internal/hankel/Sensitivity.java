package org.morcheck.properties.internal.hankel;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/**
 * The allowances for what defines a Hankel-norm approximant. A backward stable algorithm solves the
 * problem of a nearby H, and rounds the answer; norms of the error then move no further than those
 * two systems do. So this holds where the answer is not unique, or jumps under a rounding error,
 * too.
 */
final class Sensitivity {
  private static final int SHARPEST_POLES = 16;

  /** The share of the largest movement that an algorithm may carry to other frequencies. */
  private static final Rational SPILL = Rational.of(1, 500);

  /** The share of the smallest feature by which a norm of the error may miss, and still hold. */
  private static final Rational SHARPNESS = Rational.of(1, 10_000);

  private final LinearSystem original;
  private final Standard standard;
  private final Cut cut;
  private final Sampled problem;
  private final Sampled answer;
  private final Rational feature;

  /** What another tool may lose besides; an engine that gives an account may not. */
  private final Rational otherTool;

  private final Probes<List<Rational>> movedValues;

  /** A system's response at its poles' frequencies, and what rounding errors make of it. */
  private final class Sampled {
    private final List<Matrix> response;
    private final Probes<Rational> moved;

    Sampled(LinearSystem system, BiFunction<LinearSystem, Integer, LinearSystem> rounded) {
      List<Rational> frequencies = frequenciesOf(system, standard);
      List<Matrix> exact = Frequencies.response(standard.reference(), system, frequencies);
      response = exact;
      moved =
          new Probes<>(
              seed ->
                  Frequencies.distance(
                      exact,
                      Frequencies.response(
                          standard.reference(), rounded.apply(system, seed), frequencies)));
    }

    Rational gain() {
      return Figures.max(response.stream().map(Figures::norm));
    }

    Rational movement(int probes) {
      return Figures.plus(
          gain().multiply(standard.roundoff()), moved.movement(probes, distance -> distance));
    }
  }

  /** Takes a trial, and an exact answer in a well-conditioned realisation. */
  Sensitivity(Trial trial, LinearSystem exact, Cut cut) {
    original = trial.original();
    standard = trial.standard();

    otherTool =
        trial.account().isPresent()
            ? Rational.ZERO
            : cut.effectOfUnscaledFormulas(standard.roundoff());
    this.cut = cut;
    Rounding rounding = new Rounding(standard);
    problem = new Sampled(original, rounding::inNorm);
    answer = new Sampled(exact, rounding::inNorm);
    movedValues =
        new Probes<>(
            seed ->
                standard
                    .reference()
                    .analyze(rounding.inNorm(original, seed))
                    .hankelValues()
                    .values());
    feature = cut.feature().signum() > 0 ? cut.feature() : problem.gain();
  }

  /**
   * The poles nearest the boundary get samples of their own: a neighbour's would miss their peaks.
   */
  static List<Rational> frequenciesOf(LinearSystem system, Standard standard) {
    List<Scalar> poles = standard.withDigits(Precision.DOUBLE.digits()).analyze(system).poles();
    Function<Scalar, Rational> depth =
        pole ->
            (system.isDiscrete() ? pole.absSquared().subtract(Rational.ONE) : pole.real()).abs();
    Stream<List<Scalar>> sharpest =
        poles.stream().sorted(Comparator.comparing(depth)).limit(SHARPEST_POLES).map(List::of);
    return Stream.concat(Stream.of(poles), sharpest)
        .flatMap(group -> Frequencies.around(group, system).stream())
        .distinct()
        .toList();
  }

  /** Returns the size of the smallest thing that the result claims to resolve. */
  Rational feature() {
    return feature;
  }

  /** Returns the movement that rounding errors in the values cause at every frequency. */
  Rational floor() {
    return floor(1);
  }

  private Rational floor(int probes) {
    // Such a loss passes only while the level keeps half its digits.
    Rational passing =
        cut.level()
            .multiply(Figures.sqrt(standard.roundoff()))
            .multiply(Rational.of(1, Allowance.MULTIPLE));
    return Figures.plus(Figures.min(otherTool, passing), cut.effectOnApproximant(noise(probes)));
  }

  /** Lets the loss of the printed formulas leave another tool's miss undecided. */
  Allowance excusingPrintedFormulas(Allowance allowance) {
    return allowance.excusing(
        () -> otherTool,
        "Glover's formulas, as printed, may lose this much where the level is far below the largest value");
  }

  /**
   * Returns the error in the values near the cut. It is measured only once a first probe has left a
   * doubt, and only there: a large value may move far more without touching them.
   */
  private Rational noise(int probes) {
    Rational least = cut.value(0).multiply(standard.roundoff());
    if (probes < 2) {
      return least;
    }
    UnaryOperator<List<Rational>> nearCut =
        values ->
            values.stream().map(value -> Figures.min(value, Figures.times(2, feature))).toList();
    Rational spread =
        movedValues.movement(
            probes,
            values ->
                Figures.distance(nearCut.apply(values), nearCut.apply(movedValues.answer(0))));
    return Figures.min(Figures.plus(least, spread), feature);
  }

  /** Returns the allowance for a sum of so many Hankel singular values of the original. */
  Allowance ofValues(long terms) {
    return Allowance.of(probes -> Figures.times(terms, problem.movement(probes)), feature);
  }

  /** Returns the allowance for any norm of a model's error. */
  Allowance ofError(LinearSystem tested) {
    return ofError(tested, probes -> movement(probes, floor(probes)));
  }

  /**
   * Returns the allowance for one figure of a model's error. Rounding may move a sharp resonance by
   * far more than the level, and must not excuse an error elsewhere. So the figure's own movement
   * is measured, once a first probe has left a doubt. That depends on the model under test, but can
   * only narrow the allowance.
   *
   * @param change how far the figure of a given error system is from the one that was measured
   */
  Allowance ofFigure(LinearSystem tested, Function<LinearSystem, Rational> change) {
    Rounding rounding = new Rounding(standard);
    Probes<Rational> own =
        new Probes<>(
            seed ->
                change.apply(
                    Systems.difference(
                        rounding.inNorm(original, seed), rounding.inNorm(tested, -1 - seed))));
    return ofError(
        tested,
        probes -> {
          Rational anywhere = movement(probes, Rational.ZERO);
          Rational here =
              probes < 2 ? Rational.ZERO : own.movement(probes - 1, distance -> distance);
          Rational least =
              Figures.plus(
                  anywhere.isInfinite() ? anywhere : anywhere.multiply(SPILL), roundingOfGains());
          return Figures.plus(floor(probes), Figures.min(anywhere, Figures.max(least, here)));
        });
  }

  private Allowance ofError(LinearSystem tested, IntFunction<Rational> movement) {
    return excusingPrintedFormulas(Allowance.of(movement, feature).passingAtMost(largestPass()))
        .excusing(storage(tested));
  }

  /** Returns the largest miss that may hold, however sensitive the poles are to rounding. */
  private Rational largestPass() {
    return Figures.max(
        feature.multiply(SHARPNESS),
        Figures.times(
            Allowance.MULTIPLE * Allowance.DOUBT, Figures.plus(floor(), roundingOfGains())));
  }

  private Rational roundingOfGains() {
    return Figures.plus(problem.gain(), answer.gain()).multiply(standard.roundoff());
  }

  /** Returns the allowance for a figure of the dilation. */
  Allowance ofDilation(LinearSystem dilation) {
    IntFunction<Rational> floor =
        probes ->
            Figures.plus(
                cut.effectOnApproximant(noise(probes)),
                cut.effectOnDilation(noise(1), noise(probes)));
    return Allowance.of(probes -> movement(probes, floor.apply(probes)), feature)
        .excusing(storage(dilation));
  }

  private Rational movement(int probes, Rational floor) {
    return Figures.plus(floor, Figures.plus(problem.movement(probes), answer.movement(probes)));
  }

  private Supplier<Rational> storage(LinearSystem tested) {
    Probes<Rational> cost =
        new Probes<>(seed -> new Sampled(tested, new Rounding(standard)::byEntry).movement(2));
    return () -> cost.movement(1, distance -> distance);
  }
}
