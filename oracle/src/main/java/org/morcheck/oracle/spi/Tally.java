package org.morcheck.oracle.spi;

import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Figures;

/**
 * Counts of verdicts, and how close the checks came to their limits. All are integers, so tallies
 * add up to the same whatever the order.
 *
 * @param holds how many held
 * @param undecided how many were undecided
 * @param violated how many were violated
 * @param spareTotal the sum of the spare digits, log₁₀(limit/measured), in hundredths
 * @param spareLeast the fewest spare digits, in hundredths
 * @param allowances the oldest edition of the judge's allowances that the spare digits are counted
 *     from
 */
public record Tally(
    long holds, long undecided, long violated, long spareTotal, long spareLeast, long allowances) {
  /** Raise this whenever the judge's limits change, so that baselines stay comparable. */
  private static final long ALLOWANCES = 2;

  /**
   * More spare digits than this, in hundredths, come from luck: a result that is exact by chance.
   */
  private static final long MOST_SPARE = 400;

  private static final long LEAST_SPARE = -2000;

  /** Counts nothing. */
  public static final Tally NONE = new Tally(0, 0, 0, 0, MOST_SPARE, ALLOWANCES);

  /** Counts one verdict. */
  public static Tally of(Verdict verdict) {
    return of(verdict, MOST_SPARE);
  }

  static Tally of(Check check) {
    if (check.measured().isEmpty() || check.limit().isEmpty()) {
      return of(check.verdict(), 0);
    }
    double strain =
        Figures.ratio(check.measured().get().abs(), check.limit().get().abs()).doubleValue();
    return of(
        check.verdict(),
        Math.max(LEAST_SPARE, Math.min(MOST_SPARE, Math.round(-100 * StrictMath.log10(strain)))));
  }

  private static Tally of(Verdict verdict, long spare) {
    return new Tally(
        verdict == Verdict.HOLDS ? 1 : 0,
        verdict == Verdict.UNDECIDED ? 1 : 0,
        verdict == Verdict.VIOLATED ? 1 : 0,
        spare,
        spare,
        ALLOWANCES);
  }

  /** Returns the tally of both. */
  public Tally plus(Tally other) {
    return new Tally(
        holds + other.holds,
        undecided + other.undecided,
        violated + other.violated,
        spareTotal + other.spareTotal,
        Math.min(spareLeast, other.spareLeast),
        Math.min(allowances, other.allowances));
  }

  /** Returns how many were counted. */
  public long total() {
    return holds + undecided + violated;
  }

  /** Returns the worst verdict counted. */
  public Verdict verdict() {
    return violated > 0 ? Verdict.VIOLATED : undecided > 0 ? Verdict.UNDECIDED : Verdict.HOLDS;
  }

  /** Returns the mean of the spare digits. */
  public double meanSpareDigits() {
    return spareTotal / 100.0 / Math.max(1, total());
  }
}
