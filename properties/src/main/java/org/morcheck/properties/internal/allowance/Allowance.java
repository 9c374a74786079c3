package org.morcheck.properties.internal.allowance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;

/**
 * The one rule that turns a miss into a verdict. The <em>width</em> is {@value Constants#MULTIPLE}
 * times the movement of the exact figure under normwise rounding errors.
 *
 * <ul>
 *   <li>A miss <b>holds</b> if it is within the width and under the <em>ceiling</em>: it leaves the
 *       figure two fifths of its digits, and the smallest feature three.
 *   <li>It is <b>violated</b> if it is beyond {@value Constants#DOUBT} widths. If it breaks both
 *       halves of the ceiling, the width is taken from entrywise errors: no algorithm may lose what
 *       the data determine.
 *   <li>Otherwise it is <b>undecided</b>, as it is if an excuse covers it.
 * </ul>
 *
 * Movement, scale and feature come from the original and the request. Only excuses may come from
 * the model under test, and an excuse never gives "holds".
 */
public final class Allowance {
  private record Excuse(Supplier<Size> largestMiss, String why) {}

  private final Movement movement;
  private final Size ceiling;
  private final Size gross;

  /** What the ceiling rises to. It may cost probes, so only a miss above the ceiling asks. */
  private final Supplier<Size> raised;

  private final List<Excuse> excuses;

  private Allowance(
      Movement movement, Size ceiling, Size gross, Supplier<Size> raised, List<Excuse> excuses) {
    this.raised = raised;
    this.movement = movement;
    this.ceiling = ceiling;
    this.gross = gross;
    this.excuses = excuses;
  }

  /**
   * Returns the allowance of one figure.
   *
   * @param scale the size that the figure's digits are counted from
   * @param feature the smallest thing that the result claims to resolve
   */
  public static Allowance of(Standard standard, Movement movement, Size scale, Size feature) {
    Size ofDigits = scale.times(relativeCeiling(standard));
    Size ofFeature = feature.times(Constants.RESOLUTION);
    return new Allowance(
        movement, ofDigits.min(ofFeature), ofDigits.max(ofFeature), () -> Size.ZERO, List.of());
  }

  /** Returns the allowance of a figure that is its own smallest feature. */
  public static Allowance of(Standard standard, Movement movement, Size scale) {
    return of(standard, movement, scale, scale);
  }

  /** Returns the largest relative miss that can hold. */
  public static Size relativeCeiling(Standard standard) {
    return standard.roundoff().power(Constants.DIGITS_KEPT);
  }

  /** Allows for the losses of an oblique projection. */
  public Allowance oblique() {
    return new Allowance(movement.times(Constants.OBLIQUE), ceiling, gross, raised, excuses);
  }

  /**
   * Raises the ceiling to what rounding the data does to the exact answer: no model can be held to
   * more. It rises by at most a factor.
   */
  public Allowance asFarAsDetermined(Size factor) {
    return new Allowance(
        movement,
        ceiling,
        gross,
        () ->
            movement
                .of(RoundingErrors.Kind.ENTRYWISE, 2)
                .times(Constants.DOUBT)
                .min(ceiling.times(factor))
                .max(raised.get()),
        excuses);
  }

  /** Raises the ceiling to an error that the request itself permits. */
  public Allowance permitting(Size error) {
    return new Allowance(movement, ceiling.max(error), gross.max(error), raised, excuses);
  }

  /** Excuses what rounding the entries of the model under test does to the figure. */
  public Allowance excusingStorage(Movement stored) {
    return excusing(
        stored::entrywiseWidth,
        "the model's own realisation is so ill-conditioned that storing it may explain this; export it in balanced or modal form");
  }

  /** Makes a violation up to some size undecided, for a reason. */
  public Allowance excusing(Supplier<Size> largestMiss, String why) {
    List<Excuse> more = new ArrayList<>(excuses);
    more.add(new Excuse(largestMiss, why));
    return new Allowance(movement, ceiling, gross, raised, more);
  }

  /** Returns the first estimate of the width. */
  public Size width() {
    return movement.width();
  }

  /** Returns the largest miss that holds without further probes. */
  public Size limit() {
    return movement.width().min(ceiling);
  }

  /** Judges a figure that would be zero in exact arithmetic. */
  public Check zero(String property, Size miss, String where) {
    return judge(property, miss, miss.toRational(), slack -> slack, where);
  }

  /** Judges measured ≤ bound. */
  public Check atMost(String property, Rational measured, Rational bound, String where) {
    return judge(
        property, excess(measured, bound), measured, slack -> Figures.plus(bound, slack), where);
  }

  /** Judges measured ≥ bound, for a finite bound. */
  public Check atLeast(String property, Rational measured, Rational bound, String where) {
    return judge(
        property,
        excess(bound, measured),
        measured,
        slack -> bound.subtract(Figures.min(slack, bound)),
        where);
  }

  private static Size excess(Rational first, Rational second) {
    return first.compareTo(second) <= 0 ? Size.ZERO : Size.of(Figures.distance(first, second));
  }

  private Check judge(
      String property, Size miss, Rational measured, UnaryOperator<Rational> limit, String where) {
    Size width = width(RoundingErrors.Kind.NORMWISE, miss);
    Size highest = miss.exceeds(ceiling) ? ceiling.max(raised.get()) : ceiling;
    Size slack = width.min(highest);
    Check holds =
        Check.of(property, Verdict.HOLDS, measured, limit.apply(slack.toRational()), where);
    if (!miss.exceeds(slack)) {
      return holds;
    }
    Size credible =
        miss.exceeds(gross.max(highest))
            ? width.min(width(RoundingErrors.Kind.ENTRYWISE, miss))
            : width;
    if (!miss.exceeds(credible.times(Constants.DOUBT))) {
      return Checks.amend(
          holds,
          Verdict.UNDECIDED,
          miss.exceeds(width)
              ? "more than a stable algorithm would miss by, but too little to prove a fault; look for a step that loses digits"
              : "rounding errors may account for "
                  + width
                  + ", too much to tell right from wrong; use more digits, a lower order or a better conditioned model");
    }
    return excuses.stream()
        .filter(excuse -> !miss.exceeds(excuse.largestMiss.get()))
        .findFirst()
        .map(excuse -> Checks.amend(holds, Verdict.UNDECIDED, excuse.why))
        .orElseGet(
            () ->
                Check.of(property, Verdict.VIOLATED, measured, holds.limit().orElseThrow(), where));
  }

  private Size width(RoundingErrors.Kind kind, Size miss) {
    for (int probes = 1; ; probes++) {
      Size width = movement.of(kind, probes).times(Constants.MULTIPLE);
      boolean hopeless = probes > 1 && miss.exceeds(width.times(Constants.HOPELESS));
      if (!miss.exceeds(width) || hopeless || probes == Constants.PROBES) {
        return width;
      }
    }
  }
}
