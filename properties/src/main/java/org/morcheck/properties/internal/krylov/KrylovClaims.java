package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Trial;

/** What the moment-matching methods promise. */
public final class KrylovClaims {
  private static final String MOMENTS = "moments";

  /** The reference reruns the whole method only up to this many states, and states × order². */
  private static final int RERUN_STATES = 3000;

  private static final double RERUN_WORK = 2e6;

  private final Trial trial;
  private final LinearSystem original;
  private final List<Check> checks = new ArrayList<>();

  private KrylovClaims(Trial trial) {
    this.trial = trial;
    this.original = trial.original();
  }

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, KrylovRequest request) {
    KrylovClaims claims = new KrylovClaims(trial);
    if (request instanceof SinglePointRequest single) {
      claims.singlePoint(single);
    } else if (request instanceof Irka irka) {
      claims.irka(irka);
    } else {
      claims.interpolation((RationalInterpolation) request);
    }
    return Judgement.of(claims.checks);
  }

  private void order(long most) {
    int states = trial.reduced().states();
    checks.add(
        Check.of(
            "order",
            states <= most ? Verdict.HOLDS : Verdict.VIOLATED,
            Rational.of(states, 1),
            Rational.of(most, 1),
            ""));
  }

  private void singlePoint(SinglePointRequest request) {
    order(request.order());
    Optional<LinearSystem> filter =
        request instanceof ProcessRequest process ? process.filter() : Optional.empty();
    filter.ifPresent(f -> KrylovErrors.filterCopies(original, f));
    if (request instanceof ProcessRequest process && process.stabilize()) {
      stabilized(process);
      return;
    }
    moments(request, new MomentMatch(trial, filter));
    if (request instanceof Arnoldi && filter.isEmpty()) {
      new Passivity(trial).check().ifPresent(checks::add);
    }
    if (request instanceof PadeViaLanczos pade && request.order() % original.inputs() == 0) {
      uniqueAnswer(withLookAhead(pade));
    }
  }

  private static PadeViaLanczos withLookAhead(PadeViaLanczos request) {
    Set<PadeViaLanczos.Variant> variants = new HashSet<>(request.variants());
    variants.remove(PadeViaLanczos.Variant.NO_LOOK_AHEAD);
    return new PadeViaLanczos(request.order(), request.point(), request.filter(), false, variants);
  }

  /**
   * The right space gives ⌊k/m⌋ moments, and the left one, where the method uses it, ⌊k/p⌋ more.
   */
  private void moments(SinglePointRequest request, MomentMatch match) {
    Scalar point = request.pointFor(original);
    int order = request.order();
    boolean plain =
        request instanceof PadeViaLanczos pade
            && pade.variants().contains(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    boolean oneSided = request instanceof Arnoldi || (plain && original.e().isPresent());
    int left = oneSided ? 0 : order / original.outputs();
    boolean traded = plain && left > 0 && !point.isInfinite();
    int count = order / original.inputs() + left - (traded ? 1 : 0);
    // With fewer states than inputs, the first inputs still get their first moment.
    checks.add(
        count > 0
            ? match.check(MOMENTS, point, count)
            : match.check(MOMENTS, point, 1, (moment, output, input) -> input < order));
    if (traded) {
      checks.add(match.check("markov-parameter", Scalar.INFINITY, 1));
    }
  }

  private void stabilized(ProcessRequest request) {
    checks.add(Poles.stability(trial));
    KrylovRequest before =
        request instanceof PadeViaLanczos pade
            ? withLookAhead(pade)
            : ((Arnoldi) request).stabilized(false);
    checks.add(new ExactModel(trial, before).gain());
  }

  /** With as many inputs as outputs, whole blocks and no deflation, the moments fix the model. */
  private void uniqueAnswer(KrylovRequest request) {
    double order = trial.reduced().states();
    if (original.inputs() != original.outputs()
        || original.states() > RERUN_STATES
        || original.states() * order * order > RERUN_WORK) {
      return;
    }
    try {
      ExactModel exact = new ExactModel(trial, request);
      if (original.inputs() == 1 || exact.details().deflations() == 0) {
        checks.add(exact.agreement());
      }
    } catch (NoAnswerException none) {
      checks.add(Check.undecided("agrees-with-reference", String.valueOf(none.getMessage())));
    }
  }

  private void interpolation(RationalInterpolation request) {
    MomentMatch match = new MomentMatch(trial, Optional.empty());
    List<Check> atPoints = new ArrayList<>();
    long blocks = 0;
    for (RationalInterpolation.Point point : request.pointsFor(original)) {
      boolean paired = original.isReal() && !point.location().isReal();
      blocks += (paired ? 2L : 1L) * point.blocks();
      // Two systems that agree in as many moments as they have states agree in all.
      int count = Math.min(2 * point.blocks(), original.states() + trial.reduced().states() + 1);
      atPoints.add(match.check(MOMENTS, point.location(), count));
      if (paired && !trial.reduced().isReal()) {
        atPoints.add(match.check(MOMENTS, point.location().conjugate(), count));
      }
    }
    order(blocks * Math.max(original.inputs(), original.outputs()));
    checks.add(Allowance.worst(atPoints));
    uniqueAnswer(request);
  }

  private void irka(Irka request) {
    order(request.order());
    Rational size = Figures.norm(original.d());
    checks.add(
        Allowance.fixed(size.multiply(trial.standard().roundoff()), size)
            .zero("feedthrough", Figures.distance(original.d(), trial.reduced().d()), ""));
    Check stable = Poles.stability(trial);
    checks.add(stable);
    if (stable.verdict() == Verdict.HOLDS) {
      checks.add(new Optimality(trial, request).check());
    }
    if (trial.reduced().states() < request.order()) {
      // Only an exact model may have fewer states.
      Scalar steadyState = original.isDiscrete() ? Scalar.ONE : Scalar.ZERO;
      checks.add(
          new MomentMatch(trial, Optional.empty())
              .check(MOMENTS, steadyState, 2 * request.order()));
    }
  }
}
