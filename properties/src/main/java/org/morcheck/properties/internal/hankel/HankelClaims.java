package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.balancing.Cut;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.Experiments;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;

/**
 * What the Hankel-norm approximations promise (Glover, Int. J. Control 39, 1984). The order, the
 * stability, the Hankel norm of the error and the bound on its peak define a solution. Where there
 * is only one, it is compared with the reference's too.
 */
public final class HankelClaims {
  /**
   * A request in the terms that both kinds share.
   *
   * @param level given, for a suboptimal approximant
   */
  private record Task(
      Optional<Target> target, Optional<SuboptimalApproximation> level, Feedthrough feedthrough) {}

  private final Trial trial;
  private final Task task;
  private final StablePart part;
  private final Standard standard;
  private final KeptPart kept;
  private final Probes<ModalForm> rest;
  private final Check orderCheck;
  private final Level level;
  private final int order;
  private final boolean scalar;
  private final Probes<Reduction> solution;

  private HankelClaims(Trial trial, Task task, StablePart part, Probes<ModalForm> tested) {
    this.trial = trial;
    this.task = task;
    this.part = part;
    standard = trial.standard();
    scalar = trial.original().inputs() * trial.original().outputs() == 1;
    kept = new KeptPart(part.original(), part.kept(), tested);
    rest = kept.rest();
    int found = rest.exact().order();
    int keptStates = tested.exact().order() - found;
    Cut cut =
        task.level.isPresent()
            ? Cut.atLevel(part, task.level.get().level(), keptStates, found)
            : Cut.of(
                part,
                task.target.orElseThrow(),
                keptStates,
                found,
                // With no claim about the feedthrough, either bound may have chosen the order.
                k ->
                    Figures.times(
                        task.feedthrough == Feedthrough.ANY ? 1 : task.feedthrough.tails(),
                        part.tail(k)),
                k -> Figures.times(task.feedthrough.tails(), part.tail(k)));
    order = cut.order();
    orderCheck = cut.check();
    level =
        new Level(
            trial,
            part,
            part.poles(),
            order,
            task.level.map(SuboptimalApproximation::level).orElse(part.value(order)));
    solution = part.poles().forms().then(this::solve);
  }

  /** Judges an optimal approximant. */
  public static Judgement ofOptimal(Trial trial, HankelApproximation request) {
    trial.requireFit(request.target());
    return judge(
        trial,
        request,
        new Task(Optional.of(request.target()), Optional.empty(), request.feedthrough()));
  }

  /** Judges an approximant at a given level. */
  public static Judgement ofSuboptimal(Trial trial, SuboptimalApproximation request) {
    return judge(
        trial, request, new Task(Optional.empty(), Optional.of(request), request.feedthrough()));
  }

  private static Judgement judge(Trial trial, HankelRequest request, Task task) {
    return StablePart.judge(
        trial,
        request.margin(),
        (part, tested) -> new HankelClaims(trial, task, part, tested).judge());
  }

  private Optional<LinearSystem> contraction() {
    return task.level.flatMap(SuboptimalApproximation::contraction);
  }

  private boolean isOptimal() {
    return contraction().isEmpty() && level.isOptimal();
  }

  /**
   * Asks the reference; a probe only sizes an allowance, so one run with digits to spare will do.
   */
  private Reduction solve(ModalForm stable, RoundingErrors errors) {
    Feedthrough feedthrough =
        scalar && errors.isNone() && task.feedthrough == Feedthrough.OPTIMAL
            ? Feedthrough.OPTIMAL
            : Feedthrough.DILATION;
    HankelRequest request =
        isOptimal()
            ? new HankelApproximation(Target.order(order), Rational.ZERO, feedthrough)
            : new SuboptimalApproximation(level.value(), contraction(), Rational.ZERO, feedthrough);
    return errors.isNone()
        ? standard.reference().reduce(stable.toSystem(), request)
        : Experiments.reduceInFixedPrecision(
            stable.toSystem(), request, Accuracy.digitsOf(standard.bits()));
  }

  private Probes<ModalForm> answer() {
    return solution.then(
        (reduction, errors) ->
            ModalForm.stored(
                Descriptor.of(reduction.model(), standard).standardForm(), errors, standard));
  }

  private Judgement judge() {
    List<Check> checks = new ArrayList<>(List.of(orderCheck));
    Check stability = part.stability(rest, order, () -> answer().exact().poles());
    checks.add(stability);
    checks.addAll(kept.checks(part.scale(), part.feature(order), part.movementOfValues()));
    if (stability.verdict() != Verdict.HOLDS) {
      return Judgement.of(checks);
    }
    ModalForm error = part.poles().forms().exact().minus(rest.exact());
    Agreement withOriginal = new Agreement(part.poles(), rest, part.sizes(order));
    Allowance allowance = level.ofGain(withOriginal.storage());
    checks.addAll(hankelError(error, level.ofValue(withOriginal.storage())));
    checks.addAll(atInfinity(error, withOriginal, allowance));
    standard.progress().start("Judge: the peak of the error");
    PeakGain peak = error.peakGain();
    String where = Frequencies.describe(peak.frequency());
    checks.add(allowance.atMost("error-bound", peak.gain(), errorBound(), where));
    // Our engines promise the default contraction; other tools may take any.
    if (isOptimal() ? scalar : contraction().isPresent() || trial.fromEngine().isPresent()) {
      checks.add(matchesReference());
      refinedBound()
          .ifPresent(
              bound ->
                  checks.add(allowance.atMost("refined-error-bound", peak.gain(), bound, where)));
    }
    trial
        .details(HankelDetails.class)
        .ifPresent(
            details -> checks.addAll(reportedFigures(details, peak, withOriginal.storage())));
    int digits = standard.digits() + 1;
    return Judgement.of(checks)
        .withError(
            new ErrorBounds(
                part.value(order).round(digits), peak.gain(), errorBound().round(digits)));
  }

