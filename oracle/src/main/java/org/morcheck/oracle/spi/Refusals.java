package org.morcheck.oracle.spi;

import java.util.Optional;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;

/**
 * The refusals of problems that morcheck solves in double. For some methods one is no fault, since
 * right code may take another way and meet an obstacle; but it cannot do so nearly always.
 *
 * @param count how many there were
 * @param smallest the first of those with the fewest states
 */
public record Refusals(long count, Optional<Counterexample> smallest) {
  /** There were none. */
  public static final Refusals NONE = new Refusals(0, Optional.empty());

  /** The chance that code which refuses just its fair share is blamed is below this. */
  private static final double SIGNIFICANCE = 1e-3;

  Refusals plus(Refusals later) {
    return new Refusals(
        count + later.count,
        Stream.concat(smallest.stream(), later.smallest.stream())
            .reduce((first, next) -> next.states() < first.states() ? next : first));
  }

  /** Returns the violation, if so many refusals among the tries cannot be a fair share. */
  Optional<Check> excess(long tries, double share) {
    if (count == 0 || share <= 0 || share >= 1) {
      return Optional.empty();
    }
    long limit = mostByChance(tries, share);
    String note =
        "refusals among "
            + tries
            + " tries"
            + smallest.map(found -> "; for example, " + found.finding().note()).orElse("");
    return count > limit
        ? Optional.of(
            Check.of(
                "answers-often-enough",
                Verdict.VIOLATED,
                Rational.of(count, 1),
                Rational.of(limit, 1),
                note))
        : Optional.empty();
  }

  /** Returns the least k with P(X &gt; k) under the significance, for a binomial X. */
  static long mostByChance(long tries, double share) {
    double logChance = tries * StrictMath.log(share);
    double tail = 0;
    for (long k = tries; k > 0; k--) {
      tail += StrictMath.exp(logChance);
      if (tail >= SIGNIFICANCE) {
        return k;
      }
      logChance += StrictMath.log(k * (1 - share) / ((tries - k + 1) * share));
    }
    return 0;
  }
}
