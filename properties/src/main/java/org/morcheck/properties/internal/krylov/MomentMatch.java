package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.reference.internal.number.Real;

/**
 * The reduced model has the original's moments at a point. Each entry of each moment is held to its
 * own allowance, which comes from the original alone; the figures are relative to the size of the
 * moment.
 */
record MomentMatch(Trial trial, Optional<LinearSystem> filter) {
  /** Oblique projections and look-ahead cost more rounding errors than a backward stable method. */
  private static final int EXTRA_MULTIPLE = 16;

  /** A moment holds only if it is right to a millionth, however wide its allowance. */
  private static final Rational FEATURE = Rational.of(1, 10_000);

  /** Tells whether an entry of a moment is claimed. */
  interface Claimed {
    boolean includes(int moment, int output, int input);
  }

  Check check(String property, Scalar point, int count) {
    return check(property, point, count, (moment, output, input) -> true);
  }

  Check check(String property, Scalar point, int count, Claimed claimed) {
    Standard standard = trial.standard();
    // One more moment shows how fast they grow, and how large they are when the first ones vanish.
    Series own = Series.of(trial.original(), point, count + 1, standard);
    Series exact =
        filter
            .map(
                f ->
                    Series.unlessPole(f, point, count + 1, standard)
                        .orElseThrow(() -> KrylovErrors.pole("filter", point))
                        .times(own))
            .orElse(own);
    Optional<Series> tested = Series.unlessPole(trial.reduced(), point, count, standard);
    if (tested.isEmpty()) {
      return point.isInfinite()
          ? Check.undecided(property, "the model's E is singular; export it with an invertible E")
          : Check.of(
              property,
              Verdict.VIOLATED,
              Rational.INFINITY,
              Rational.ZERO,
              "the model has a pole at " + describe(point));
    }
    Real share = visibleShare(exact);
    int offset = point.isInfinite() ? 1 : 0;
    List<Check> checks =
        tested.get().places().stream()
            .filter(
                place ->
                    place.term() < offset
                        || claimed.includes(place.term() - offset, place.output(), place.input()))
            .map(
                place ->
                    judge(property, exact, tested.get(), place, share, name(place, point, count)))
            .toList();
    return checks.stream()
        .filter(check -> check.verdict() == Verdict.VIOLATED)
        .findFirst()
        .orElseGet(() -> Allowance.worst(checks));
  }

  /** Returns how much of its uncancelled size the best-preserved entry keeps. */
  private static Real visibleShare(Series series) {
    return series.places().stream()
        .filter(place -> !series.weights(place).size().isZero())
        .map(place -> series.value(place).abs().divide(series.weights(place).size()))
        .reduce(Real.ZERO, Real::max);
  }

  private Check judge(
      String property, Series exact, Series tested, Series.Place place, Real share, String where) {
    Series.Weights weights = exact.weights(place);
    // An entry that no data feed, such as a zero of D, is measured against the others.
    Real size = weights.size().isZero() ? exact.total(place.term()).size() : weights.size();
    Real scale = (share.isZero() ? size : size.multiply(share)).withBits(Double.SIZE);
    Function<Real, Rational> relative =
        figure -> (scale.isZero() ? figure : figure.divide(scale)).toDecimal(6);
    Rational roundoff = trial.standard().roundoff();
    Rational movement =
        movement(
            relative.apply(weights.computed().max(size)),
            relative.apply(weights.inNorm()),
            roundoff);
    return Allowance.fixed(movement, FEATURE)
        .excusing(() -> roundoff.multiply(relative.apply(tested.weights(place).stored())))
        .zero(
            property,
            relative.apply(exact.value(place).subtract(tested.value(place)).abs()),
            where);
  }

  /**
   * Errors relative to the norms of E and A are what a dense method makes. On a graded model they
   * would excuse anything, so they may cost at most half of the digits.
   */
  private static Rational movement(Rational computed, Rational inNorm, Rational roundoff) {
    Rational cap = Figures.sqrt(roundoff).divide(Rational.of(Allowance.MULTIPLE, 1));
    return Figures.times(EXTRA_MULTIPLE, roundoff.multiply(computed))
        .add(Figures.min(roundoff.multiply(inNorm), cap))
        .round(3);
  }

  private String name(Series.Place place, Scalar point, int count) {
    int moment = point.isInfinite() ? place.term() - 1 : place.term();
    String entry =
        trial.original().inputs() * trial.original().outputs() == 1
            ? ""
            : ", from input " + (place.input() + 1) + " to output " + (place.output() + 1);
    return (moment < 0 ? "the feedthrough" : "moment " + moment + " of 0…" + (count - 1))
        + " at "
        + describe(point)
        + entry;
  }

  private String describe(Scalar point) {
    return (trial.original().isDiscrete() ? "z = " : "s = ") + point.toString(6);
  }
}
