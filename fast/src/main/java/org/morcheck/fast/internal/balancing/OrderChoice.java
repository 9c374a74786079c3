package org.morcheck.fast.internal.balancing;

import java.util.function.IntToDoubleFunction;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Turns a target into the number of balanced states to keep, or into an error that says why not.
 *
 * @param keptStates the states outside the balanced part, which count towards an order
 */
public record OrderChoice(RankedValues balancing, int keptStates) {
  /** Returns the balanced states for a target, given the method's error bound for each number. */
  public int choose(Target target, IntToDoubleFunction errorBound) {
    return target instanceof Target.Tolerance tolerance
        ? lowestWithin(tolerance.errorBound(), errorBound)
        : checked(((Target.Order) target).states());
  }

  private int checked(int states) {
    int order = states - keptStates;
    int minimal = balancing.minimalOrder();
    if (order < 0) {
      throw new BadInputException(
          "The order "
              + states
              + " is below the "
              + keptStates
              + " unstable states, which are kept as they are. (Poles on the boundary, or within the margin, count too.) Choose an order of at least "
              + keptStates
              + ".");
    }
    int all = keptStates + balancing.values().length;
    if (order > minimal) {
      throw new BadInputException(
          "The order "
              + states
              + " is above the minimal order "
              + (keptStates + minimal)
              + (states > all
                  ? " of this model with "
                      + all
                      + (balancing.hasOwnStates()
                          ? " states"
                          : " finite poles, whose E is singular")
                      + ". Choose at most "
                      + (keptStates + minimal)
                      + "."
                  : ": the other "
                      + balancing.name()
                      + "s are zero as far as double precision can tell (under "
                      + Rational.of(balancing.floor()).toString(2)
                      + "). Choose at most "
                      + (keptStates + minimal)
                      + ", or use --engine reference."));
    }
    if (balancing.splits(order)) {
      throw new NoAnswerException(
          "The order "
              + states
              + " splits the "
              + balancing.name()
              + " "
              + Rational.of(balancing.values()[order]).toString(6)
              + ", which is repeated as far as double precision can tell. Choose order "
              + (keptStates + nearestWhole(order, -1))
              + " or "
              + (keptStates + nearestWhole(order, 1))
              + ".");
    }
    return order;
  }

  private int nearestWhole(int order, int step) {
    int nearest = order + step;
    while (balancing.splits(nearest)) {
      nearest += step;
    }
    return nearest;
  }

  private int lowestWithin(Rational tolerance, IntToDoubleFunction computed) {
    int minimal = balancing.minimalOrder();
    // Values that came out as zero are known only to lie under the floor.
    IntToDoubleFunction errorBound =
        order -> {
          double bound = computed.applyAsDouble(order);
          return bound == 0 && order < balancing.values().length ? balancing.floor() : bound;
        };
    for (int order = 0; order <= minimal; order++) {
      if (Rational.of(errorBound.applyAsDouble(order)).compareTo(tolerance) <= 0
          && !balancing.splits(order)) {
        return order;
      }
    }
    throw new BadInputException(
        "The tolerance "
            + tolerance.toString(3)
            + " is below what double precision can reach: at the minimal order "
            + (keptStates + minimal)
            + " the bound is "
            + Rational.of(errorBound.applyAsDouble(minimal)).toString(3)
            + ". Choose a larger tolerance, or use --engine reference.");
  }
}
