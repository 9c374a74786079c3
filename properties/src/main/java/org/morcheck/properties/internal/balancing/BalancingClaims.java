package org.morcheck.properties.internal.balancing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Agreement;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Balance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/** What balanced truncation and singular perturbation promise. */
public final class BalancingClaims {
  private final Trial trial;
  private final BalancingRequest request;
  private final Engine reference;
  private final Analysis tested;
  private final Probes<Reduction> moved;
  private final LinearSystem exact;
  private final BalancingDetails truth;
  private final TruncationBounds bounds;

  /** The order claimed, less the states that are kept as they were. */
  private final int balancedOrder;

  private BalancingClaims(Trial trial, BalancingRequest request) {
    this.trial = trial;
    this.request = request;
    reference = trial.standard().reference();
    tested = reference.analyze(trial.reduced());
    Target order =
        request.target() instanceof Target.Order given
            ? given
            : Target.order(trial.reduced().states());
    Request atOrder =
        request instanceof SingularPerturbation
            ? new SingularPerturbation(order, request.margin())
            : new BalancedTruncation(order, request.margin());
    Reduction answer = reference.reduce(trial.original(), atOrder);
    Rounding rounding = new Rounding(trial.standard());
    moved =
        new Probes<>(seed -> reference.reduce(rounding.inNorm(trial.original(), seed), atOrder));
    exact = answer.model();
    truth = answer.details(BalancingDetails.class);
    bounds = new TruncationBounds(truth.hankelValues(), trial.original().isDiscrete());
    balancedOrder = exact.states() - truth.keptStates();
  }

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, BalancingRequest request) {
    BalancingClaims claims = new BalancingClaims(trial, request);
    return claims.judge().withHankelValues(claims.truth.hankelValues());
  }

  private Judgement judge() {
    if (tested.hasBoundaryPole()) {
      // Its error is unbounded, so only the problem's own sensitivity can be measured.
      return Judgement.of(
          List.of(
              agreementOf(exact)
                  .uniform()
                  .count("stability", 1, 0, "a pole lies on the boundary")));
    }
    Agreement agreement = agreementOf(trial.reduced());
    Allowance allowance = agreement.uniform();
    PeakGain error =
        trial.standard().peakGain(Systems.difference(trial.original(), trial.reduced()));
    int unstable = unstablePoles(reference.analyze(exact));

    List<Check> checks = new ArrayList<>();
    checks.add(order(allowance));
    checks.add(allowance.count("stability", unstablePoles(tested), unstable, "unstable poles"));
    // States inside a margin are stable too, and mix with the reduced ones in these figures.
    if (unstable == truth.keptStates()) {
      checks.addAll(hankelValueChecks(agreement));
    }
    checks.add(
        request instanceof SingularPerturbation ? steadyState(agreement.atZero()) : feedthrough());
    checks.addAll(errorChecks(error, allowance));
    checks.add(matchesReference(agreement));
    trial.account().ifPresent(account -> checks.addAll(accountChecks(account, allowance)));
    return Judgement.of(checks)
        .withError(
            new ErrorBounds(
                bounds.value(balancedOrder), error.gain(), bounds.upper(balancedOrder)));
  }

  /**
   * A model that has lost half its digits does not pass. It may lose one more if a few rounding
   * errors in the data explain that, and it still has four digits of its smallest value.
   */
  private Check matchesReference(Agreement agreement) {
    Rational halfTheDigits =
        Figures.max(agreement.gain(), bounds.value(0))
            .multiply(Figures.sqrt(trial.standard().roundoff()));
    Rational fourDigits =
        bounds.value(Math.max(0, balancedOrder - 1)).multiply(Rational.of(1, 10_000));
    Rational most = Figures.min(fourDigits, Figures.times(10, halfTheDigits));
    return agreement.check(
        "matches-reference",
        allowance -> {
          Rational few = Figures.ratio(allowance.width(1), Rational.of(Allowance.MULTIPLE, 4));
          return allowance.passingAtMost(Figures.max(halfTheDigits, Figures.min(few, most)));
        });
  }

  private Agreement agreementOf(LinearSystem model) {
    Rational amplification = bounds.amplification(balancedOrder);
    Optional<Rational> feature;
    if (balancedOrder > 0) {
      feature = Optional.of(bounds.value(balancedOrder - 1));
    } else {
      feature =
          Optional.of(bounds.value(0))
              .filter(largest -> exact.states() == 0 && largest.signum() > 0);
    }
    Agreement.Expected expected =
        new Agreement.Expected(
            exact,
            seed -> moved.answer(seed).model(),
            amplification.isInfinite()
                ? amplification
                : amplification.multiply(trial.standard().roundoff()),
            feature);
    return new Agreement(trial.original(), expected, model, trial.standard());
  }

  private int unstablePoles(Analysis analysis) {
    return analysis.isStable() ? 0 : analysis.split().unstable().states();
  }

  private Check order(Allowance ofModel) {
    if (!(request.target() instanceof Target.Tolerance tolerance)) {
      return ofModel.order(trial.reduced().states(), exact.states());
    }
    Allowance allowance = allowanceOfValues(2L * trial.original().states(), tolerance.errorBound());
    // Values that rounding cannot tell apart may be taken for one repeated value, or for several.
    Rational gap =
        Figures.min(allowance.width(1), tolerance.errorBound().multiply(Rational.of(1, 1000)));
    Check enough =
        allowance.atMost(
            "order",
            bounds.upper(balancedOrder, gap),
            tolerance.errorBound(),
            "the bound meets the tolerance");
    int previous = bounds.previousOrder(balancedOrder, gap);
    if (enough.verdict() != Verdict.HOLDS || previous < 0) {
      return enough;
    }
    Check lowest =
        allowance.atLeast(
            "order",
            bounds.upper(previous),
            tolerance.errorBound(),
            "the bound of the next lower order must miss the tolerance");
    return lowest.verdict() == Verdict.HOLDS ? enough : lowest;
  }

  /** Returns the allowance for a sum of so many of the original's Hankel singular values. */
  private Allowance allowanceOfValues(long terms, Rational feature) {
    return Allowance.of(probes -> Figures.times(terms, movementOfValues(probes)), feature);
  }

  private Rational movementOfValues(int probes) {
    Function<Reduction, Rational> distance =
        other ->
            Figures.distance(
                other.details(BalancingDetails.class).hankelValues().values(),
                truth.hankelValues().values());
    return Figures.plus(
        bounds.value(0).multiply(trial.standard().roundoff()), moved.movement(probes, distance));
  }

  private List<Check> hankelValueChecks(Agreement agreement) {
    HankelValues found = tested.hankelValues();
    Check minimal =
        agreement
            .uniform()
            .count(
                "minimal",
                found.significant().size(),
                found.values().size(),
                "reachable and observable states");
    if (trial.original().isDiscrete() && request instanceof BalancedTruncation) {
      return List.of(minimal);
    }
    // Close values leave the model ill-determined but not its values, so these get their own
    // allowance. A dropped value counts in it: rounding errors are relative to the whole system.
    List<Rational> kept = truth.hankelValues().values().subList(0, balancedOrder);
    Rounding rounding = new Rounding(trial.standard());
    Probes<List<Rational>> stored =
        new Probes<>(
            seed ->
                reference
                    .analyze(rounding.inNorm(moved.answer(seed).model(), -1 - seed))
                    .hankelValues()
                    .values());
    Rational least = agreement.gain().multiply(trial.standard().roundoff());
    Allowance allowance =
        Allowance.of(
                probes ->
                    Figures.plus(
                        least,
                        Figures.max(
                            movementOfValues(probes),
                            stored.movement(probes, values -> Figures.distance(values, kept)))),
                smallestKept())
            .excusing(agreement::storageCost);
    return List.of(
        minimal, allowance.zero("hankel-values-kept", Figures.distance(found.values(), kept), ""));
  }

  /** Returns σₖ; σ₁ at order 0, and no limit where there is no value at all. */
  private Rational smallestKept() {
    Rational value = bounds.value(Math.max(0, balancedOrder - 1));
    return value.signum() > 0 ? value : Rational.INFINITY;
  }

  private Check feedthrough() {
    Matrix original = trial.original().d();
    Rational size = Figures.plus(Figures.norm(original), bounds.value(0));
    return Allowance.fixed(size.multiply(trial.standard().roundoff()), size)
        .zero("feedthrough-kept", Figures.distance(trial.reduced().d(), original), "");
  }

  private Check steadyState(Allowance allowance) {
    List<Scalar> point = List.of(trial.original().isDiscrete() ? Scalar.ONE : Scalar.ZERO);
    Rational deviation =
        Frequencies.distance(
            tested.valuesAt(point), reference.analyze(trial.original()).valuesAt(point));
    return allowance.zero("steady-state-gain-kept", deviation, "");
  }

  private List<Check> errorChecks(PeakGain error, Allowance allowance) {
    String where = Frequencies.describe(error.frequency());
    Rational upper = bounds.upper(balancedOrder);
    List<Check> checks = new ArrayList<>();
    checks.add(allowance.atMost("error-bound", error.gain(), upper, where));
    checks.add(
        bounds.isAttained(balancedOrder)
            ? allowance.atLeast(
                "error-bound-attained", error.gain(), upper, "only the smallest value is dropped")
            : allowance.atLeast(
                "error-lower-bound",
                error.gain(),
                bounds.value(balancedOrder),
                "no model of this order does better"));
    return checks;
  }

  private List<Check> accountChecks(Reduction account, Allowance allowance) {
    if (!(account.details() instanceof BalancingDetails details)) {
      return List.of();
    }
    List<Check> checks = new ArrayList<>();
    Rational deviation =
        Figures.distance(details.hankelValues().values(), truth.hankelValues().values());

    checks.add(
        allowanceOfValues(1, smallestKept())
            .zero("hankel-values", deviation, "as the engine reports them"));
    if (truth.keptStates() == 0 && !trial.original().isDiscrete() && tested.isStable()) {
      checks.add(
          allowance.zero(
              "balanced", Balance.defect(tested.gramians(), truth.hankelValues().values()), ""));
    }
    return checks;
  }
}
