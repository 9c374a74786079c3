package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.spi.Checks;

/**
 * What AWE, Lanczos, Arnoldi and rational interpolation promise. High moments all follow the pole
 * nearest the point, so a wrong model can match every one to rounding. A model therefore holds only
 * if it also is the exact answer, on the whole boundary and at infinity.
 */
public final class KrylovClaims {
  /**
   * A request in the terms that these methods share.
   *
   * @param atOrder the problem at an order up to the one asked for
   * @param explicitMoments whether the method works from the moments themselves, and so loses more
   */
  private record Task(
      long order,
      List<Scalar> points,
      Optional<LinearSystem> filter,
      BiFunction<KrylovProblem, Integer, Interpolation> atOrder,
      boolean stabilize,
      boolean explicitMoments) {}

  private final Trial trial;
  private final Task task;
  private final Standard standard;
  private final KrylovProblem problem;
  private final Probes<Descriptor> tested;
  private final int ports;
  private final Map<Integer, Solution> solutions = new HashMap<>();

  private KrylovClaims(Trial trial, Task task) {
    this.trial = trial;
    this.task = task;
    standard = trial.standard();
    problem = new KrylovProblem(trial.original(), task.filter, task.points.get(0), standard);
    Descriptor model = Descriptor.of(trial.reduced(), standard).balanced();
    tested = Probes.of(standard, model::byEntry);
    ports = Math.max(trial.original().inputs(), trial.original().outputs());
  }

  /** Judges asymptotic waveform evaluation. */
  public static Judgement ofAwe(Trial trial, Awe request) {
    KrylovErrors.requireOrderFits(trial.original(), request);
    Scalar point = request.pointFor(trial.original());
    return judge(
        trial,
        new Task(
            request.order(),
            List.of(point),
            Optional.empty(),
            (problem, order) -> Interpolation.pade(problem.given(), point, order),
            false,
            true));
  }

