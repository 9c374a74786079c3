package org.morcheck.model.balancing;

import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Balanced truncation of the normalised coprime factors H = NM⁻¹ (Meyer, IEEE Trans. Automat.
 * Control 35, 1990). It reduces unstable poles like any others. The factors [N; M] of the result
 * are within twice the sum of the dropped values of those of H. A discrete system is reduced as its
 * bilinear image.
 *
 * @param target how far to reduce; a tolerance bounds the error of the factors
 */
public record CoprimeTruncation(Target target) implements BalancingRequest {
  /** Requests so many states. */
  public static CoprimeTruncation toOrder(int states) {
    return new CoprimeTruncation(Target.order(states));
  }

  /** Returns zero: no pole is kept as it is. */
  @Override
  public Rational margin() {
    return Rational.ZERO;
  }
}
