package org.morcheck.properties.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Figures;

/**
 * How far a rounded result may miss an exact statement, and the verdict that follows.
 *
 * <p>The <em>width</em> is {@value #MULTIPLE} times the movement of the exact answer under rounding
 * errors in the data. A miss <b>holds</b> if it is within the width and under a hundredth of the
 * smallest feature that the result claims to resolve. It is <b>violated</b> if it is beyond {@value
 * #DOUBT} widths, and beyond what storing the model under test in its own realisation could cost.
 * Anything between is <b>undecided</b>. So neither an ill-conditioned problem nor an
 * ill-conditioned realisation can widen an allowance into a pass.
 */
public final class Allowance {
  /** Covers the rounding errors that a backward stable algorithm accumulates. */
  public static final int MULTIPLE = 200;

  /** The width is an estimate, so a miss within this many widths proves no fault. */
  public static final int DOUBT = 30;

  /** A random probe can be small by chance, so this many are tried before a miss counts. */
  public static final int MAX_PROBES = 6;

  /** No further probe will excuse a miss of this many widths, once two probes have been tried. */
  private static final int HOPELESS = 10_000;

  private static final Rational RESOLUTION = Rational.of(1, 100);

  private final IntFunction<Rational> movement;
  private final Rational feature;
  private final Rational ceiling;
  private final List<Excuse> excuses;

  /** A movement that is the tool's own doing, so that it can explain a miss but not pass it. */
  private record Excuse(Supplier<Rational> cost, String why) {}

  private Allowance(
      IntFunction<Rational> movement, Rational feature, Rational ceiling, List<Excuse> excuses) {
    this.movement = movement;
    this.ceiling = ceiling;
    this.feature = feature;
    this.excuses = excuses;
  }

  /**
   * Returns an allowance that is measured on demand.
   *
   * @param movement how far the exact answer moves, given the number of probes; may be infinite. It
   *     must not depend on the model under test
   * @param feature the size of the smallest thing that the result claims to resolve
   */
  public static Allowance of(IntFunction<Rational> movement, Rational feature) {
    return new Allowance(movement, feature, Rational.INFINITY, List.of());
  }

  /** Returns an allowance whose movement is known from a formula. */
  public static Allowance fixed(Rational movement, Rational feature) {
    return of(probes -> movement, feature);
  }

  /** Adds what rounding the model under test costs; that can only make a violation undecided. */
  public Allowance excusing(Supplier<Rational> cost) {
    return excusing(
        cost,
        "the model's own realisation is so ill-conditioned that storing it may explain this;"
            + " export it in balanced or modal form");
  }

  /** Adds another cost that can only make a violation undecided, and the reason to give. */
  public Allowance excusing(Supplier<Rational> cost, String why) {
    return new Allowance(
        movement,
        feature,
        ceiling,
        Stream.concat(excuses.stream(), Stream.of(new Excuse(cost, why))).toList());
  }

  /** Lets no larger miss hold, however wide the allowance; it is then undecided. */
  public Allowance passingAtMost(Rational largestMiss) {
    return new Allowance(movement, feature, largestMiss, excuses);
  }

  /** Returns the width after so many probes. */
  public Rational width(int probes) {
    return Figures.times(MULTIPLE, movement.apply(probes));
  }

  /** Returns whether rounding errors alone could hide the smallest feature. */
  public boolean isTooWide() {
    return width(MAX_PROBES).compareTo(resolution()) > 0;
  }

  /** Judges a figure that would be zero in exact arithmetic. */
  public Check zero(String property, Rational measured, String where) {
    return atMost(property, measured, Rational.ZERO, where);
  }

  /** Judges measured ≤ bound. */
  public Check atMost(String property, Rational measured, Rational bound, String where) {
    Rational miss =
        measured.compareTo(bound) <= 0 ? Rational.ZERO : Figures.distance(measured, bound);
    return judge(property, measured, miss, slack -> Figures.plus(bound, slack), where);
  }

  /** Judges measured ≥ bound, for a finite bound. */
  public Check atLeast(String property, Rational measured, Rational bound, String where) {
    Rational miss = measured.compareTo(bound) >= 0 ? Rational.ZERO : bound.subtract(measured);
    return judge(
        property, measured, miss, slack -> bound.subtract(Figures.min(slack, bound)), where);
  }

  /**
   * Judges a count that rounding errors cannot change while the smallest feature stands clear of
   * them, such as the number of unstable poles.
   */
  public Check count(String property, long found, long expected, String what) {
    Check check = Check.count(property, found, expected, what);
    return check.verdict() == Verdict.VIOLATED && isTooWide()
        ? new Check(
            property,
            Verdict.UNDECIDED,
            check.measured(),
            check.limit(),
            join(what, tooWide(MAX_PROBES)))
        : check;
  }

  /**
   * Judges an order. A tool may stop short of a cut that rounding errors blur, but never go past
   * it.
   */
  public Check order(int found, int expected) {
    return found < expected
        ? count("order", found, expected, "states")
        : Check.count("order", found, expected, "states");
  }

  private Check judge(
      String property,
      Rational measured,
      Rational miss,
      UnaryOperator<Rational> limit,
      String where) {
    if (miss.signum() == 0) {
      return Check.of(
          property,
          Verdict.HOLDS,
          measured,
          limit.apply(Figures.min(width(1), largestPass())),
          where);
    }
    int probes = 1;
    while (probes < MAX_PROBES && miss.compareTo(width(probes)) > 0 && !isHopeless(miss, probes)) {
      probes++;
    }
    Rational width = width(probes);
    if (miss.compareTo(width) <= 0) {
      Rational slack = limit.apply(Figures.min(width, largestPass()));
      return miss.compareTo(largestPass()) <= 0
          ? Check.of(property, Verdict.HOLDS, measured, slack, where)
          : Check.of(property, Verdict.UNDECIDED, measured, slack, join(where, tooWide(probes)));
    }
    Rational doubt = Figures.times(DOUBT, width);
    if (miss.compareTo(doubt) <= 0) {
      String why =
          "more than a backward stable algorithm would miss by, but too little to prove a fault";
      return Check.of(property, Verdict.UNDECIDED, measured, limit.apply(width), join(where, why));
    }
    for (Excuse excuse : excuses) {
      if (miss.compareTo(Figures.plus(doubt, Figures.times(MULTIPLE, excuse.cost().get()))) <= 0) {
        return Check.of(
            property, Verdict.UNDECIDED, measured, limit.apply(width), join(where, excuse.why()));
      }
    }
    return Check.of(property, Verdict.VIOLATED, measured, limit.apply(width), where);
  }

  private boolean isHopeless(Rational miss, int probes) {
    return probes >= 2 && miss.compareTo(Figures.times(HOPELESS, width(probes))) > 0;
  }

  private Rational largestPass() {
    return Figures.min(resolution(), ceiling);
  }

  private Rational resolution() {
    return feature.isInfinite() ? feature : feature.multiply(RESOLUTION);
  }

  private String tooWide(int probes) {
    return "rounding errors may account for "
        + width(probes).toString(2)
        + ", too much to tell right from wrong; this needs more digits";
  }

  private static String join(String where, String why) {
    return where.isEmpty() ? why : where + "; " + why;
  }

  /** Returns the check with the worst verdict and, among those, the one furthest over its limit. */
  public static Check worst(List<Check> checks) {
    return Collections.max(
        checks, Comparator.comparing(Check::verdict).thenComparing(Allowance::strain));
  }

  private static Rational strain(Check check) {
    return Figures.ratio(
        check.measured().orElse(Rational.ZERO), check.limit().orElse(Rational.ZERO));
  }
}
