package org.morcheck.oracle;

import org.assertj.core.api.AbstractAssert;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Assertions on a judgement. A failure lists every check, with its figure and its limit. */
public final class JudgementAssert extends AbstractAssert<JudgementAssert, Judgement> {
  JudgementAssert(Judgement judgement) {
    super(judgement, JudgementAssert.class);
  }

  /** Asserts that every property holds; an undecided one fails. */
  public JudgementAssert holds() {
    return require(actual.verdict() == Verdict.HOLDS, "every property to hold");
  }

  /** Asserts that no property is violated; an undecided one passes. */
  public JudgementAssert isNotViolated() {
    return require(actual.verdict() != Verdict.VIOLATED, "no violated property");
  }

  /** Asserts that the named property was checked, and is violated. */
  public JudgementAssert violates(String property) {
    boolean found =
        actual.checks().stream()
            .anyMatch(
                check -> check.property().equals(property) && check.verdict() == Verdict.VIOLATED);
    return require(found, property + " to be violated");
  }

  private JudgementAssert require(boolean condition, String expectation) {
    if (!condition) {
      failWithMessage("Expected %s, but the verdict is %s", expectation, actual);
    }
    return this;
  }
}
