package org.morcheck.reference.internal.hankel;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.reference.internal.balancing.Balancer;
import org.morcheck.reference.internal.balancing.Orders;
import org.morcheck.reference.internal.balancing.Truncation;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * An exact system, and the results that are built on its balanced stable part. States whose values
 * are under the floor σ₁·10^−digits are truncated first, so results are right to that many digits
 * of σ₁.
 */
final class Approximand {
  private final Problem problem;
  private final Balancer balancer;
  private final Orders orders;

  /** One run: the minimal stable part, in continuous time. */
  record Run(Balanced balanced, Working working) {}

  /** What a run computes: some systems, and Σσᵢ(Ĥ₋) where a bound needs it. */
  record Result(List<StateSpace> systems, Real antistableSum) {
    static Result of(StateSpace... systems) {
      return new Result(List.of(systems), Real.ZERO);
    }
  }

  /** The same, once two runs agree. */
  record Converged(List<LinearSystem> systems, Rational antistableSum) {}

  /**
   * Where a dilation cuts the Hankel singular values.
   *
   * @param above how many exceed the level: the stable states of the dilation
   * @param multiplicity how many equal it
   */
  record Level(Rational value, int above, int multiplicity) {}

  Approximand(LinearSystem system, Rational margin, Accuracy accuracy) {
    problem = new Problem(system, accuracy);
    balancer = new Balancer(problem, margin, new Truncation());
    orders = new Orders(balancer.hankelValues(), keptStates(), accuracy.digits());
  }

  LinearSystem system() {
    return problem.system();
  }

  HankelValues hankelValues() {
    return balancer.hankelValues();
  }

  SplitOff splitOff() {
    return balancer.splitOff();
  }

  Problem problem() {
    return problem;
  }

  int keptStates() {
    return splitOff().keptStates();
  }

  /** Returns the sum of the values from an index on. */
  Rational tail(int from) {
    return hankelValues().values().stream().skip(from).reduce(Rational.ZERO, Rational::add);
  }

  /** Returns the level σₖ₊₁; zero at the minimal order. */
  Level optimalLevel(int above) {
    List<Rational> values = hankelValues().significant();
    return above == values.size()
        ? new Level(Rational.ZERO, above, 0)
        : new Level(values.get(above), above, orders.multiplicity(above));
  }

  /**
   * Returns the optimal level for a target, given the multiple of the tail that bounds the error.
   */
  Level levelFor(Target target, int tails) {
    if (target instanceof Target.Order fixed) {
      orders.require(fixed.states());
      return optimalLevel(fixed.states() - keptStates());
    }
    Rational tolerance = ((Target.Tolerance) target).errorBound();
    IntFunction<Rational> bound =
        order -> tail(order - keptStates()).multiply(Rational.of(tails, 1));
    int order = orders.lowestWithin(tolerance, bound);
    Level level = optimalLevel(order - keptStates());
    if (order == orders.minimal() && bound.apply(order).compareTo(tolerance) > 0) {
      throw orders.unresolved(tolerance);
    }
    return level;
  }

  /** Locates a level that the user gives; at a Hankel singular value it is the optimal one. */
  Level levelAt(Rational given) {
    Rational floor = hankelValues().floor();
    Level next = firstLevel(level -> level.value.compareTo(given.add(floor)) <= 0);
    if (next.multiplicity > 0 && given.subtract(next.value).compareTo(floor) <= 0) {
      return next;
    }
    if (next.above == 0 || next.multiplicity == 0) {
      throw HankelErrors.levelOutOfRange(given, hankelValues());
    }
    return new Level(given, next.above, 0);
  }

  /** Locates a level, which must be none of the values. */
  Level levelBetweenValues(Rational given) {
    Level level = levelAt(given);
    if (level.multiplicity > 0) {
      throw HankelErrors.levelIsSingularValue(given, hankelValues());
    }
    return level;
  }

  /** Returns the highest optimal level that passes a test; the level zero if none does. */
  private Level firstLevel(Predicate<Level> test) {
    Level level = optimalLevel(0);
    while (level.multiplicity > 0 && !test.test(level)) {
      level = optimalLevel(level.above + level.multiplicity);
    }
    return level;
  }

  /**
   * Confirms some systems, whose transfer functions must agree relative to the largest gain, or to
   * σ₁.
   */
  Converged converge(String subject, Function<Run, Result> compute) {
    int minimal = hankelValues().significant().size();
    Real largest = Real.of(optimalLevel(0).value, Double.SIZE);
    Result result =
        balancer.converge(
            subject,
            balancing ->
                compute.apply(
                    new Run(
                        Balanced.of(balancing, minimal),
                        new Working(
                            balancing.stable().system().bits(), problem.accuracy().digits()))),
            (coarse, fine) ->
                Math.min(
                    Transfer.ON_BOUNDARY.bitsOfParts(coarse.systems, fine.systems, largest.log2()),
                    Agreement.relativeTo(
                        largest.max(fine.antistableSum),
                        fine.antistableSum.subtract(coarse.antistableSum))));
    return new Converged(
        result.systems.stream()
            .map(system -> Transfer.ON_BOUNDARY.write(withoutNoise(system), problem.accuracy()))
            .toList(),
        result.antistableSum.toRational());
  }

  /** A feedthrough that is zero in exact arithmetic should read as zero. */
  private StateSpace withoutNoise(StateSpace result) {
    double noise =
        Real.of(hankelValues().floor(), result.bits()).log2()
            - Accuracy.bitsOf(Accuracy.GUARD_DIGITS);
    return result.withD(result.d().map(entry -> entry.log2() < noise ? Complex.ZERO : entry));
  }

  /** Rounds to the digits that results are written with. */
  Rational written(Rational bound) {
    return bound.round(problem.accuracy().outputDigits());
  }

  /** Takes a continuous-time result to the system's own kind of time. */
  StateSpace inOwnTime(StateSpace continuous, Working working) {
    if (!system().isDiscrete()) {
      return continuous;
    }
    // Unlike an eigenvalue, a singular value stays at rounding level where the pole is defective.
    if (Svd.of(continuous.a().addToDiagonal(Complex.ONE.negate())).values().stream()
        .anyMatch(value -> working.isNegligible(value, Real.ONE))) {
      throw HankelErrors.poleAtInfinity();
    }
    return continuous.bilinear().withSampleTime(system().sampleTime());
  }
}
