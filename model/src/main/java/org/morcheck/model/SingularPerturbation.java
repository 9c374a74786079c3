package org.morcheck.model;

/**
 * Singular perturbation of the balanced system (Liu and Anderson, 1989). It has the error bound of
 * {@link BalancedTruncation}, and keeps the gain at s = 0, or z = 1.
 *
 * @param target how far to reduce
 * @param margin see {@link BalancingRequest#margin}
 */
public record SingularPerturbation(Target target, Rational margin) implements BalancingRequest {
  /** Checks the margin. */
  public SingularPerturbation {
    Margins.check(margin);
  }

  /** Requests a target with no stability margin. */
  public SingularPerturbation(Target target) {
    this(target, Rational.ZERO);
  }

  /** Requests so many states. */
  public static SingularPerturbation toOrder(int states) {
    return new SingularPerturbation(Target.order(states));
  }
}
