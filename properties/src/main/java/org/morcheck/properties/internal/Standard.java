package org.morcheck.properties.internal;

import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;

/**
 * The precision that a result is held to, and the reference that is accurate enough to judge it.
 *
 * @param precision what the result claims
 * @param progress hears of long work
 */
public record Standard(Precision precision, Progress progress) {
  /** The reference works this far beyond the result, so its own error is lost in any allowance. */
  private static final int GUARD_DIGITS = 8;

  private static final int ROUGH_DIGITS = 6;

  /** Returns the reference for answers that are subtracted from the result. */
  public Engine reference() {
    return withDigits(referenceDigits());
  }

  /** Returns the digits that {@link #reference} works to. */
  public int referenceDigits() {
    return Math.max(precision.digits(), Precision.DOUBLE.digits()) + GUARD_DIGITS;
  }

  /** Returns the peak gain of a system, to the digits of the result: it only meets a limit. */
  public PeakGain peakGain(LinearSystem system) {
    return withDigits(referenceDigits() - GUARD_DIGITS).analyze(system).peakGain();
  }

  /** Returns the peak gain of a deviation, of which a few digits are enough. */
  public PeakGain roughPeakGain(LinearSystem system) {
    return withDigits(ROUGH_DIGITS).analyze(system).peakGain();
  }

  /**
   * Returns a matrix with twice the reference's digits, so that residuals formed from it are right.
   */
  public BigMatrix lift(Matrix matrix) {
    return BigMatrix.of(matrix, Accuracy.bitsOf(2 * referenceDigits()));
  }

  /** Returns the reference at so many digits. */
  public Engine withDigits(int digits) {
    return ReferenceEngine.withDigits(digits).withProgress(progress);
  }

  /** Returns the relative size of one rounding error in the result. */
  public Rational roundoff() {
    return precision.roundoff();
  }
}
