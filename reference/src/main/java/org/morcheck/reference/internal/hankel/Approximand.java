package org.morcheck.reference.internal.hankel;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.reference.internal.balancing.Balancer;
import org.morcheck.reference.internal.balancing.Orders;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * An exact system, and the results that are earned from its balanced stable part. States whose
 * values are under the floor σ₁·10^−digits are truncated first, so results are right to that many
 * digits of σ₁.
 */
final class Approximand {
  private final Problem problem;
  private final Balancer balancer;
  private final Orders orders;

  /** One run: the minimal stable part, in continuous time. */
  record Run(Balanced balanced, Working working) {}

  /**
   * Where a dilation cuts the Hankel singular values.
   *
   * @param above how many exceed the level: the stable states of the dilation
   * @param multiplicity how many equal it
   */
  record Level(Rational value, int above, int multiplicity) {}

  Approximand(LinearSystem system, Rational margin, Accuracy accuracy) {
    problem = new Problem(system, accuracy);
    balancer = new Balancer(problem, margin);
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
    if (target instanceof Target.Order order) {
      orders.require(order.states());
      return optimalLevel(order.states() - keptStates());
    }
    Rational tolerance = ((Target.Tolerance) target).errorBound();
    // A bound that equals the tolerance may exceed it in its guard digits.
    Rational limit =
        tolerance.add(
            tolerance.multiply(Precision.ofDigits(problem.accuracy().digits()).roundoff()));
    Predicate<Level> meets =
        level -> tail(level.above).multiply(Rational.of(tails, 1)).compareTo(limit) <= 0;
    Level level = firstLevel(meets);
    if (!meets.test(level)) {
      throw new UndecidedException(
          "The tolerance "
              + tolerance.toString(6)
              + " is under the Hankel singular values that "
              + problem.accuracy().digits()
              + " digits leave unresolved. Raise it, or ask for more --digits.");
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
   * Earns some systems, whose transfer functions must agree relative to the largest gain, or to σ₁.
   */
  List<LinearSystem> earn(String subject, Function<Run, List<StateSpace>> compute) {
    int minimal = hankelValues().significant().size();
    double largest = Real.of(optimalLevel(0).value, Double.SIZE).log2();
    Transfer transfer = Transfer.ON_BOUNDARY;
    List<StateSpace> earned =
        balancer.earn(
            subject,
            balancing -> {
              Working working =
                  new Working(balancing.stable().system().bits(), problem.accuracy().digits());
              return compute.apply(new Run(Balanced.of(balancing, minimal), working));
            },
            (coarse, fine) ->
                coarse.size() == fine.size()
                    ? transfer.bitsOfParts(coarse, fine, largest)
                    : Agreement.NONE);
    return earned.stream()
        .map(result -> transfer.write(withoutNoise(result), problem.accuracy()))
        .toList();
  }

  /** Wraps a number, so that it is earned beside the systems. */
  static StateSpace figure(Real value) {
    return Shapes.constant(BigMatrix.identity(1, value.bits()).multiply(value));
  }

  /** A feedthrough that is zero in exact arithmetic should read as zero. */
  private StateSpace withoutNoise(StateSpace result) {
    double noise =
        Real.of(hankelValues().floor(), result.bits()).log2()
            - Accuracy.bitsOf(Accuracy.GUARD_DIGITS);
    return result.withD(result.d().map(entry -> entry.log2() < noise ? Complex.ZERO : entry));
  }

  /** Returns a figure with the digits that results are written with. */
  Rational written(Rational figure) {
    return figure.round(problem.accuracy().outputDigits());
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
