package org.morcheck.model.hankel;

import org.morcheck.model.Rational;

/**
 * The nearest system without stable poles, in the peak gain (Nehari, 1957). Its distance from H is
 * σ₁. It is the whole dilation of order zero, with its feedthrough.
 */
public record Nehari() implements HankelRequest {
  @Override
  public Feedthrough feedthrough() {
    return Feedthrough.DILATION;
  }

  @Override
  public Rational margin() {
    return Rational.ZERO;
  }
}
