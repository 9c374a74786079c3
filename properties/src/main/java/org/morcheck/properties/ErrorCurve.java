package org.morcheck.properties;

import java.util.List;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;

/**
 * The error of a reduction in the measure that its method keeps small, where that is not H − Ĥ.
 *
 * @param measure the formula whose gain is taken, such as {@code Wₒ(H − Ĥ)Wᵢ}
 * @param peak its peak gain, by the reference's level-set iteration
 * @param bound the method's a-priori bound on that; infinite if there is none
 * @param samples the gain by frequency, in radians per unit time, for a plot
 */
public record ErrorCurve(String measure, Rational peak, Rational bound, List<PeakGain> samples) {
  /** Copies the list. */
  public ErrorCurve {
    samples = List.copyOf(samples);
  }
}
