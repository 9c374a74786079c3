package org.morcheck.properties.internal.balancing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorCurve;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.krylov.Passivity;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * What weighted, coprime, stochastic and positive-real truncation promise. Each answer is unique,
 * so the order and the transfer function define it. That is compared twice: as it is, and in the
 * method's own measure, where the smallest kept value says what must be resolved.
 */
public final class FamilyClaims {
  private static final String MATCHES = "matches-reference";

  private final Trial trial;
  private final BalancingRequest request;
  private final Member member;
  private final StablePart part;
  private final Standard standard;
  private final KeptPart kept;
  private final Probes<ModalForm> rest;
  private final Real unit;
  private final Cut cut;
  private final Probes<ModalForm> answer;

  private FamilyClaims(
      Trial trial,
      BalancingRequest request,
      Member member,
      StablePart part,
      Probes<ModalForm> tested) {
    this.trial = trial;
    this.request = request;
    this.member = member;
    this.part = part;
    standard = trial.standard();
    kept = new KeptPart(part.original(), part.kept(), tested);
    rest = kept.rest();
    Probes<ModalForm> forms = part.poles().forms();
    unit = member.unit().apply(forms.exact().system());
    int found = rest.exact().order();
    // Cut measures a tolerance in the units of the values.
    Target target =
        request.target() instanceof Target.Tolerance given
            ? Target.tolerance(given.errorBound().divide(unit.toRational()))
            : request.target();
    cut = Cut.of(part, target, tested.exact().order() - found, found, this::bound, this::bound);
    answer =
        part.balancing()
            .with(forms, (balancing, form) -> truncated(balancing, form.system()))
            .then(
                (s, errors) ->
                    ModalForm.stored(
                        s.isDiscrete() ? s.withD(storedD(s, errors)) : s, errors, standard))
            .with(forms, ModalForm::withGrowthOf);
  }

  /** Judges frequency-weighted truncation. */
  public static Judgement ofWeighted(Trial trial, WeightedTruncation request) {
    LinearSystem system = trial.original();
    FamilyMessages.requireFit(system, request);
    return judge(
        trial,
        request,
        Member.weighted(
            weight(trial, request.inputWeight(), system.inputs(), "input"),
            weight(trial, request.outputWeight(), system.outputs(), "output")));
  }

  /** Judges the truncation of normalised coprime factors. */
  public static Judgement ofCoprime(Trial trial, CoprimeTruncation request) {
    Original plant = withoutHiddenUnstablePoles(trial.original(), trial.standard());
    if (plant.isImproper()) {
      throw FamilyMessages.improperPlant();
    }
    Member member = Member.coprime(trial.standard());
    // However weak, an unstable pole has a value near 1. Where the data leave it open, it may go or
    // stay.
    List<Complex> faint = faintUnstablePoles(plant);
    Optional<Judgement> without =
        faint.isEmpty()
            ? Optional.empty()
            : Probes.ifAnswered(() -> judge(trial, request, member, plant, faint));
    return without
        .filter(found -> found.verdict() != Verdict.VIOLATED)
        .orElseGet(() -> judge(trial, request, member, plant, List.of()));
  }

  /** Judges stochastic truncation. */
  public static Judgement ofStochastic(Trial trial, StochasticTruncation request) {
    return judge(trial, request, Member.stochastic(trial.original(), trial.standard()));
  }

  /** Judges positive-real truncation. */
  public static Judgement ofPositiveReal(Trial trial, PositiveRealTruncation request) {
    FamilyMessages.requirePorts(trial.original());
    Original circuit = withoutHiddenUnstablePoles(trial.original(), trial.standard());
    List<Complex> faint = faintUnstablePoles(circuit);
    if (circuit.isImproper() || !faint.containsAll(circuit.forms().exact().unstablePoles())) {
      throw FamilyMessages.notPassiveByPoles();
    }
    return judge(
        trial, request, Member.positiveReal(trial.original(), trial.standard()), circuit, faint);
  }

  private static Judgement judge(Trial trial, BalancingRequest request, Member member) {
    Original original = trial.decomposed(request.margin());
    Probes<ModalForm> tested = original.read(trial.reduced());
    return original.bestReading(
        kept -> judge(trial, request, member, original, kept), Optional.of(tested.exact()));
  }

  private static Judgement judge(
      Trial trial, BalancingRequest request, Member member, Original original, List<Complex> kept) {
    trial.requireFit(request.target());
    StablePart part = new StablePart(original, kept, member.balancing());
    return new FamilyClaims(trial, request, member, part, original.read(trial.reduced()))
        .judge()
        .withHankelValues(part.reported());
  }

  private static Probes<StateSpace> weight(
      Trial trial, Optional<LinearSystem> given, int size, String side) {
    LinearSystem identity =
        Systems.constant(Matrix.identity(size)).withSampleTime(trial.original().sampleTime());
    Original weight = withoutHiddenUnstablePoles(given.orElse(identity), trial.standard());
    if (weight.isImproper()) {
      throw FamilyMessages.improperWeight(side);
    }
    if (!weight.forms().exact().unstablePoles().isEmpty()) {
      throw FamilyMessages.unstableWeight(side);
    }
    return weight.forms().map(ModalForm::system);
  }

