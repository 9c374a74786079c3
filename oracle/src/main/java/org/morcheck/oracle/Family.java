package org.morcheck.oracle;

import java.util.Locale;

/**
 * A kind of random system. Each has one trouble, whose strength follows the difficulty d of the
 * {@link Scope}. Every entry is a double.
 */
public enum Family {
  /** Short numbers with no structure. */
  GENERIC,
  /** Pairs of Hankel singular values, a relative 10⁻ᵈ apart. */
  CLUSTERED,
  /** A Hankel singular value of multiplicity two or more, up to rounding. */
  REPEATED,
  /** Hankel singular values that fall by 1.5·d decades. */
  DECAYING,
  /** Resonances with damping ratios down to 10⁻ᵈ. */
  LIGHTLY_DAMPED,
  /** Time constants that span d decades. */
  STIFF,
  /** A state matrix far from normal, in a way that scaling does not cure. */
  NON_NORMAL,
  /** A multiple pole with a single eigenvector; in discrete time it may lie at zero. */
  DEFECTIVE,
  /** An RLC ladder: A + Aᵀ ≤ 0 and C = Bᵀ in continuous time. */
  PASSIVE,
  /** States, inputs, outputs and time in units up to 2⁶ᵈ apart. */
  BADLY_SCALED,
  /** States that are exactly unreachable or unobservable. */
  NON_MINIMAL,
  /** The same gain at every frequency, so that all Hankel singular values are equal. */
  ALL_PASS,
  /** An invertible E. */
  DESCRIPTOR,
  /** Poles on both sides of the boundary. */
  UNSTABLE,
  /** One input, one output and an E; Lanczos meets a zero pivot at the problem's point. */
  BREAKDOWN,
  /** The same with a pivot of 2⁻³ᵈ. */
  NEAR_BREAKDOWN,
  /** An integrator, a rigid-body pair or an undamped pair; in discrete time, poles at |z| = 1. */
  BOUNDARY,
  /** A singular E of index 1: algebraic states. */
  INDEX_ONE,
  /** A singular E of index 2, with a proper transfer function. */
  INDEX_TWO,
  /** A singular E whose transfer function grows like s or s². */
  IMPROPER,
  /** A companion form with time in units of 10ᵈ⁺¹ to 10²ᵈ⁺¹, or their inverses; or sampled fast. */
  COMPANION;

  /** Returns the name on the command line, such as {@code lightly-damped}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
