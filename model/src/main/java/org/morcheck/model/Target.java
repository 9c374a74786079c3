package org.morcheck.model;

/** How far to reduce. */
public sealed interface Target {
  /** Returns the target of exactly so many states. */
  static Target order(int states) {
    return new Order(states);
  }

  /** Returns the target of the lowest order whose error bound is at most the given one. */
  static Target tolerance(Rational errorBound) {
    return new Tolerance(errorBound);
  }

  /**
   * A fixed order.
   *
   * @param states the states of the result, those of a kept unstable part included
   */
  record Order(int states) implements Target {
    /** Checks the range. */
    public Order {
      if (states < 0) {
        throw new BadInputException("The order is " + states + ". Choose 0 or more.");
      }
    }
  }

  /**
   * The lowest order whose a-priori bound on the H∞ error is small enough.
   *
   * @param errorBound an absolute error
   */
  record Tolerance(Rational errorBound) implements Target {
    /** Checks the range. */
    public Tolerance {
      if (errorBound.signum() <= 0 || errorBound.isInfinite()) {
        throw new BadInputException(
            "The tolerance is "
                + errorBound.toString(6)
                + ". Choose a positive, finite error bound.");
      }
    }
  }
}
