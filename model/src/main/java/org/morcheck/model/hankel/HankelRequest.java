package org.morcheck.model.hankel;

import org.morcheck.model.Rational;
import org.morcheck.model.Request;

/**
 * A method built on an all-pass dilation: a system Ĥ with k stable poles whose error H − Ĥ has the
 * same gain, the <em>level</em>, at every frequency (Glover, 1984). The unstable part of H is kept
 * whole, and counts towards the order.
 */
public sealed interface HankelRequest extends Request
    permits HankelApproximation, SuboptimalApproximation, PolynomialApproximation, Nehari {
  /** Returns the constant term that the result gets. */
  Feedthrough feedthrough();

  /** Returns the stability margin; see {@link org.morcheck.model.BalancingRequest#margin}. */
  Rational margin();

  /** Returns whether a {@link PolynomialApproximation} can solve this problem. */
  default boolean hasPolynomialForm() {
    return false;
  }
}
