package org.morcheck.reports.internal.study;

import java.util.Optional;
import org.morcheck.model.Engine;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.ReferenceEngine;

/**
 * How models are measured.
 *
 * @param digits those of the reference; no more correct digits are reported
 * @param band where transfer functions are compared; by default, around the poles
 * @param seed decides how the data are nudged
 */
public record Gauge(int digits, Optional<Band> band, long seed) {
  /** The reference works this far beyond the best subject. */
  private static final int GUARD_DIGITS = 8;

  /** Returns the gauge for subjects that work with up to so many digits. */
  public static Gauge forSubjects(int subjectDigits, Optional<Band> band, long seed) {
    return new Gauge(Math.max(subjectDigits, Precision.DOUBLE.digits()) + GUARD_DIGITS, band, seed);
  }

  static Gauge forDouble(long seed) {
    return forSubjects(Precision.DOUBLE.digits(), Optional.empty(), seed);
  }

  Gauge on(Band newBand) {
    return new Gauge(digits, Optional.of(newBand), seed);
  }

  Engine reference() {
    return ReferenceEngine.withDigits(digits);
  }

  /** Returns −log₁₀(miss/size), from 0 up to the reference's own digits. */
  double correctDigits(Rational miss, Rational size) {
    Rational ratio = Figures.ratio(miss, size);
    if (ratio.compareTo(Rational.ONE) >= 0) {
      return 0;
    }
    double found = -Figures.log2(Scalar.of(ratio)) * StrictMath.log10(2);
    return Math.round(100 * Math.min(found, digits)) / 100.0;
  }

  String describe(String subjects) {
    return subjects + " against the reference at " + digits + " digits";
  }
}