  /**
   * Takes the reference's minimal realisation if need be, once its transfer function is confirmed.
   */
  private static Original withoutHiddenUnstablePoles(LinearSystem system, Standard standard) {
    Original given = new Original(system, Rational.ZERO, standard);
    if (given.poles().notStable() == 0) {
      return given;
    }
    LinearSystem minimal = standard.reference(2 * standard.digits()).analyze(system).minimal();
    if (minimal.states() >= given.forms().exact().order()) {
      return given;
    }
    if (given.sameSystem(MATCHES, given.forms(), minimal).verdict() != Verdict.HOLDS) {
      throw new UndecidedException(
          "the hidden states could not be removed; use --method minreal first");
    }
    return new Original(minimal, Rational.ZERO, standard);
  }

  /** Returns those whose whole term is within what rounding the entries does to it. */
  private static List<Complex> faintUnstablePoles(Original original) {
    return original.forms().exact().unstablePoles().stream()
        .filter(
            pole -> {
              Complex point = pole.add(Complex.of(original.poles().fastest().toReal(pole.bits())));
              Probes<BigMatrix> term =
                  original.forms().map(form -> form.part(List.of(pole)).value(point));
              Size width =
                  term.movement(moved -> Size.between(moved, term.exact())).entrywiseWidth();
              Size negligible =
                  original
                      .typicalGain()
                      .times(Allowance.relativeCeiling(original.forms().standard()));
              return !Size.of(term.exact()).exceeds(width.min(negligible));
            })
        .toList();
  }

  private StateSpace truncated(Balancing balancing, StateSpace system) {
    UnaryOperator<StateSpace> truncation = s -> balancing.truncated(s, cut.order());
    return (request instanceof WeightedTruncation ? truncation : Member.throughImage(truncation))
        .apply(system);
  }

  /** A D that is mapped back is a sum that starts from the image's D, which may be far larger. */
  private BigMatrix storedD(StateSpace discrete, RoundingErrors errors) {
    BigMatrix d = errors.byEntry(discrete.d());
    if (errors.isNone() || request instanceof WeightedTruncation) {
      return d;
    }
    BigMatrix start = Member.image(discrete).d();
    return d.add(errors.byEntry(start).subtract(start));
  }

  private Rational bound(int from) {
    return member.bound().apply(part.values().stream().skip(from).toList());
  }

  private Judgement judge() {
    Size gain = part.poles().typicalGain().orElse(part.original().typicalGain());
    List<Check> checks = new ArrayList<>(List.of(cut.check()));
    Poles poles = new Poles(answer, part.poles().slowest());
    if (request instanceof CoprimeTruncation
        || (request instanceof WeightedTruncation weighted && weighted.isTwoSided())) {
      checks.add(poles.stability("unstable-poles", rest, poles.notStable()));
    } else {
      checks.add(part.stability(rest, cut.order(), poles::list));
    }
    checks.addAll(kept.checks(gain, gain));
    Agreement plain =
        new Agreement(
            poles,
            rest,
            new Agreement.Sizes(
                Movement.normwise(gain.times(standard.roundoff())), gain, Size.ZERO));
    boolean keepsD = !trial.original().isDiscrete() || request instanceof WeightedTruncation;
    checks.addAll(plain.atInfinity(keepsD ? "feedthrough-kept" : "feedthrough-mapped"));
    checks.add(plain.response(MATCHES));
    trial
        .details(FamilyDetails.class)
        .ifPresent(
            details ->
                checks.add(
                    part.reportedValues(details.values().values(), Rational.ZERO, cut.order())));
    // A model that is plainly wrong need not have a view at all.
    return Checks.verdict(checks) == Verdict.VIOLATED ? Judgement.of(checks) : inOwnMeasure(checks);
  }

  private Judgement inOwnMeasure(List<Check> checks) {
    standard.progress().start("Judge: the " + member.measure());
    UnaryOperator<StateSpace> map = member.view().apply(part.poles().forms().exact().system());
    Function<ModalForm, ModalForm> view = form -> ModalForm.of(map.apply(form.system()), standard);
    Probes<ModalForm> seen = rest.map(view);
    Size scale = part.scale().times(Size.of(unit));
    Agreement own =
        new Agreement(
            Poles.withoutDetours(answer.map(view), part.poles()),
            seen,
            new Agreement.Sizes(
                Movement.fixed(scale.times(standard.roundoff())),
                scale,
                part.feature(cut.order()).times(Size.of(unit))));
    checks.add(own.response("matches-in-own-measure"));
    ModalForm error = view.apply(part.poles().forms().exact()).minus(seen.exact());
    PeakGain peak = error.peakGain();
    Rational bound = bound(cut.order());
    if (!bound.isInfinite()) {
      bound = bound.multiply(unit.toRational());
      checks.add(
          own.uniform()
              .atMost(
                  request.method() + "-error-bound",
                  peak.gain(),
                  bound,
                  Frequencies.describe(peak.frequency())));
    }
    if (request instanceof PositiveRealTruncation) {
      checks.add(
          Passivity.byFrequency(
              rest.map(form -> ModalForm.of(Member.image(form.system()), standard))));
    }
    UnaryOperator<Rational> curve =
        frequency -> {
          synchronized (error) {
            return error.gainAt(frequency).toDecimal(standard.digits());
          }
        };
    return Judgement.of(checks)
        .withErrorCurve(
            new ErrorCurve(
                member.measure(), peak.gain(), bound.round(standard.digits() + 1), curve));
  }
}
