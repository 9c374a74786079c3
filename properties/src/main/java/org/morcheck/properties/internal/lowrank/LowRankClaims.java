package org.morcheck.properties.internal.lowrank;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Claims;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.LowRankGramians;

/**
 * Judges a reduction of a large sparse model. The reference compresses the original to an
 * intermediate model, from its own low-rank gramians; once {@link Witnesses} has confirmed that, it
 * stands for the original in the method's usual claims.
 *
 * <p>An iteration is stopped short of rounding level, so the result is held to three quarters of
 * the digits that it claims: 12 for double.
 */
public final class LowRankClaims {
  private static final String PROPERTY = "intermediate-model";

  /** An iteration to N digits takes about so many shifts for each. */
  private static final int SHIFTS_PER_DIGIT = 5;

  /** In multiply-adds of the sparse kind, a dense product is so many times cheaper. */
  private static final int DENSE_DISCOUNT = 8;

  /** The share of {@link Constants#WORK} here: these multiply-adds are the cheaper ones. */
  private static final int BUDGET = 4;

  private LowRankClaims() {}

  /** Returns the precision that a result is held to, given the one that it claims. */
  public static Precision heldTo(Precision claimed) {
    return Precision.ofDigits(Math.min(claimed.digits(), Math.max(12, 3 * claimed.digits() / 4)));
  }

  /** Judges bt, spa or hna. */
  public static Judgement judge(Trial trial, Request request) {
    LinearSystem original = trial.original();
    Standard claimed = trial.standard();
    Standard held = Standard.of(heldTo(claimed.precision()), claimed.effort(), claimed.progress());
    // Fewer digits would save little, and would leave small values unknown.
    int digits = Math.max(heldTo(Precision.DOUBLE).digits(), held.precision().digits());
    Target target = LowRankRoute.targetOf(request).orElseThrow();
    trial.requireFit(target);
    LinearSystem small;
    List<Check> evidence;
    try {
      requireAffordable(original, (long) SHIFTS_PER_DIGIT * digits, 1, claimed);
      LowRankGramians gramians =
          LowRankGramians.of(
              original,
              digits,
              (stage, done, total) -> {
                requireAffordable(original, done, 4, claimed);
                claimed.progress().report(stage, done, total);
              });
      small = gramians.compression().intermediate().model();
      evidence = new Witnesses(original, gramians, digits, held).checks();
    } catch (MorcheckException obstacle) {
      return undecided(String.valueOf(obstacle.getMessage()));
    }
    if (Checks.verdict(evidence) != Verdict.HOLDS) {
      return Judgement.of(evidence);
    }
    if (target instanceof Target.Order order && order.states() > small.states()) {
      return undecided(
              "the low-rank gramians resolve only %d states; ask for a lower order"
                  .formatted(small.states()))
          .and(evidence);
    }
    return held.settle(
            standard ->
                Claims.judge(
                    new Trial(small, trial.reduced(), trial.fromEngine(), standard, trial.last()),
                    request))
        .and(evidence);
  }

  private static Judgement undecided(String reason) {
    return Judgement.of(List.of(Check.undecided(PROPERTY, reason)));
  }

  /**
   * Estimates the work of so many shifts, with the fill of a plane mesh.
   *
   * @param margin how much more to advise, where the shifts still to come are unknown
   */
  private static void requireAffordable(
      LinearSystem system, long shifts, int margin, Standard standard) {
    double n = system.states();
    double columns = (double) shifts * (system.inputs() + system.outputs() + 1);
    double rank = Math.min(columns / 2, 2 * n);
    double work =
        shifts * 10 * Math.pow(n, 1.5)
            + columns * n * 5 * Math.log1p(n)
            + 2 * n * rank * rank / DENSE_DISCOUNT
            + 10 * Math.pow(rank, 3);
    double effort = work / (BUDGET * Constants.WORK);
    if (effort > standard.effort()) {
      throw new UndecidedException(
          "the reference's low-rank gramians are too dear; --effort %d pays for them, in a heap of about %d GB"
              .formatted((long) Math.ceil(margin * effort), (long) Math.ceil(3e-7 * n * columns)));
    }
  }
}
