package org.morcheck.oracle.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Checks;

/** Finds where a subject has lost digits since an earlier run on the same systems. */
public final class Baseline {
  /** Another BLAS or compiler moves single results by a digit, but the mean by far less. */
  private static final double MEAN_LOSS = 0.5;

  private static final double WORST_LOSS = 1.5;

  /** The editions of the allowances differ by less than this. */
  private static final double LOSS_ACROSS_ALLOWANCES = 3;

  private Baseline() {}

  /** Refuses a baseline that was made on other systems. */
  public static void requireSameSystems(Outcome baseline, Plan plan, Shard shard) {
    if (!baseline.plan().equals(plan) || !baseline.shard().equals(shard)) {
      Plan then = baseline.plan();
      throw new BadInputException(
          "The baseline was made on other systems: method "
              + then.method()
              + ", seed "
              + then.seed()
              + ", "
              + then.tries()
              + " tries, shard "
              + baseline.shard()
              + (then.keepGoing() ? ", --keep-going, " : ", ")
              + then.scope()
              + ". Use the same flags, or replace it with --update-baseline.");
    }
  }

  /** Returns the check of the digits lost, at the property that lost the most. */
  public static Check compare(Outcome baseline, Outcome now) {
    if (baseline.systems().allowances() != now.systems().allowances()) {
      return acrossAllowances(baseline, now);
    }
    List<Check> checks = new ArrayList<>(List.of(loss(0, MEAN_LOSS, "no property lost digits")));
    baseline
        .byProperty()
        .forEach(
            (property, before) -> {
              Tally after = now.byProperty().get(property);
              if (after != null) {
                checks.add(
                    loss(
                        before.meanSpareDigits() - after.meanSpareDigits(),
                        MEAN_LOSS,
                        "digits lost on average by " + property));
                checks.add(
                    loss(
                        (before.spareLeast() - after.spareLeast()) / 100.0,
                        WORST_LOSS,
                        "digits lost at worst by " + property));
              }
            });
    return Checks.worst(checks);
  }

  /** Spare digits are counted from the limits, so under other limits only a large loss shows. */
  private static Check acrossAllowances(Outcome baseline, Outcome now) {
    double lost =
        baseline.byProperty().entrySet().stream()
            .flatMap(
                before ->
                    Optional.ofNullable(now.byProperty().get(before.getKey()))
                        .map(after -> before.getValue().meanSpareDigits() - after.meanSpareDigits())
                        .stream())
            .max(Double::compare)
            .orElse(0.0);
    return loss(
        lost,
        LOSS_ACROSS_ALLOWANCES,
        "digits lost on average; the baseline was made under other allowances, so renew it with --update-baseline");
  }

  private static Check loss(double digits, double limit, String note) {
    return Check.of(
        "keeps-its-digits",
        digits > limit ? Verdict.VIOLATED : Verdict.HOLDS,
        Rational.of(Math.max(0, digits)).round(3),
        Rational.of(limit),
        note);
  }
}
