package org.morcheck.oracle.internal.audit;

import java.util.List;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Picks what to say of a judgement that does not hold. */
public final class Findings {
  private Findings() {}

  /** Returns the first check that has the judgement's verdict. */
  public static Check worst(Judgement judgement) {
    return failing(judgement).get(0);
  }

  /** Returns whether a judgement shows the same kind of fault: wrong numbers, or no numbers. */
  static boolean showsFaultLike(Judgement judgement, Check known) {
    if (judgement.verdict() != Verdict.VIOLATED) {
      return false;
    }
    Check found = worst(judgement);
    return known.measured().isPresent()
        ? found.measured().isPresent()
        : found.property().equals(known.property());
  }

  /** Returns every check that has the judgement's verdict. */
  static List<Check> failing(Judgement judgement) {
    return judgement.checks().stream()
        .filter(check -> check.verdict() == judgement.verdict())
        .toList();
  }

  static boolean areAlike(Check first, Check second) {
    return first.property().equals(second.property()) && first.verdict() == second.verdict();
  }
}
