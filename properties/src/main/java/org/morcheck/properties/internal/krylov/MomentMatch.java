package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * A model has the original's first moments at a point. Each entry of each moment is held to its own
 * allowance, which comes from the original and from the reference's model of it, never from the
 * model under test. The figures are relative to the size of the moment.
 */
final class MomentMatch {
  /** Oblique projections and look-ahead cost more rounding errors than a backward stable method. */
  private static final int EXTRA_MULTIPLE = 16;

  /** A moment holds only if it is right to a millionth, however wide its allowance. */
  private static final Rational FEATURE = Rational.of(1, 10_000);

  private final LinearSystem original;
  private final Standard standard;
  private final Scalar point;
  private final int count;
  private final Series exact;
  private final Real share;
  private final Probes<Optional<Series>> ofRightModel;

  /**
   * Expands the original, times a filter if there is one.
   *
   * @param rightModel a model that is known to be right. It shows what storing one must cost, and
   *     is asked for only after a miss
   */
  MomentMatch(
      Trial trial,
      Optional<LinearSystem> filter,
      Scalar point,
      int count,
      Supplier<Optional<LinearSystem>> rightModel) {
    this.point = point;
    this.count = count;
    original = trial.original();
    Standard held = trial.standard();
    standard = held;
    // One more moment shows how fast they grow, and how large they are when the first ones vanish.
    Series own = Series.of(original, point, count + 1, held);
    exact =
        filter
            .map(
                f ->
                    Series.unlessPole(f, point, count + 1, held)
                        .orElseThrow(() -> KrylovErrors.pole("filter", point))
                        .times(own))
            .orElse(own);
    share = visibleShare(exact);
    ofRightModel =
        new Probes<>(
            seed ->
                rightModel.get().flatMap(model -> Series.unlessPole(model, point, count, held)));
  }

  /** Returns how much of its uncancelled size the best-preserved entry keeps. */
  private static Real visibleShare(Series series) {
    return series.places().stream()
        .filter(place -> !series.weights(place).size().isZero())
        .map(place -> series.value(place).abs().divide(series.weights(place).size()))
        .reduce(Real.ZERO, Real::max);
  }

  /** Judges every entry of every moment, and names the first that is violated. */
  Check check(String property, LinearSystem model) {
    return ofSeries(property, model, tested -> entries(property, tested));
  }

  /**
   * Judges a model with fewer states than inputs. It has the first moment in as many directions of
   * the inputs as it has states; which ones is the tool's choice.
   */
  Check checkDirections(String property, LinearSystem model, int directions) {
    return ofSeries(property, model, tested -> directions(property, tested, directions));
  }

  private Check ofSeries(String property, LinearSystem model, Function<Series, Check> judge) {
    return Series.unlessPole(model, point, count, standard)
        .map(judge)
        .orElseGet(
            () ->
                point.isInfinite()
                    ? Check.undecided(
                        property, "the model's E is singular; export it with an invertible E")
                    : Check.of(
                        property,
                        Verdict.VIOLATED,
                        Rational.INFINITY,
                        Rational.ZERO,
                        "the model has a pole at " + describePoint()));
  }

  private Check entries(String property, Series tested) {
    List<Check> checks =
        tested.places().stream().map(place -> entry(property, tested, place)).toList();
    return checks.stream()
        .filter(check -> check.verdict() == Verdict.VIOLATED)
        .findFirst()
        .orElseGet(() -> Allowance.worst(checks));
  }

  private Check entry(String property, Series tested, Series.Place place) {
    Real miss = exact.value(place).subtract(tested.value(place)).abs();
    return judge(
        property, miss, tested, place.term(), series -> series.weights(place), name(place));
  }

  private Check directions(String property, Series tested, int directions) {
    int term = point.isInfinite() ? 1 : 0;
    BigMatrix error = exact.term(term).subtract(tested.term(term));
    int free = original.inputs() - directions;
    // With few outputs any error vanishes in some directions, so only the usual ones are evidence.
    boolean testable = free < original.outputs();
    Check check =
        judge(
            property,
            testable ? Svd.of(error).values().get(free) : error.columnRange(0, directions).norm(),
            tested,
            term,
            series -> series.total(term),
            "moment 0 at %s, in %d of %d input directions"
                .formatted(describePoint(), directions, original.inputs()));
    return testable || check.verdict() == Verdict.HOLDS
        ? check
        : Check.undecided(
            property,
            "the first inputs miss their first moment, and with so few outputs no other choice of directions can be tested; use an order of at least "
                + original.inputs());
  }

  private Check judge(
      String property,
      Real miss,
      Series tested,
      int term,
      Function<Series, Series.Weights> weigh,
      String where) {
    Series.Weights weights = weigh.apply(exact);
    // An entry that no data feed, such as a zero of D, is measured against the others.
    Real size = weights.size().isZero() ? exact.total(term).size() : weights.size();
    Real scale = (share.isZero() ? size : size.multiply(share)).withBits(Double.SIZE);
    Function<Real, Rational> relative =
        figure -> (scale.isZero() ? figure : figure.divide(scale)).toDecimal(6);
    Function<Real, Rational> rounding =
        figure -> standard.roundoff().multiply(relative.apply(figure));
    IntFunction<Rational> movement =
        probes -> {
          // A right model may have a pole near the point, and then its moments are the more
          // sensitive.
          Optional<Series> right = probes > 1 ? ofRightModel.answer(0) : Optional.empty();
          Series.Weights both = right.map(weigh).map(weights::plus).orElse(weights);
          return Figures.times(EXTRA_MULTIPLE, rounding.apply(both.computed().max(size)))
              .add(capped(rounding.apply(both.inNorm())))
              .round(3);
        };
    return Allowance.of(movement, FEATURE)
        .excusing(
            () ->
                rounding
                    .apply(weigh.apply(tested).stored())
                    .add(capped(rounding.apply(weigh.apply(tested).inNorm()))))
        .zero(property, relative.apply(miss), where);
  }

  /**
   * Errors relative to the norms of E and A are what a dense method makes. On a graded model they
   * would excuse anything, so they may cost at most half of the digits.
   */
  private Rational capped(Rational inNorm) {
    return Figures.min(
        inNorm, Figures.sqrt(standard.roundoff()).divide(Rational.of(Allowance.MULTIPLE, 1)));
  }

  private String name(Series.Place place) {
    int moment = point.isInfinite() ? place.term() - 1 : place.term();
    String entry =
        original.inputs() * original.outputs() == 1
            ? ""
            : ", from input " + (place.input() + 1) + " to output " + (place.output() + 1);
    return (moment < 0 ? "the feedthrough" : "moment " + moment + " of 0…" + (count - 1))
        + " at "
        + describePoint()
        + entry;
  }

  private String describePoint() {
    return (original.isDiscrete() ? "z = " : "s = ") + point.toString(6);
  }
}
