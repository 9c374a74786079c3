package org.morcheck.properties.internal;

import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;

/** Amends finished checks. */
public final class Checks {
  private Checks() {}

  /** Turns a violation into an undecided verdict, for a reason. */
  public static Check atWorstUndecided(Check check, String reason) {
    return check.verdict() == Verdict.VIOLATED ? amend(check, Verdict.UNDECIDED, reason) : check;
  }

  /** Returns the same figures with a verdict and a further remark. */
  public static Check amend(Check check, Verdict verdict, String remark) {
    String note = check.note().isEmpty() ? remark : check.note() + "; " + remark;
    return new Check(check.property(), verdict, check.measured(), check.limit(), note);
  }
}
