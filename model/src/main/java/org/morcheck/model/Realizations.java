package org.morcheck.model;

import java.util.List;
import org.morcheck.model.internal.realization.TransferFunction;
import org.morcheck.model.internal.realization.TransferMatrix;

/**
 * Exact state-space forms of scalar transfer functions. Results are in continuous time. An improper
 * function, such as a PID controller, gets a singular E: a polynomial part of degree k takes k + 1
 * further states, which is the fewest possible.
 */
public final class Realizations {
  private Realizations() {}

  /**
   * Returns the controllable canonical form of numerator(s) / denominator(s). Coefficients run from
   * the highest power down, and leading zeros are dropped. Common factors are not cancelled.
   */
  public static LinearSystem ofPolynomials(List<Scalar> numerator, List<Scalar> denominator) {
    return realize(TransferFunction.ofPolynomials(numerator, denominator));
  }

  /**
   * Returns gain · Π(s − zero) / Π(s − pole) as a cascade of first- and second-order sections, real
   * if the gain is real and the roots come in exact conjugate pairs. No long polynomial is formed:
   * the poles stand in the diagonal blocks of A, so rounding the entries moves them by one
   * rounding.
   */
  public static LinearSystem ofRoots(List<Scalar> zeros, List<Scalar> poles, Scalar gain) {
    return realize(TransferFunction.ofRoots(zeros, poles, gain));
  }

  private static LinearSystem realize(TransferFunction function) {
    return TransferMatrix.realize(List.of(List.of(function)));
  }
}
