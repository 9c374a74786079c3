package org.morcheck.properties.internal.balancing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;

/**
 * What balanced truncation and singular perturbation promise (Moore, 1981; Glover, 1984; Liu and
 * Anderson, 1989). The answer is unique, so the structure and the transfer function define it; the
 * bounds are consequences.
 */
public final class BalancingClaims {
  private final Trial trial;
  private final StablePart part;
  private final boolean perturbs;
  private final Standard standard;
  private final KeptPart kept;
  private final Probes<ModalForm> rest;
  private final Cut cut;
  private final int order;
  private final Probes<ModalForm> answer;

  private BalancingClaims(
      Trial trial, Target target, boolean perturbs, StablePart part, Probes<ModalForm> tested) {
    this.trial = trial;
    this.part = part;
    this.perturbs = perturbs;
    standard = trial.standard();
    kept = new KeptPart(part.original(), part.kept(), tested);
    rest = kept.rest();
    int found = rest.exact().order();
    cut = Cut.of(part, target, tested.exact().order() - found, found, this::bound, this::bound);
    order = cut.order();
    answer =
        part.balancing()
            .then(
                (balancing, errors) ->
                    ModalForm.stored(
                        perturbs ? balancing.perturbed(order) : balancing.truncated(order),
                        errors,
                        standard))
            .with(part.poles().forms(), ModalForm::withGrowthOf);
  }

  /** Judges balanced truncation. */
  public static Judgement ofTruncation(Trial trial, BalancedTruncation request) {
    return judge(trial, request, false);
  }

  /** Judges singular perturbation. */
  public static Judgement ofPerturbation(Trial trial, SingularPerturbation request) {
    return judge(trial, request, true);
  }

  private static Judgement judge(Trial trial, BalancingRequest request, boolean perturbs) {
    trial.requireFit(request.target());
    return StablePart.judge(
        trial,
        request.margin(),
        (part, tested) ->
            new BalancingClaims(trial, request.target(), perturbs, part, tested).judge());
  }

  /** Returns twice the sum of the dropped values; a repeated one counts once in continuous time. */
  private Rational bound(int from) {
    boolean discrete = trial.original().isDiscrete();
    return Figures.times(
        2,
        Figures.sum(
            IntStream.range(from, part.values().size())
                .filter(i -> discrete || i == from || !part.repeatsPrevious(i))
                .mapToObj(part.values()::get)
                .toList()));
  }

  private Judgement judge() {
    List<Check> checks = new ArrayList<>();
    checks.add(cut.check());
    Check stability = part.stability(rest, order, () -> answer.exact().poles());
    checks.add(stability);
    checks.addAll(kept.checks(part.scale(), part.feature(order), part.movementOfValues()));
    if (stability.verdict() == Verdict.VIOLATED) {
      return Judgement.of(checks);
    }
    Agreement agreement =
        new Agreement(Poles.withoutDetours(answer, part.poles()), rest, part.sizes(order));
    List<Check> atInfinity =
        new ArrayList<>(agreement.atInfinity(perturbs ? "matches-reference" : "feedthrough-kept"));
    Check response = agreement.response("matches-reference");
    if (perturbs) {
      response = Checks.worst(List.of(response, atInfinity.remove(0)));
      checks.add(
          agreement.valueAt(
              "steady-state-gain-kept", rest.exact().boundary().steadyState(standard.bits())));
    }
    checks.addAll(atInfinity);
    checks.add(response);
    if (stability.verdict() != Verdict.HOLDS) {
      return Judgement.of(checks);
    }
    checks.addAll(values(agreement));
    standard.progress().start("Judge: the peak of the error");
    PeakGain error = part.poles().forms().exact().minus(rest.exact()).peakGain();
    checks.addAll(bounds(error, agreement.uniform()));
    trial
        .details(BalancingDetails.class)
        .ifPresent(details -> checks.addAll(reportedFigures(details, agreement.uniform())));
    int digits = standard.digits() + 1;
    return Judgement.of(checks)
        .withError(
            new ErrorBounds(
                part.value(order).round(digits), error.gain(), bound(order).round(digits)));
  }

  /**
   * Close values leave the model ill-determined but not its values, so these get their own
   * movement.
   */
  private List<Check> values(Agreement agreement) {
    Probes<List<Rational>> expected = answer.map(form -> Balancing.valuesOf(form, part.scale()));
    List<Rational> found = Balancing.valuesOf(rest.exact(), part.scale());
    Size rounding = part.scale().times(standard.roundoff());
    Size least =
        Size.of(Figures.orZero(expected.exact(), Math.max(0, order - 1)))
            .times(Constants.RESOLUTION)
            .min(rounding.times(Constants.MULTIPLE));
    long working = found.stream().filter(value -> Size.of(value).exceeds(least)).count();
    Check minimal =
        Check.count("minimal", Math.min(working, order), order, "reachable and observable states");
    Movement movement =
        expected
            .movement(moved -> Size.of(Figures.distance(moved, expected.exact())))
            .plus(part.movementOfValues());
    if (minimal.verdict() == Verdict.VIOLATED
        && movement.width().exceeds(least.over(Size.of(Constants.RESOLUTION)))) {
      minimal =
          Checks.atWorstUndecided(
              minimal, "the last value is lost in rounding errors; ask for a lower order");
    }
    if (trial.original().isDiscrete() && !perturbs) {
      return List.of(minimal);
    }
    Allowance allowance =
        Allowance.of(standard, movement, part.scale(), part.feature(order))
            .excusingStorage(agreement.storage());
    return List.of(
        minimal,
        allowance.zero(
            "hankel-values-kept",
            Size.of(Figures.distance(found, part.values().subList(0, order))),
            ""));
  }

  private List<Check> bounds(PeakGain error, Allowance allowance) {
    Rational upper = bound(order);
    boolean attained =
        !trial.original().isDiscrete()
            && order < part.degree()
            && IntStream.range(order + 1, part.degree()).allMatch(part::repeatsPrevious);
    return List.of(
        allowance.atMost(
            "error-bound", error.gain(), upper, Frequencies.describe(error.frequency())),
        attained
            ? allowance.atLeast(
                "error-bound-attained", error.gain(), upper, "only the smallest value is dropped")
            : allowance.atLeast(
                "error-lower-bound",
                error.gain(),
                part.value(order),
                "no model of this order does better"));
  }

  private List<Check> reportedFigures(BalancingDetails details, Allowance allowance) {
    List<Check> checks =
        new ArrayList<>(
            List.of(part.reportedValues(details.hankelValues().values(), Rational.ZERO, order)));
    LinearSystem model = trial.reduced();
    if (part.kept().isEmpty() && !model.isDiscrete() && model.e().isEmpty()) {
      checks.add(allowance.zero("balanced", Balance.defect(model, part.values(), standard), ""));
    }
    return checks;
  }
}
