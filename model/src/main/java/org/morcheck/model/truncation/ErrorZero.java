package org.morcheck.model.truncation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.morcheck.model.Scalar;

/**
 * A root of p·q̂ − p̂·q, the numerator of H − Ĥ = p/q − p̂/q̂ before anything is cancelled. With
 * infinity, systems of degrees n and k have n + k − 1 of them. A root is either an interpolation
 * point or a pole of both systems.
 *
 * @param location finite or infinite
 * @param multiplicity as a root; at infinity, the number of Markov parameters that agree
 * @param sharedPoles how often both systems have a pole there; 0 at an interpolation point
 */
public record ErrorZero(Scalar location, int multiplicity, int sharedPoles) {
  /** By real and then imaginary part, with infinity last. */
  public static final Comparator<ErrorZero> BY_LOCATION =
      Comparator.comparing(
          ErrorZero::location, Comparator.comparing(Scalar::real).thenComparing(Scalar::imaginary));

  /** Returns the interpolation points among some roots. */
  public static InterpolationSet interpolationPoints(List<ErrorZero> zeros) {
    return InterpolationSet.of(
        repeated(zeros, zero -> zero.sharedPoles > 0 ? 0 : zero.multiplicity));
  }

  /** Returns the shared poles among some roots, each as often as both systems have it. */
  public static List<Scalar> sharedPoles(List<ErrorZero> zeros) {
    return repeated(zeros, zero -> zero.sharedPoles);
  }

  private static List<Scalar> repeated(List<ErrorZero> zeros, ToIntFunction<ErrorZero> times) {
    return zeros.stream()
        .flatMap(zero -> Collections.nCopies(times.applyAsInt(zero), zero.location).stream())
        .toList();
  }
}
