package org.morcheck.properties.internal.hankel;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Frequencies;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;

/**
 * The allowances for what defines a Hankel-norm approximant. A backward stable algorithm solves the
 * problem of a nearby H, and rounds the answer; norms of the error then move no further than those
 * two systems do. So this holds where the answer is not unique, or jumps under a rounding error,
 * too.
 */
final class Sensitivity {
  private static final int POLE_DIGITS = 6;

  private final Standard standard;
  private final Cut cut;
  private final Sampled problem;
  private final Sampled answer;
  private final Rational feature;

  /** A system's response at its poles' frequencies, and what rounding errors make of it. */
  private final class Sampled {
    private final List<Matrix> response;
    private final Probes<Rational> moved;

    Sampled(LinearSystem system, BiFunction<LinearSystem, Integer, LinearSystem> rounded) {
      List<Rational> frequencies =
          Frequencies.around(standard.withDigits(POLE_DIGITS).analyze(system).poles(), system);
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

  /** Takes the original, and an exact answer in a well-conditioned realisation. */
  Sensitivity(LinearSystem original, LinearSystem exact, Cut cut, Standard standard) {
    this.standard = standard;
    this.cut = cut;
    Rounding rounding = new Rounding(standard);
    problem = new Sampled(original, rounding::inNorm);
    answer = new Sampled(exact, rounding::inNorm);
    feature = cut.feature().signum() > 0 ? cut.feature() : problem.gain();
  }

  /** Returns the size of the smallest thing that the result claims to resolve. */
  Rational feature() {
    return feature;
  }

  /** Returns the movement that rounding errors in the values cause at every frequency. */
  Rational floor() {
    return cut.effectOnApproximant(noise());
  }

  private Rational noise() {
    return cut.value(0).multiply(standard.roundoff());
  }

  /** Returns the allowance for a sum of so many Hankel singular values of the original. */
  Allowance ofValues(long terms) {
    return Allowance.of(probes -> Figures.times(terms, problem.movement(probes)), feature);
  }

  /** Returns the allowance for a norm of the error. */
  Allowance ofError() {
    return Allowance.of(probes -> movement(probes, floor()), feature);
  }

  /** Returns that allowance for a model whose own realisation may excuse a miss. */
  Allowance ofError(LinearSystem tested) {
    return ofError().excusing(storage(tested));
  }

  /** Returns the allowance for a figure of the dilation. */
  Allowance ofDilation(LinearSystem dilation) {
    Rational floor = Figures.plus(floor(), cut.effectOnDilation(noise()));
    return Allowance.of(probes -> movement(probes, floor), feature).excusing(storage(dilation));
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