  /** Judges Padé via Lanczos. */
  public static Judgement ofLanczos(Trial trial, PadeViaLanczos request) {
    Scalar point = request.pointFor(trial.original());
    boolean plain = request.variants().contains(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    boolean hasE = trial.original().e().isPresent();
    return ofProcess(
        trial,
        request,
        (problem, order) ->
            plain
                ? Interpolation.plainProjection(problem, point, order, hasE)
                : Interpolation.pade(problem.given(), point, order));
  }

  /** Judges Arnoldi's projection. */
  public static Judgement ofArnoldi(Trial trial, Arnoldi request) {
    Scalar point = request.pointFor(trial.original());
    boolean hasE = trial.original().e().isPresent();
    boolean filtered = request.filter().isPresent();
    Judgement judgement =
        ofProcess(
            trial, request, (problem, order) -> Interpolation.arnoldi(problem, point, order, hasE));
    return filtered || trial.reduced().states() > request.order()
        ? judgement
        : judgement.and(Passivity.check(trial, judgement).stream().toList());
  }

  private static Judgement ofProcess(
      Trial trial,
      ProcessRequest request,
      BiFunction<KrylovProblem, Integer, Interpolation> atOrder) {
    KrylovErrors.requireOrderFits(trial.original(), request);
    return judge(
        trial,
        new Task(
            request.order(),
            List.of(request.pointFor(trial.original())),
            request.filter(),
            atOrder,
            request.stabilize(),
            false));
  }

  /** Judges rational interpolation. */
  public static Judgement ofRational(Trial trial, RationalInterpolation request) {
    LinearSystem original = trial.original();
    List<RationalInterpolation.Point> points = request.pointsFor(original);
    ToDoubleFunction<RationalInterpolation.Point> cost =
        point ->
            Math.max(original.inputs(), original.outputs())
                * (original.isReal() && !point.location().isReal() ? 2 : 1);
    long most =
        Math.min(
            original.states(),
            (long)
                points.stream()
                    .mapToDouble(point -> cost.applyAsDouble(point) * point.blocks())
                    .sum());
    BiFunction<KrylovProblem, Integer, Interpolation> atOrder =
        (problem, order) -> {
          List<RationalInterpolation.Point> leading = new ArrayList<>();
          int left = order;
          for (RationalInterpolation.Point point : points) {
            int blocks =
                order == most
                    ? point.blocks()
                    : (int) Math.min(point.blocks(), left / cost.applyAsDouble(point));
            if (blocks > 0 || leading.isEmpty()) {
              leading.add(new RationalInterpolation.Point(point.location(), Math.max(1, blocks)));
              left -= (int) (Math.max(1, blocks) * cost.applyAsDouble(point));
            }
          }
          return Interpolation.rational(problem, leading, order);
        };
    return judge(
        trial,
        new Task(
            most,
            points.stream().map(RationalInterpolation.Point::location).toList(),
            Optional.empty(),
            atOrder,
            false,
            false));
  }

  private static Judgement judge(Trial trial, Task task) {
    Check order = Checks.atMost("order", trial.reduced().states(), task.order, "states");
    if (order.verdict() == Verdict.VIOLATED) {
      return Judgement.of(List.of(order));
    }
    return Judgement.of(List.of(order)).and(new KrylovClaims(trial, task).checks());
  }

  /** A model that is far too short, or too dear to judge, may already miss the first moments. */
  private List<Check> checks() {
    double effort = KrylovProblem.effort(trial.original(), (double) task.order, task.points.size());
    boolean dear = effort > standard.effort();
    int first = 2 * ports + (dear ? 0 : trial.reduced().states());
    if (first < task.order
        && !task.stabilize
        && KrylovProblem.effort(trial.original(), first, 1) <= standard.effort()) {
      List<Check> moments = firstMoments(first);
      if (Checks.verdict(moments) == Verdict.VIOLATED) {
        return moments;
      }
    }
    if (dear) {
      return List.of(
          KrylovProblem.tooDear(Interpolation.MOMENTS, effort),
          KrylovProblem.tooDear(ExactModel.AGREES, effort));
    }
    Solution solution = solved((int) task.order);
    return task.stabilize ? stabilized(solution) : unreflected(solution);
  }

  private Solution solved(int order) {
    return solutions.computeIfAbsent(
        order, key -> new Solution(problem, task.atOrder.apply(problem, order)));
  }

  private List<Check> firstMoments(int order) {
    try {
      return solved(order).judgeMoments(tested);
    } catch (NoAnswerException breakdown) {
      return List.of();
    }
  }

  private List<Check> unreflected(Solution solution) {
    List<Check> checks = new ArrayList<>(solution.judgeMoments(tested));
    ExactModel.Comparison best =
        solution.closestForm(
            task.explicitMoments,
            exact -> exact.compare(trial.reduced()).excusingOperatorForm(solution.point()));
    boolean narrow = solution.freedom() == Interpolation.Freedom.NARROW_SIDE;
    int shorter = (int) task.order - (narrow ? ports : trial.original().inputs());
    if (best.verdict() == Verdict.UNDECIDED && Checks.verdict(checks) == Verdict.HOLDS) {
      best = asFarAsDetermined(solution, shorter).orElse(best);
    }
    if (best.verdict() == Verdict.HOLDS || solution.isUnique()) {
      checks.addAll(best.checks());
      return checks;
    }
    checks.addAll(best.atInfinityOfAnyForm());
    // The vectors that fill a narrow side are free, and may leave a state idle in a right model.
    boolean decisive =
        !(narrow && Checks.verdict(checks) == Verdict.HOLDS)
            && tellsApart(solution, shorter, Moments.Claim::tellsApart);
    Check minimal = best.minimal(narrow);
    checks.add(
        decisive
            ? minimal
            : Checks.atWorstUndecided(
                minimal, "the missing states are lost in rounding errors; lower the order"));
    String why =
        "the moments leave other models open, and this is no form that the judge knows; if the tool changes the states first, verify against the changed model";
    checks.add(Checks.atWorstUndecided(best.response(), why));
    checks.add(Checks.atWorstUndecided(best.stability(), why));
    return checks;
  }

  /**
   * Far from the point, rounding the data of a large circuit moves the exact answer beyond the
   * ceiling. The comparison then still defines the model if the moments resolve its last block, and
   * it has no idle state. Unless they do so in every direction, it must also be roughly right.
   */
  private Optional<ExactModel.Comparison> asFarAsDetermined(Solution solution, int shorter) {
    if (trial.reduced().states() < task.order
        || !tellsApart(solution, shorter, Moments.Claim::tellsApart)) {
      return Optional.empty();
    }
    Size share =
        tellsApart(solution, shorter, Moments.Claim::tellsApartInEveryDirection)
            ? Size.INFINITE
            : Size.of(Constants.ROUGHLY);
    return Optional.of(
            solution.closestForm(
                false, exact -> exact.compareAsFarAsDetermined(trial.reduced(), share)))
        .filter(
            found ->
                found.verdict() == Verdict.HOLDS
                    && found.minimal(false).verdict() == Verdict.HOLDS);
  }

  /** If the shorter order has no model, none can be mistaken for the answer. */
  private boolean tellsApart(
      Solution solution, int shorter, BiPredicate<Moments.Claim, Descriptor> test) {
    try {
      return solution.tellsApart(
          Optional.of(shorter).filter(order -> order > 0).map(this::solved), test);
    } catch (NoAnswerException breakdown) {
      return true;
    }
  }

  /**
   * Reflecting a pole loses the moments, so only a known form can hold. A pole that no output sees
   * may be reflected with the all-pass factor, or without.
   */
  private List<Check> stabilized(Solution solution) {
    Function<Boolean, ExactModel.Comparison> closest =
        all ->
            solution.closestForm(
                false, exact -> exact.stabilized(all).compareStabilized(trial.reduced()));
    ExactModel.Comparison seen = closest.apply(false);
    return seen.verdict() == Verdict.HOLDS
        ? seen.checks()
        : Probes.attempt(() -> closest.apply(true))
            .filter(all -> all.verdict() == Verdict.HOLDS)
            .map(ExactModel.Comparison::checks)
            .orElseGet(() -> otherForm(solution, seen));
  }

  /**
   * Another form of the answer is undecided if it has the moments, so that nothing was reflected.
   */
  private List<Check> otherForm(Solution solution, ExactModel.Comparison best) {
    List<Check> checks = new ArrayList<>(List.of(best.stability()));
    if (!solution.isUnique() && Checks.verdict(solution.judgeMoments(tested)) == Verdict.HOLDS) {
      checks.addAll(unreflected(solution));
    } else if (solution.hasEveryForm()) {
      return best.checks();
    } else {
      String why =
          "one form of the answer is too near a breakdown to retrace; choose another order or point";
      best.onBoundary().forEach(check -> checks.add(Checks.atWorstUndecided(check, why)));
      best.atInfinity().forEach(check -> checks.add(Checks.atWorstUndecided(check, why)));
    }
    return checks;
  }
}
