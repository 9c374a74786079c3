package org.morcheck.oracle.internal.study;

import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.truncation.TruncationRequest;
import org.morcheck.oracle.internal.audit.Subject;
import org.morcheck.reference.internal.balancing.BalancedReduction;
import org.morcheck.reference.internal.hankel.ReferenceHankel;
import org.morcheck.reference.internal.krylov.Noise;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.internal.precision.Accuracy;
import org.morcheck.reference.internal.truncation.ReferenceTruncation;

/** The reference's algorithms, run once in arithmetic of a fixed length, whatever that loses. */
public final class FixedPrecision {
  private static final int DIGITS_PER_TRY = 3;
  private static final int MOST_LOST_DIGITS = 9;

  private FixedPrecision() {}

  /** Returns the subject that works with so many decimal digits. */
  public static Subject subject(int digits) {
    Accuracy accuracy = Accuracy.fixed(digits);
    return Subject.of(
        (problem, request) ->
            (request instanceof Irka irka
                    ? iterate(problem.system(), irka, accuracy)
                    : reduce(problem.system(), request, accuracy))
                .model());
  }

  /**
   * Rounding keeps IRKA's points from ever settling, so it stops at the best threshold that it
   * meets.
   */
  private static Reduction iterate(LinearSystem system, Irka request, Accuracy accuracy) {
    for (int digits = accuracy.digits() - DIGITS_PER_TRY; ; digits -= DIGITS_PER_TRY) {
      try {
        return reduce(system, request.convergingTo(Rational.parse("1e-" + digits)), accuracy);
      } catch (NoAnswerException unsettled) {
        if (digits - DIGITS_PER_TRY < Math.max(1, accuracy.digits() - MOST_LOST_DIGITS)) {
          throw unsettled;
        }
      }
    }
  }

  private static Reduction reduce(LinearSystem system, Request request, Accuracy accuracy) {
    if (request instanceof BalancingRequest balancing) {
      return BalancedReduction.reduce(system, balancing, accuracy);
    }
    if (request instanceof HankelRequest hankel) {
      return new ReferenceHankel(accuracy).reduce(system, hankel);
    }
    if (request instanceof KrylovRequest krylov) {
      return new ReferenceKrylov(accuracy, Noise.none()).reduce(system, krylov);
    }
    return new ReferenceTruncation(accuracy).reduce(system, (TruncationRequest) request);
  }
}
