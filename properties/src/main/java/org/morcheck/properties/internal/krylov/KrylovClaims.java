package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;

/** What the moment-matching methods promise. */
public final class KrylovClaims {
  static final String MOMENTS = "moments";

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
      claims.order(single.order());
      claims.checks.addAll(new SinglePointClaims(trial, single).checks());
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

  static Check feedthrough(Trial trial) {
    Rational size = Figures.norm(trial.original().d());
    return Allowance.fixed(size.multiply(trial.standard().roundoff()), size)
        .zero("feedthrough", Figures.distance(trial.original().d(), trial.reduced().d()), "");
  }

  private void interpolation(RationalInterpolation request) {
    Rerun rerun = new Rerun(trial, request);
    List<Check> atPoints = new ArrayList<>();
    long blocks = 0;
    for (RationalInterpolation.Point point : request.pointsFor(original)) {
      boolean paired = original.isReal() && !point.location().isReal();
      blocks += (paired ? 2L : 1L) * point.blocks();
      // Two systems that agree in as many moments as they have states agree in all.
      int count = Math.min(2 * point.blocks(), original.states() + trial.reduced().states() + 1);
      List<Scalar> places =
          paired && !trial.reduced().isReal()
              ? List.of(point.location(), point.location().conjugate())
              : List.of(point.location());
      for (Scalar place : places) {
        atPoints.add(
            new MomentMatch(trial, Optional.empty(), place, count, rerun::asStored)
                .check(MOMENTS, trial.reduced()));
      }
    }
    order(blocks * Math.max(original.inputs(), original.outputs()));
    checks.add(Allowance.worst(atPoints));
    if (original.inputs() == original.outputs()) {
      ExactModel.uniqueAnswer(trial, rerun).ifPresent(checks::add);
    }
  }

  private void irka(Irka request) {
    order(request.order());
    checks.add(feedthrough(trial));
    Check stable = Poles.stability(trial);
    checks.add(stable);
    if (stable.verdict() == Verdict.HOLDS) {
      checks.add(new Optimality(trial, request).check());
    }
    if (trial.reduced().states() < request.order()) {
      checks.add(exactness(request));
    } else if (Judgement.of(checks).verdict() == Verdict.HOLDS && hasIdleState()) {
      checks.add(
          Checks.atWorstUndecided(
              exactness(request),
              "a state of the model does nothing, though the model is not exact"));
    }
  }

  /** Only an exact model may do with fewer states. */
  private Check exactness(Irka request) {
    Scalar steadyState = SinglePointRequest.steadyState(original);
    return new MomentMatch(
            trial, Optional.empty(), steadyState, 2 * request.order(), Optional::empty)
        .check(MOMENTS, trial.reduced());
  }

  /** An idle copy of a pole meets the conditions of optimality for free. */
  private boolean hasIdleState() {
    List<Rational> values =
        trial.standard().reference().analyze(trial.reduced()).hankelValues().values();
    return values.stream()
        .anyMatch(
            value -> value.compareTo(values.get(0).multiply(trial.standard().roundoff())) <= 0);
  }
}
