package org.morcheck.model.hankel;

import java.util.Locale;

/**
 * The constant term of a Hankel-norm approximant. The Hankel norm does not see it, but the H∞ error
 * does. Below, tail = σₖ₊₁ + … + σₙ; a suboptimal approximant adds its level to that.
 */
public enum Feedthrough {
  /** Absorbs what a constant can of the dilation's antistable part. The error is at most tail. */
  OPTIMAL,
  /** That of the dilation, at s = ∞ or z = −1. The error is at most 2·tail. */
  DILATION,
  /** That of the original. The error is at most 2·tail. */
  ORIGINAL,
  /**
   * No claim, as for a model from another tool: a judge holds it to 2·tail. An engine gives the
   * dilation's.
   */
  ANY;

  /** Returns the multiple of the tail that bounds the error: 1 or 2. */
  public int tails() {
    return this == OPTIMAL ? 1 : 2;
  }

  /** Returns the name on the command line, such as {@code optimal}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
