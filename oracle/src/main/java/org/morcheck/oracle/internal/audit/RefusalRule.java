package org.morcheck.oracle.internal.audit;

import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Perturbations;
import org.morcheck.properties.spi.Systems;

/**
 * Tells a fair refusal from a fault.
 *
 * @param method the method, with what its subject claims
 */
record RefusalRule(AuditedMethod method) {
  /** An answer that survives errors of this size lies far within the reach of double. */
  private static final int BLURRED_DIGITS = 12;

  /**
   * Returns whether the fast engine answers a problem that right code may refuse, far from a
   * breakdown.
   */
  boolean isSolvedInDouble(Problem problem) {
    return Profiles.named(method.name()).mayRefuse(method.options())
        && Screening.solve(FastEngine.create(), problem, method.request(problem))
            .filter(found -> !BreakdownDistance.isNearBreakdown(problem.system(), found))
            .isPresent();
  }

  /** Returns whether a refusal of this one problem is a fault. */
  boolean isPlainlySolvable(Problem problem) {
    if (method.quantity().isPresent()) {
      return Subject.of(FastEngine.create()).run(problem, method.request(problem))
          instanceof Subject.Values;
    }
    return !Profiles.named(method.name()).mayRefuse(method.options())
        && Screening.solve(Screening.COARSE, problem, method.request(problem))
            .filter(exact -> !BreakdownDistance.isNearBreakdown(problem.system(), exact))
            .isPresent()
        && isWellConditioned(problem);
  }

  /**
   * Returns whether errors of {@value #BLURRED_DIGITS} digits in the data move the answer by under
   * a hundredth, and it still holds once it is stored in double.
   */
  private boolean isWellConditioned(Problem problem) {
    Request request = method.request(problem);
    try {
      LinearSystem answer = Screening.FINE.reduce(problem.system(), request).model();
      LinearSystem moved =
          Screening.FINE
              .reduce(
                  Perturbations.of(problem.system(), Precision.ofDigits(BLURRED_DIGITS)), request)
              .model();
      Rational movement =
          Screening.COARSE.analyze(Systems.difference(answer, moved)).peakGain().gain();
      return Figures.times(100, movement)
                  .compareTo(Screening.COARSE.analyze(answer).peakGain().gain())
              <= 0
          && Judge.holdingTo(Precision.DOUBLE)
                  .judge(problem.system(), Doubles.round(answer), request)
                  .verdict()
              == Verdict.HOLDS;
    } catch (MorcheckException noAnswer) {
      return false;
    }
  }
}
