package org.morcheck.oracle;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;

/**
 * AssertJ assertions on reduced models.
 *
 * <pre>{@code
 * LinearSystem reduced = myTruncation(problem.system(), problem.order());
 * assertThatReduction(problem.system(), reduced, BalancedTruncation.toOrder(problem.order())).isNotViolated();
 * }</pre>
 */
public final class MorcheckAssertions {
  private MorcheckAssertions() {}

  /** Judges a model that was reduced in double precision, in any realisation. */
  public static JudgementAssert assertThatReduction(
      LinearSystem original, LinearSystem reduced, Request request) {
    return assertThatJudgement(Judge.holdingTo(Precision.DOUBLE).judge(original, reduced, request));
  }

  /** Starts assertions on any judgement. */
  public static JudgementAssert assertThatJudgement(Judgement judgement) {
    return new JudgementAssert(judgement);
  }
}
