package org.morcheck.model.hankel;

import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Optimal Hankel-norm approximation (Glover, 1984): the Hankel norm of the error is σₖ₊₁, which no
 * model of order k can beat. Apart from its feedthrough the result is unique for one input and one
 * output, and in general for no other shape.
 *
 * @param target how far to reduce; a tolerance meets the bound of the chosen feedthrough
 * @param margin see {@link HankelRequest#margin}
 * @param feedthrough the constant term
 */
public record HankelApproximation(Target target, Rational margin, Feedthrough feedthrough)
    implements HankelRequest {
  /** Checks the margin. */
  public HankelApproximation {
    HankelErrors.checkMargin(margin);
  }

  /** Requests a target with no stability margin and the optimal feedthrough. */
  public HankelApproximation(Target target) {
    this(target, Rational.ZERO, Feedthrough.OPTIMAL);
  }

  /** Requests so many states. */
  public static HankelApproximation toOrder(int states) {
    return new HankelApproximation(Target.order(states));
  }

  @Override
  public boolean hasPolynomialForm() {
    return true;
  }

  /** Returns this request with another feedthrough. */
  public HankelApproximation with(Feedthrough choice) {
    return new HankelApproximation(target, margin, choice);
  }
}
