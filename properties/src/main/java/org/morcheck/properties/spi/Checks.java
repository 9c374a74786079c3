package org.morcheck.properties.spi;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;

/** Chooses among finished checks, and amends them. */
public final class Checks {
  private Checks() {}

  /** Returns the check with the worst verdict and, among those, the one furthest over its limit. */
  public static Check worst(List<Check> checks) {
    return Collections.max(
        checks, Comparator.comparing(Check::verdict).thenComparing(Checks::strain));
  }

  private static Rational strain(Check check) {
    return Figures.ratio(
        check.measured().orElse(Rational.ZERO), check.limit().orElse(Rational.ZERO));
  }

  /** Returns the check that a count is no higher than it may be. */
  public static Check atMost(String property, long found, long most, String note) {
    Verdict verdict = found <= most ? Verdict.HOLDS : Verdict.VIOLATED;
    return Check.of(property, verdict, Rational.of(found, 1), Rational.of(most, 1), note);
  }

  /** Returns the worst verdict. */
  public static Verdict verdict(List<Check> checks) {
    return checks.stream().map(Check::verdict).reduce(Verdict.HOLDS, Verdict::and);
  }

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
