package org.morcheck.model.balancing;

import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Balanced stochastic truncation (Desai and Pal, IEEE Trans. Automat. Control 29, 1984). The
 * relative error ‖H⁻¹(H − Ĥ)‖∞ is at most Π(1 + σᵢ)/(1 − σᵢ) − 1 over the dropped values (Green,
 * same journal, 33, 1988); H⁻¹ is the pseudo-inverse if there are more inputs than outputs. H must
 * have full row rank on the whole boundary, infinity included. A discrete system is reduced as its
 * bilinear image.
 *
 * @param target how far to reduce; a tolerance bounds the relative error
 * @param margin see {@link BalancingRequest#margin}
 */
public record StochasticTruncation(Target target, Rational margin) implements BalancingRequest {
  /** Checks the margin. */
  public StochasticTruncation {
    var unused = new BalancedTruncation(target, margin);
  }

  /** Requests so many states. */
  public static StochasticTruncation toOrder(int states) {
    return new StochasticTruncation(Target.order(states), Rational.ZERO);
  }
}
