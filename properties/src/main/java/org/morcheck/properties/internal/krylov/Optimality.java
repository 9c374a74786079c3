package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.internal.krylov.Mode;
import org.morcheck.reference.internal.krylov.Model;
import org.morcheck.reference.internal.krylov.Region;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;

/**
 * The first-order conditions for a least H2 error (Meier and Luenberger, 1967; Van Dooren, Gallivan
 * and Absil, 2008). For each term cbᵀ/(s − λ) of the model, with σ the mirror image of λ, the error
 * Δ = H − Ĥ has Δ(σ)b̄ = 0, c*Δ(σ) = 0 and c*Δ′(σ)b̄ = 0.
 *
 * <p>An iteration that stops when its points and directions move by τ misses these by τ times the
 * slope of Δ. That is allowed for, but never beyond τ times the slope of H, so the model under test
 * can only narrow its allowance.
 *
 * <p>Those three figures are the slopes of c*Δ(σ)b̄, which is therefore of second order in τ. It
 * tells an early stop, which still interpolates, from errors in the model itself.
 */
record Optimality(Trial trial, Irka request) {
  private static final String PROPERTY = "h2-optimality";

  /** Turns a stated threshold into a movement whose width is ten times the threshold. */
  private static final Rational PER_THRESHOLD = Rational.of(10, Allowance.MULTIPLE);

  /** Widens the rounding errors before a miss proves a fault; never before it holds. */
  private static final int EXTRA_MULTIPLE = 16;

  Check check() {
    // Poles and residues can lose half of the digits, where two poles are close.
    int digits = 3 * trial.standard().referenceDigits();
    Optional<List<Mode>> modes =
        Accuracy.fixed(digits)
            .earn(
                "the model's modes",
                working -> Mode.of(Model.of(trial.reduced(), working)),
                (coarse, fine) -> 0);
    if (modes.isEmpty()) {
      return Check.undecided(PROPERTY, "the model's E is singular; export it with an invertible E");
    }
    Region region =
        new Region(trial.original().isDiscrete(), new Working(Accuracy.bitsOf(digits), digits));
    boolean symmetric = trial.original().isReal() && trial.reduced().isReal();
    List<Check> checks =
        modes.get().stream()
            .filter(mode -> !symmetric || mode.pole().imaginary().signum() >= 0)
            .flatMap(
                mode ->
                    conditions(
                        mode,
                        Scalar.parse(
                            region
                                .mirror(mode.pole())
                                .toString(trial.standard().referenceDigits()))))
            .toList();
    return checks.isEmpty()
        ? Check.count(PROPERTY, 0, 0, "the model has no poles")
        : Allowance.worst(checks);
  }

  private Stream<Check> conditions(Mode mode, Scalar point) {
    Series exact = Series.of(Systems.strictlyProper(trial.original()), point, 3, trial.standard());
    Series tested = Series.of(Systems.strictlyProper(trial.reduced()), point, 3, trial.standard());
    int first = point.isInfinite() ? 1 : 0;
    List<BigMatrix> error =
        IntStream.rangeClosed(0, first + 2)
            .mapToObj(term -> exact.term(term).subtract(tested.term(term)))
            .toList();
    BigMatrix value = error.get(first);
    BigMatrix slope = error.get(first + 1);
    BigMatrix right = mode.rightDirection();
    BigMatrix left = mode.leftDirection().transpose();
    String where = " at " + point.toString(6) + ", the mirror image of a pole";
    Real reach = point.isInfinite() ? Real.ONE : Complex.of(point, Double.SIZE).abs();
    Real ofValue = value.multiply(right).norm().max(left.multiply(value).norm());
    Real ofSlope = left.multiply(slope).multiply(right).norm();
    IntFunction<Real> withSlope =
        term -> error.get(term).norm().add(reach.multiply(error.get(term + 1).norm()));
    return Stream.of(
            new Condition("the value" + where, first, ofValue, withSlope.apply(first)),
            new Condition("the derivative" + where, first + 1, ofSlope, withSlope.apply(first + 1)),
            new Condition(
                "the value in both directions" + where,
                first,
                left.multiply(value).multiply(right).norm(),
                ofValue.add(reach.multiply(ofSlope))))
        .map(condition -> judge(condition, exact, tested, reach));
  }

  /**
   * A figure of one term of Δ that vanishes at a fixed point.
   *
   * @param slope how it changes with a relative movement of the point and the directions
   */
  private record Condition(String where, int term, Real miss, Real slope) {}

  private Check judge(Condition condition, Series exact, Series tested, Real reach) {
    int term = condition.term();
    Real scale = exact.term(term).norm().add(reach.multiply(exact.term(term + 1).norm()));
    Function<Real, Rational> relative =
        figure -> (scale.isZero() ? figure : figure.divide(scale)).toDecimal(6);
    Rational roundoff = trial.standard().roundoff();
    Rational slope = relative.apply(scale.min(condition.slope()));
    Rational noise = roundoff.multiply(relative.apply(exact.total(term).computed()));
    Rational threshold = request.convergence().orElseGet(() -> Figures.sqrt(roundoff));
    Rational unsettled = PER_THRESHOLD.multiply(threshold).multiply(slope);
    Rational pass = Figures.times(Allowance.MULTIPLE, unsettled.add(noise).round(3));
    boolean stated = request.convergence().isPresent();
    // Without a stated threshold, a looser one is possible and so proves no fault.
    Rational movement =
        (stated ? unsettled : threshold.multiply(slope)).add(Figures.times(EXTRA_MULTIPLE, noise));
    Allowance allowance =
        Allowance.fixed(movement.round(3), Rational.ONE)
            .excusing(() -> roundoff.multiply(relative.apply(tested.total(term).stored())));
    Rational measured = relative.apply(condition.miss());
    Check check = allowance.zero(PROPERTY, measured, condition.where());
    if (measured.compareTo(pass) <= 0) {
      Rational limit = Figures.min(check.limit().orElseThrow(), pass);
      return Check.of(PROPERTY, check.verdict(), measured, limit, check.note());
    }
    String advice =
        stated
            ? ""
            : "; if the iteration was stopped early on purpose, give its threshold with --convergence";
    return Check.of(
        PROPERTY, check.verdict().and(Verdict.UNDECIDED), measured, pass, check.note() + advice);
  }
}
