package org.morcheck.model.truncation;

import java.util.Comparator;
import java.util.List;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * Poles that are kept or dropped together: a simple pole or a cluster, with the conjugates if the
 * system is real.
 *
 * <p>Two poles are in one cluster if they are within {@value #CLUSTER_DISTANCE} of each other,
 * relative to their distance from s = 0 or z = 1, or if relative errors of {@value #DATA_ERROR} in
 * the entries of A could bring them together, to first order. The second rule gathers the ring into
 * which rounding scatters a defective pole. Neither depends on the engine's precision.
 *
 * @param poles with their multiplicities
 * @param dominance for a simple pole with residue R, ‖R‖₂ over its distance from the boundary; for
 *     a cluster, the peak gain of its part of H; infinite unless the poles are stable
 * @param errorBound what dropping the mode adds to the bound on the H∞ error: the dominance, twice
 *     for a simple conjugate pair
 */
public record Mode(List<Scalar> poles, Rational dominance, Rational errorBound) {
  /** The relative distance under which poles are one cluster. */
  public static final double CLUSTER_DISTANCE = 1e-6;

  /** The relative error in A that must not be able to join two modes. */
  public static final double DATA_ERROR = 1e-13;

  /** Dominances that agree to so many digits are equal, so that every engine ranks them alike. */
  public static final int TIE_DIGITS = 9;

  /** Sorts the poles by real and then imaginary part. */
  public Mode {
    poles =
        poles.stream()
            .sorted(Comparator.comparing(Scalar::real).thenComparing(Scalar::imaginary))
            .toList();
  }

  /** Returns the number of states. */
  public int states() {
    return poles.size();
  }
}
