package org.morcheck.model;

/**
 * Balanced truncation (Moore, 1981). The H∞ error is at most twice the sum of the dropped Hankel
 * singular values, a repeated one counting once in continuous time. D is kept.
 *
 * @param target how far to reduce
 * @param margin see {@link BalancingRequest#margin}
 */
public record BalancedTruncation(Target target, Rational margin) implements BalancingRequest {
  /** Checks the margin. */
  public BalancedTruncation {
    Margins.check(margin);
  }

  /** Requests a target with no stability margin. */
  public BalancedTruncation(Target target) {
    this(target, Rational.ZERO);
  }

  /** Requests so many states. */
  public static BalancedTruncation toOrder(int states) {
    return new BalancedTruncation(Target.order(states));
  }
}
