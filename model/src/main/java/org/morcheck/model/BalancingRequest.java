package org.morcheck.model;

/**
 * A method that drops states of the balanced stable part. The unstable part is kept whole, and a
 * repeated Hankel singular value is kept or dropped whole.
 */
public interface BalancingRequest extends Request {
  /** Returns how far to reduce. */
  Target target();

  /**
   * Returns the stability margin: poles with real part above −margin, or in discrete time with
   * modulus above 1 − margin, are kept like unstable ones.
   */
  Rational margin();
}
