package org.morcheck.oracle.internal.generate;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.reference.ReferenceEngine;

/**
 * All that decides a generated problem. It is cheap to draw and to shrink; the problem is built
 * from it on demand, the same on every machine.
 *
 * @param family the kind of trouble
 * @param shape the size wanted; a family may need a state more, or a square system
 * @param difficulty the strength of the trouble
 * @param extremeOrders whether order 0 and the minimal order may be chosen
 * @param seed decides the numbers
 */
public record Recipe(Family family, Shape shape, int difficulty, boolean extremeOrders, long seed) {
  /** Short numbers make a system non-minimal by accident now and then; it is then drawn again. */
  private static final int MAX_DRAWS = 20;

  private static final int POLE_DIGITS = 12;
  private static final int DRAWS_OF_A_SHAPE = 8;

  /** Returns this recipe with other numbers; after many draws, in a shape that suits any method. */
  public Recipe redrawn(int draw) {
    Shape next =
        draw < DRAWS_OF_A_SHAPE
            ? shape
            : new Shape(Math.max(3, shape.states()), 1, 1, shape.discrete(), shape.feedthrough());
    return new Recipe(family, next, difficulty, extremeOrders, seed + draw);
  }

  /** Returns this recipe with at least so many states. */
  public Recipe withAtLeast(int states) {
    return new Recipe(
        family,
        shape.withStates(Math.max(states, shape.states())),
        difficulty,
        extremeOrders,
        seed);
  }

  /** Returns this recipe for another family. */
  public Recipe in(Family other) {
    return new Recipe(other, shape, difficulty, extremeOrders, seed);
  }

  /** Builds the problem. */
  public Problem problem() {
    Draws draws = new Draws(seed);
    if (CompositeFamilies.ALL.contains(family)) {
      return composite(draws);
    }
    boolean repeats = family == Family.REPEATED || family == Family.ALL_PASS;
    for (int draw = 1; ; draw++) {
      LinearSystem system = new Families(draws, difficulty).build(family, shape);
      if (repeats && draw < MAX_DRAWS && hasUndampedMode(system)) {
        continue;
      }
      Orders orders = Orders.of(system);
      if (orders.isMinimal() || family == Family.NON_MINIMAL || draw == MAX_DRAWS) {

        List<Integer> choices =
            orders.valid(extremeOrders, repeats ? Orders.ROUNDED_APART : Rational.ZERO);
        return new Problem(system, draws.oneOf(choices), point(draws));
      }
    }
  }

  private Problem composite(Draws draws) {
    for (int draw = 1; ; draw++) {
      CompositeFamilies.Composite built =
          new CompositeFamilies(draws, difficulty, shape).build(family);
      Orders stable = Orders.of(built.stablePart());
      if (stable.isMinimal() || draw == MAX_DRAWS) {
        int order = built.kept() + draws.oneOf(stable.valid(extremeOrders));
        return new Problem(built.system(), order, Scalar.of(built.point()));
      }
    }
  }

  /**
   * The states of a repeated value are damped only through the inputs, which may miss a mode by
   * chance. Rounding then leaves its pole on either side of the boundary.
   */
  private static boolean hasUndampedMode(LinearSystem system) {
    return ReferenceEngine.withDigits(POLE_DIGITS).analyze(system).poles().stream()
        .map(pole -> system.isDiscrete() ? pole.absSquared().subtract(Rational.ONE) : pole.real())
        .anyMatch(depth -> depth.abs().compareTo(Orders.ROUNDED_APART) <= 0);
  }

  /** No family puts a pole here: unstable ones keep to odd multiples of a sixteenth. */
  private Scalar point(Draws draws) {
    if (family == Family.BREAKDOWN || family == Family.NEAR_BREAKDOWN) {
      return shape.discrete() ? Scalar.ONE : Scalar.ZERO;
    }
    return Scalar.of(
        draws.oneOf(shape.discrete() ? List.of(1.0, 1.5, 2.0) : List.of(0.0, 0.5, 1.0, 2.0)));
  }
}
