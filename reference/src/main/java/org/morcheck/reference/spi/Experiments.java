package org.morcheck.reference.spi;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.internal.system.Limits;
import org.morcheck.reference.spi.precision.Accuracy;

/** What studies of rounding errors need of the reference engine beyond its public methods. */
public final class Experiments {
  private Experiments() {}

  /** Runs a method once, in arithmetic of so many decimal digits, whatever that loses. */
  public static Reduction reduceInFixedPrecision(LinearSystem system, Request request, int digits) {
    return Methods.reduce(system, request, Accuracy.fixed(digits));
  }

  /** Throws BadInputException if dense arithmetic on so many states would not fit or finish. */
  public static void requireDense(int states, int digits) {
    Limits.requireDense(states, digits);
  }
}
