package org.morcheck.prover.internal;

import org.morcheck.model.Rational;

/** The bounds that a witness will give. */
record Interval(Rational lower, Rational upper) {
  private static final int CLAIMED_DIGITS = 20;

  static Interval exactly(Rational value) {
    return new Interval(value, value);
  }

  /** Encloses a quantity that cannot be negative. */
  static Interval around(Rational centre, Rational radius) {
    Rational lower = centre.subtract(radius);
    return new Interval(lower.signum() < 0 ? Rational.ZERO : lower, centre.add(radius));
  }

  /** Rounds outwards, to the length of a claim. */
  Interval rounded() {
    return new Interval(Decimals.down(lower, CLAIMED_DIGITS), Decimals.up(upper, CLAIMED_DIGITS));
  }
}
