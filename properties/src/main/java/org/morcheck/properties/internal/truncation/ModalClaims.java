package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Agreement;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/**
 * What modal truncation promises. The reduced poles say which modes were kept, so a tool may choose
 * them as it likes; given those, the answer is unique. A request that names a choice adds a check.
 */
final class ModalClaims {
  private final Trial trial;
  private final PoleSelection selection;
  private final Engine reference;
  private final Rounding rounding;
  private final Analysis tested;
  private final PoleSelection.Nearest claimed;

  ModalClaims(Trial trial, PoleSelection selection) {
    this.trial = trial;
    this.selection = selection;
    reference = trial.standard().reference();
    rounding = new Rounding(trial.standard());
    tested = reference.analyze(trial.reduced());
    claimed = new PoleSelection.Nearest(tested.poles());
  }

  Judgement judge() {
    if (trial.reduced().states() > trial.original().states()) {
      return Judgement.of(
          List.of(
              Check.count(
                  "order",
                  trial.reduced().states(),
                  trial.original().states(),
                  "more states than the original")));
    }
    Reduction answer;
    try {
      answer = reference.reduce(trial.original(), new ModalTruncation(claimed));
    } catch (NoAnswerException splitsMode) {
      return Judgement.of(List.of(strayPoles().orElseThrow(() -> splitsMode)));
    }
    ModalDetails truth = answer.details(ModalDetails.class);
    Request same = new ModalTruncation(new PoleSelection.Nearest(truth.keptPoles()));
    Probes<Reduction> moved =
        new Probes<>(seed -> reference.reduce(rounding.inNorm(trial.original(), seed), same));
    Probes<ModalDetails> movedModes =
        new Probes<>(seed -> moved.answer(seed).details(ModalDetails.class));
    Contour contour = Contour.around(truth, trial, tested.hasBoundaryPole());

    Check poles =
        polesKept(
            truth.keptPoles(), new Probes<>(seed -> movedModes.answer(seed).keptPoles()), contour);
    if (poles.verdict() == Verdict.VIOLATED) {
      return Judgement.of(List.of(poles));
    }
    Agreement agreement =
        new Agreement(
            trial.original(),
            new Agreement.Expected(
                contour.shift(answer.model()),
                seed -> contour.shift(moved.answer(seed).model()),
                Rational.ZERO,
                Optional.empty()),
            contour.shift(trial.reduced()),
            trial.standard());
    List<Check> checks =
        new ArrayList<>(new ChoiceClaims(trial, truth, movedModes).judge(selection));
    checks.add(poles);
    checks.add(feedthrough(truth));
    checks.add(contour.annotate(agreement.check("matches-reference")));
    Judgement judgement = Judgement.of(checks);
    return contour.isShifted() || truth.errorBound().isInfinite()
        ? judgement
        : withError(judgement, truth, movedModes, agreement.uniform());
  }

  /** Poles that point at part of a mode may simply be wrong, and that is a verdict. */
  private Optional<Check> strayPoles() {
    Function<LinearSystem, List<Scalar>> matched =
        system -> {
          List<Scalar> poles = reference.analyze(system).poles();
          return claimed.match(poles).stream().map(poles::get).toList();
        };
    Probes<List<Scalar>> moved =
        new Probes<>(seed -> matched.apply(rounding.inNorm(trial.original(), seed)));
    return Optional.of(polesKept(matched.apply(trial.original()), moved, Contour.boundary(trial)))
        .filter(check -> check.verdict() == Verdict.VIOLATED);
  }

  /** Compares characteristic polynomials, which stay accurate where a multiple pole scatters. */
  private Check polesKept(List<Scalar> exact, Probes<List<Scalar>> moved, Contour contour) {
    Function<List<Scalar>, Rational> distance = contour.distanceFrom(exact);
    Rational roundoff = trial.standard().roundoff();
    return Allowance.of(
            probes -> Figures.plus(roundoff, moved.movement(probes, distance)), Rational.ONE)
        .excusing(
            () ->
                new Probes<>(
                        seed -> reference.analyze(rounding.byEntry(trial.reduced(), seed)).poles())
                    .movement(2, contour.distanceFrom(claimed.places())))
        .zero(
            "poles-kept",
            distance.apply(claimed.places()),
            "displacement from the original's poles, over their distance from the boundary");
  }

  private Check feedthrough(ModalDetails truth) {
    Matrix d = trial.original().d();
    Rational size = Figures.plus(Figures.norm(d), ChoiceClaims.largestFiniteDominance(truth));
    Rational least = Figures.norm(d).multiply(trial.standard().roundoff());
    return Allowance.fixed(least, size)
        .excusing(() -> size.multiply(trial.standard().roundoff()))
        .zero("feedthrough-kept", Figures.distance(trial.reduced().d(), d), "");
  }

  private Judgement withError(
      Judgement judgement, ModalDetails truth, Probes<ModalDetails> moved, Allowance ofModel) {
    PeakGain error =
        trial.standard().peakGain(Systems.difference(trial.original(), trial.reduced()));
    Rational bound = truth.errorBound();
    Rational feature = Figures.max(bound, ChoiceClaims.largestFiniteDominance(truth));
    Allowance allowance =
        Allowance.of(
            probes ->
                Stream.of(
                        bound.multiply(trial.standard().roundoff()),
                        moved.movement(
                            probes, other -> Figures.distance(other.errorBound(), bound)),
                        Figures.ratio(ofModel.width(probes), Rational.of(Allowance.MULTIPLE, 1)))
                    .reduce(Rational.ZERO, Figures::plus),
            feature.signum() > 0 ? feature : Rational.INFINITY);
    List<Check> checks = new ArrayList<>();
    checks.add(
        allowance.atMost(
            "error-bound", error.gain(), bound, Frequencies.describe(error.frequency())));
    if (selection instanceof PoleSelection.Unranked any
        && any.target() instanceof Target.Tolerance tolerance) {
      checks.add(allowance.atMost("tolerance", error.gain(), tolerance.errorBound(), ""));
    }
    if (trial.account().map(Reduction::details).orElse(null) instanceof ModalDetails reported) {
      checks.add(
          allowance.atMost(
              "reported-bound", error.gain(), reported.errorBound(), "as the engine reports it"));
    }
    // A wrong model is the business of matches-reference; one that it excuses is excused here too.
    boolean excused = judgement.verdict() == Verdict.UNDECIDED;
    return judgement
        .and(
            checks.stream()
                .map(
                    check ->
                        excused
                            ? Checks.atWorstUndecided(check, "the model itself is in doubt")
                            : check)
                .toList())
        .withError(new ErrorBounds(Rational.ZERO, error.gain(), bound));
  }
}