  private List<Check> hankelError(ModalForm error, Allowance allowance) {
    List<Rational> values = Balancing.valuesOf(error, part.scale());
    Rational norm = Figures.orZero(values, 0);
    List<Check> checks = new ArrayList<>();
    checks.add(allowance.atMost("hankel-error", norm, level.value(), ""));
    checks.add(
        allowance.atLeast(
            "hankel-error-lower-bound",
            norm,
            part.value(order),
            "no model of this order does better"));
    boolean square = trial.original().inputs() == trial.original().outputs();
    // Other tools may solve a larger problem with a contraction that is not unitary.
    if (isOptimal() && (scalar || (square && trial.fromEngine().isPresent()))) {
      checks.add(
          allowance.atLeast(
              "error-singular-values",
              Figures.orZero(values, 2 * order),
              level.value(),
              "the first 2k + 1 equal the level"));
    }
    return checks;
  }

  private List<Check> atInfinity(ModalForm error, Agreement withOriginal, Allowance allowance) {
    if (task.feedthrough == Feedthrough.ORIGINAL) {
      return withOriginal.atInfinity("feedthrough-kept");
    }
    List<Check> checks = new ArrayList<>(withOriginal.growth(part.scale()));
    if (task.feedthrough == Feedthrough.DILATION) {
      Rational gain =
          Svd.norm(
                  error.system().isDiscrete()
                      ? error.properValue(Complex.of(-1, 0, standard.bits()))
                      : error.system().d())
              .toRational();
      String property = "feedthrough-of-dilation";
      checks.add(
          isOptimal()
              ? allowance.zero(
                  property,
                  Size.of(Figures.distance(gain, level.value())),
                  "the error's gain at infinity is the level")
              : allowance.atMost(property, gain, level.value(), "the error's gain at infinity"));
    }
    return checks;
  }

  /** A given level, and each state of a contraction, adds ε to the tail. */
  private int extraLevels() {
    return task.level.isEmpty() ? 0 : 1 + contraction().map(LinearSystem::states).orElse(0);
  }

  private Rational errorBound() {
    return Figures.times(
        task.feedthrough.tails(),
        part.tail(order).add(Figures.times(extraLevels(), level.value())));
  }

  /**
   * Returns ε + Σσᵢ(Ĥ₋), if it is claimed. A tool may take the copies of a repeated level into Ĥ₋.
   */
  private Optional<Rational> refinedBound() {
    long copies = IntStream.iterate(order + 1, part::repeatsPrevious, i -> i + 1).count();
    return solution
        .exact()
        .details(HankelDetails.class)
        .refinedBound()
        .map(bound -> bound.add(Figures.times(copies, level.value())));
  }

  /**
   * The feedthrough is left out: it is a matter of choice, and jumps where two values cross. Close
   * values leave an optimal model ill-determined, and its Hankel error then defines it.
   */
  private Check matchesReference() {
    Probes<ModalForm> answer = answer();
    Rational norm =
        Figures.orZero(
            Balancing.valuesOf(part.poles().forms().exact().minus(answer.exact()), part.scale()),
            0);
    if (Size.of(Figures.max(norm.subtract(level.value()), Rational.ZERO))
        .exceeds(level.ofValue(Movement.fixed(Size.ZERO)).limit())) {
      throw new UndecidedException(
          "the reference's own approximant misses the level; please report this model");
    }
    return new Agreement(Poles.withoutDetours(answer, part.poles()), rest, level.sizes())
        .response(
            "matches-reference",
            allowance -> isOptimal() ? allowance.asFarAsDetermined(Size.INFINITE) : allowance);
  }

  private List<Check> reportedFigures(HankelDetails details, PeakGain peak, Movement storage) {
    List<Check> checks = new ArrayList<>();
    checks.add(
        part.reportedValues(
            details.hankelValues().values(),
            Figures.distance(details.level(), level.value()),
            order));
    Rational bound =
        Figures.min(details.errorBound(), details.refinedBound().orElse(Rational.INFINITY));
    checks.add(
        level
            .ofDilation(storage)
            .atMost("reported-bound", peak.gain(), bound, "the tightest that the engine reports"));
    checks.addAll(
        new DilationClaims(part, level, extraLevels(), contraction().isEmpty())
            .judge(details, rest, false));
    return checks;
  }
}
