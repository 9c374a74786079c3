package org.morcheck.model.spi;

import java.util.Locale;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;

/** The refusals of the low-rank iteration, worded once for every engine. */
public final class LowRankErrors {
  private static final String DENSE =
      "--gramians dense, if the model has no more than some thousand states";

  private LowRankErrors() {}

  /** Reports a pole beyond the stability boundary, or on it. */
  public static BadInputException unstable(Scalar pole, boolean onBoundary) {
    return new BadInputException(
        "The model is unstable: it has a pole %s %s. Low-rank gramians need every pole stable. Use --method pvl, arnoldi or rational, or %s."
            .formatted(
                onBoundary ? "on the stability boundary, to rounding, near" : "near",
                pole.toString(4),
                DENSE));
  }

  /** Reports an iteration that makes no headway, with the share of its residual that is left. */
  public static NoAnswerException stalled(int shifts, double residual) {
    return new NoAnswerException(
        String.format(
            Locale.ROOT,
            "The low-rank iteration stalled: after %d shifts its relative residual is %.1e. It met no unstable pole, but the gramians have no low rank, as when many modes are lightly damped. Use --method irka, rational or pvl, or %s.",
            shifts,
            residual,
            DENSE));
  }

  /** Reports factors that would not fit in memory. */
  public static BadInputException tooLarge(int columns) {
    return new BadInputException(
        "The low-rank factors have reached %d columns, and fill the heap. Give Java more with -Xmx, or use fewer inputs and outputs."
            .formatted(columns));
  }

  /** Reports a singular E of a kind that the iteration cannot take. */
  public static BadInputException notIndexOne() {
    return new BadInputException(
        "E is singular, and the model is not semi-explicit of index 1: low-rank gramians need E invertible but for zero rows and as many zero columns, and A invertible where those cross. Use --method pvl, arnoldi or rational, or "
            + DENSE
            + ".");
  }

  /** Reports an intermediate model that rounding errors have spoilt. */
  public static NoAnswerException inaccurate() {
    return new NoAnswerException(
        "Rounding errors spoil the low-rank gramians of this model: what they give is unstable, or misses the steady-state gain. Use --engine reference with enough --digits, or "
            + DENSE
            + ".");
  }
}
