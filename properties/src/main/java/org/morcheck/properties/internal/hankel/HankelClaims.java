package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Agreement;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/**
 * What the Hankel-norm methods promise. The order, the stability and the Hankel norm of the error
 * define a solution; where there is only one, it is compared with the reference's too.
 */
public final class HankelClaims {
  private final Trial trial;
  private final Standard standard;
  private final Solution exact;
  private final Cut cut;
  private final Sensitivity sensitivity;
  private final Allowance allowance;
  private final boolean scalar;

  private HankelClaims(Trial trial, Solution exact) {
    this.trial = trial;
    this.exact = exact;
    standard = trial.standard();
    cut = exact.cut();
    // The antistable solution may have poles so far out that no realisation of it rounds well.
    LinearSystem answer =
        exact.problem() instanceof Nehari ? Systems.constant(trial.original().d()) : exact.model();
    sensitivity = new Sensitivity(trial, answer, cut);
    allowance = sensitivity.ofError(trial.reduced());
    scalar = trial.original().inputs() * trial.original().outputs() == 1;
  }

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, HankelRequest request) {
    HankelRequest problem = request;
    if (request instanceof PolynomialApproximation polynomial) {
      HankelErrors.requireRealScalar(trial.original());
      problem = polynomial.problem();
    }
    Solution exact = Solution.of(trial, problem);
    if (request.margin().signum() > 0
        && trial.standard().reference().analyze(trial.original()).hasBoundaryPole()) {
      return Judgement.of(
          List.of(
              Check.count("order", trial.reduced().states(), exact.model().states(), "states"),
              Check.undecided(
                  "hankel-error",
                  "a kept pole lies on the boundary, so the error has no norm; judge the stable part alone")));
    }
    return new HankelClaims(trial, exact)
        .atNearbyValue()
        .judge()
        .withHankelValues(exact.cut().values());
  }

  /** A level that rounding cannot tell from the first dropped value may be taken for that value. */
  private HankelClaims atNearbyValue() {
    int order = trial.reduced().states() - exact.details().keptStates();
    if (!(exact.problem() instanceof SuboptimalApproximation given)
        || given.contraction().isPresent()
        || order < 0) {
      return this;
    }
    Rational gap = Figures.distance(cut.value(order), cut.level());
    if (gap.signum() == 0 || gap.compareTo(indistinct(cut.level())) > 0) {
      return this;
    }
    return new HankelClaims(
        trial,
        Solution.of(
            trial,
            new SuboptimalApproximation(
                cut.value(order), Optional.empty(), given.margin(), given.feedthrough())));
  }

  /** Returns the gap under which two figures of some size may be taken for one. */
  private Rational indistinct(Rational size) {
    return Figures.min(sensitivity.ofValues(1).width(1), size.multiply(Rational.of(1, 1000)));
  }

  /** Returns whether rounding can carry every value between the two orders across a given level. */
  private boolean isOrderInDoubt() {
    int order = trial.reduced().states() - exact.details().keptStates();
    if (!(exact.problem() instanceof SuboptimalApproximation)
        || order < 0
        || order == cut.order()) {
      return false;
    }
    Rational furthest = cut.value(order > cut.order() ? order - 1 : order);
    return Figures.distance(furthest, cut.level()).compareTo(indistinct(cut.level())) <= 0;
  }

  private Judgement judge() {
    if (isOrderInDoubt()) {
      return Judgement.of(
          List.of(
              Check.undecided(
                  "order",
                  "the level is within rounding of a Hankel singular value, so either order may be right; choose a level further from it")));
    }
    Analysis tested = standard.reference().analyze(trial.reduced());
    if (tested.hasBoundaryPole()) {
      return Judgement.of(
          List.of(allowance.count("stability", 1, 0, "a pole lies on the boundary")));
    }
    LinearSystem difference = Systems.difference(trial.original(), trial.reduced());
    TwoSided error = new TwoSided(difference, standard);
    PeakGain peak = standard.peakGain(difference);
    String where = Frequencies.describe(peak.frequency());
    List<Check> checks =
        new ArrayList<>(
            exact.problem() instanceof Nehari
                ? nehari(tested, error, peak)
                : approximant(tested, error));
    Allowance atPeak = allowanceAt(difference, peak.frequency());
    checks.add(atPeak.atMost("error-bound", peak.gain(), exact.errorBound(), where));
    if (isUnique()) {
      exact
          .refinedBound()
          .ifPresent(
              bound -> checks.add(atPeak.atMost("refined-error-bound", peak.gain(), bound, where)));
      checks.add(matchesReference());
    }
    trial
        .account()
        .filter(account -> account.details() instanceof HankelDetails)
        .ifPresent(
            account ->
                checks.addAll(
                    new AccountClaims(trial, exact, sensitivity)
                        .judge(account.details(HankelDetails.class), peak.gain())));
    return Judgement.of(checks)
        .withError(new ErrorBounds(cut.value(cut.order()), peak.gain(), exact.errorBound()));
  }

  private Allowance allowanceAt(LinearSystem error, Rational frequency) {
    Function<LinearSystem, Matrix> response =
        system -> Frequencies.response(standard.reference(), system, List.of(frequency)).get(0);
    return sensitivity.ofFigure(
        trial.reduced(), moved -> Figures.distance(response.apply(moved), response.apply(error)));
  }

  private List<Check> nehari(Analysis tested, TwoSided error, PeakGain peak) {
    List<Check> checks = new ArrayList<>();
    checks.add(
        allowance.count(
            "stability", trial.reduced().states() - unstablePoles(tested), 0, "stable poles"));
    checks.add(
        allowance.atLeast(
            "error-lower-bound", peak.gain(), cut.level(), "no antistable system is nearer"));
    if (scalar && cut.level().signum() > 0) {
      checks.add(
          allowance.zero(
              "error-all-pass", error.gramianDefect(cut.level()), "as for the only solution"));
    }
    return checks;
  }

  private List<Check> approximant(Analysis tested, TwoSided error) {
    int unstable = unstablePoles(standard.reference().analyze(exact.model()));
    List<Rational> values = error.stableValues();
    Rational hankelNorm = Figures.orZero(values, 0);
    List<Check> checks = new ArrayList<>();
    checks.add(order());
    checks.add(allowance.count("stability", unstablePoles(tested), unstable, "unstable poles"));
    if (unstable > 0) {
      checks.add(
          allowance.zero("unstable-part-kept", Figures.orZero(error.unstableValues(), 0), ""));
    }
    Function<LinearSystem, Rational> change =
        moved ->
            Figures.distance(
                hankelNorm, Figures.orZero(new TwoSided(moved, standard).stableValues(), 0));
    checks.add(
        sensitivity
            .ofFigure(trial.reduced(), change)
            .atMost("hankel-error", hankelNorm, cut.level(), ""));
    checks.add(
        allowance.atLeast(
            "hankel-error-lower-bound",
            hankelNorm,
            cut.value(cut.order()),
            "no model of this order does better"));
    boolean square = trial.original().inputs() == trial.original().outputs();
    // Other tools may solve a larger problem with a contraction that is not unitary.
    if (exact.isOptimal() && (scalar || (square && trial.account().isPresent()))) {
      checks.add(
          allowance.atLeast(
              "error-singular-values",
              Figures.orZero(values, 2 * cut.order()),
              cut.level(),
              "the first 2k + 1 equal the level"));
    }
    feedthrough(error).ifPresent(checks::add);
    return checks;
  }

  private static int unstablePoles(Analysis analysis) {
    return analysis.isStable() ? 0 : analysis.split().unstable().states();
  }

  private Check order() {
    if (!(exact.problem() instanceof HankelApproximation optimal
        && optimal.target() instanceof Target.Tolerance target)) {
      return allowance.order(trial.reduced().states(), exact.model().states());
    }
    Rational tolerance = target.errorBound();
    Feedthrough feedthrough = optimal.feedthrough();
    Allowance ofBounds = sensitivity.ofValues(2L * trial.original().states());
    // With no claim about the feedthrough, either bound may have chosen the order.
    boolean doubled = feedthrough == Feedthrough.DILATION || feedthrough == Feedthrough.ORIGINAL;
    Check enough =
        ofBounds.atMost(
            "order",
            Figures.times(doubled ? 2 : 1, cut.tail(cut.order())),
            tolerance,
            "the bound meets the tolerance");
    int previous = cut.order() - 1;
    while (previous > 0
        && cut.value(previous - 1).subtract(cut.value(previous)).compareTo(indistinct(tolerance))
            <= 0) {
      previous--;
    }
    if (enough.verdict() != Verdict.HOLDS || previous < 0) {
      return enough;
    }
    Rational bound = Figures.times(feedthrough == Feedthrough.OPTIMAL ? 1 : 2, cut.tail(previous));
    Check lowest =
        ofBounds.atLeast(
            "order", bound, tolerance, "the bound of the next lower order must miss the tolerance");
    return lowest.verdict() == Verdict.HOLDS ? enough : lowest;
  }

  private Optional<Check> feedthrough(TwoSided error) {
    if (exact.problem().feedthrough() == Feedthrough.ORIGINAL) {
      Matrix original = trial.original().d();
      Rational size = Figures.plus(Figures.norm(original), cut.value(0));
      return Optional.of(
          Allowance.fixed(size.multiply(standard.roundoff()), size)
              .zero("feedthrough-kept", Figures.distance(trial.reduced().d(), original), ""));
    }
    if (exact.problem().feedthrough() != Feedthrough.DILATION) {
      return Optional.empty();
    }
    Rational gain = error.gainAtInfinity();
    return Optional.of(
        exact.isOptimal()
            ? allowance.zero(
                "feedthrough-of-dilation",
                Figures.distance(gain, cut.level()),
                "the error's gain at infinity is the level")
            : allowance.atMost(
                "feedthrough-of-dilation", gain, cut.level(), "the error's gain at infinity"));
  }

  /** Our engines promise the default contraction; other tools may take any. */
  private boolean isUnique() {
    if (exact.problem() instanceof Nehari) {
      return false;
    }
    return exact.isOptimal()
        ? scalar
        : exact.contraction().isPresent() || trial.account().isPresent();
  }

  /** The feedthrough is left out: it is a matter of choice, and jumps where two values cross. */
  private Check matchesReference() {
    Rounding rounding = new Rounding(standard);
    HankelRequest plain =
        exact.isOptimal()
            ? new HankelApproximation(
                Target.order(exact.model().states()),
                exact.problem().margin(),
                Feedthrough.DILATION)
            : ((SuboptimalApproximation) exact.problem()).with(Feedthrough.DILATION);
    Agreement.Expected expected =
        new Agreement.Expected(
            Systems.strictlyProper(exact.model()),
            seed ->
                Systems.strictlyProper(
                    standard
                        .reference()
                        .reduce(rounding.inNorm(trial.original(), seed), plain)
                        .model()),
            sensitivity.floor(),
            Optional.of(sensitivity.feature()));
    return new Agreement(
            trial.original(), expected, Systems.strictlyProper(trial.reduced()), standard)
        .check("matches-reference", sensitivity::excusingPrintedFormulas);
  }
}
