package org.morcheck.model.balancing;

import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Positive-real balanced truncation (Desai and Pal, IEEE Trans. Automat. Control 29, 1984) of a
 * strictly passive system. The result is stable and passive. With R = D + D*, ‖(H + D*)⁻¹ − (Ĥ +
 * D*)⁻¹‖∞ is at most 2‖R⁻¹‖ times the sum of the dropped values (Gugercin and Antoulas, Int. J.
 * Control 77, 2004). A discrete system is reduced as its bilinear image.
 *
 * @param target how far to reduce; a tolerance bounds that error
 */
public record PositiveRealTruncation(Target target) implements BalancingRequest {
  /** Requests so many states. */
  public static PositiveRealTruncation toOrder(int states) {
    return new PositiveRealTruncation(Target.order(states));
  }

  /** Returns zero: a strictly passive system has no pole to keep. */
  @Override
  public Rational margin() {
    return Rational.ZERO;
  }
}
