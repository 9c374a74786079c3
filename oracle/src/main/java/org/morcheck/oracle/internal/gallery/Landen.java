package org.morcheck.oracle.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * Jacobi's elliptic functions of one modulus k, from circular ones. Landen's transformation takes k
 * to (k/(1 + k′))², which vanishes quadratically.
 */
final class Landen {
  private final Decimals decimals;

  /** k, and then its transforms. */
  private final List<Scalar> moduli = new ArrayList<>();

  /** Takes k′ = √(1 − k²) too, as either may be too near 1 to give the other. */
  Landen(Scalar modulus, Scalar complement, Decimals decimals) {
    this.decimals = decimals;
    Rational negligible = Precision.ofDigits(decimals.digits()).roundoff();
    moduli.add(modulus);
    Scalar k = modulus;
    Scalar kPrime = complement;
    while (k.absSquared().compareTo(negligible) > 0) {
      Scalar sum = Scalar.ONE.add(kPrime);
      k = decimals.power(decimals.over(k, sum), 2);
      kPrime = decimals.over(decimals.root(kPrime, 2).multiply(Scalar.of(2)), sum);
      moduli.add(k);
    }
  }

  /** Takes sin(uπ/2) to sn(uK), and cos(uπ/2) to cd(uK), for any complex u. */
  Scalar elliptic(Scalar circular) {
    Scalar w = circular;
    for (int step = moduli.size() - 1; step > 0; step--) {
      Scalar k = moduli.get(step);
      w =
          decimals.over(
              decimals.times(Scalar.ONE.add(k), w),
              Scalar.ONE.add(decimals.times(k, decimals.times(w, w))));
    }
    return w;
  }

  /** Takes sn(ivK)/i back to sinh(vπ/2), for a real v. */
  Scalar hyperbolic(Scalar elliptic) {
    Scalar y = elliptic;
    for (int step = 1; step < moduli.size(); step++) {
      Scalar divisor =
          Scalar.ONE
              .add(decimals.hypotenuse(y.multiply(moduli.get(step - 1))))
              .multiply(Scalar.ONE.add(moduli.get(step)));
      y = decimals.over(y.add(y), divisor);
    }
    return y;
  }
}
