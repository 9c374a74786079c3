package org.morcheck.model.hankel;

import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;

/**
 * Hankel-norm approximation of a real H = p/q with one input and one output, from the polynomial
 * equation p·q̂ − q·p̂ = ε·q(−s)·q̂(−s). It gives the same transfer function as the state-space
 * construction, and suits low orders only.
 *
 * @param problem an optimal approximation, or a suboptimal one without a contraction
 */
public record PolynomialApproximation(HankelRequest problem) implements HankelRequest {
  /** Checks that the polynomial equation can express the problem. */
  public PolynomialApproximation {
    if (!problem.hasPolynomialForm()) {
      throw new BadInputException(
          "The polynomial method takes an order, a tolerance or a level, and no contraction.");
    }
  }

  /** Requests the optimal approximant with so many states. */
  public static PolynomialApproximation toOrder(int states) {
    return new PolynomialApproximation(HankelApproximation.toOrder(states));
  }

  @Override
  public Feedthrough feedthrough() {
    return problem.feedthrough();
  }

  @Override
  public Rational margin() {
    return problem.margin();
  }
}
