package org.morcheck.reports.internal.study;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.Irka;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.reference.spi.Experiments;

/** The reference's algorithms, run once in arithmetic of a fixed length, whatever that loses. */
public final class FixedPrecision {
  private static final int DIGITS_PER_TRY = 3;
  private static final int MOST_LOST_DIGITS = 9;

  private FixedPrecision() {}

  /** Returns the subject that works with so many decimal digits. */
  public static Subject subject(int digits) {

    return Subject.of(
        (problem, request) ->
            (request instanceof Irka irka
                    ? iterate(problem.system(), irka, digits)
                    : Experiments.reduceInFixedPrecision(problem.system(), request, digits))
                .model());
  }

  /**
   * Rounding keeps IRKA's points from ever settling, so it stops at the best threshold that it
   * meets.
   */
  private static Reduction iterate(LinearSystem system, Irka request, int length) {
    for (int digits = length - DIGITS_PER_TRY; ; digits -= DIGITS_PER_TRY) {
      try {
        return Experiments.reduceInFixedPrecision(
            system, request.convergingTo(Rational.parse("1e-" + digits)), length);
      } catch (NoAnswerException unsettled) {
        if (digits - DIGITS_PER_TRY < Math.max(1, length - MOST_LOST_DIGITS)) {
          throw unsettled;
        }
      }
    }
  }
}
