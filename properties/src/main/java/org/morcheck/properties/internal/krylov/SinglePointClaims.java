package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Trial;

/** What AWE, Lanczos and Arnoldi promise. */
final class SinglePointClaims {
  private final Trial trial;
  private final LinearSystem original;
  private final SinglePointRequest request;
  private final Scalar point;
  private final Optional<LinearSystem> filter;
  private final Set<PadeViaLanczos.Variant> variants = new HashSet<>();

  SinglePointClaims(Trial trial, SinglePointRequest request) {
    this.trial = trial;
    this.request = request;
    original = trial.original();
    point = request.pointFor(original);
    filter = request instanceof ProcessRequest process ? process.filter() : Optional.empty();
    filter.ifPresent(f -> KrylovErrors.filterCopies(trial.original(), f));
    if (request instanceof PadeViaLanczos pade
        && pade.variants().contains(PadeViaLanczos.Variant.PLAIN_PROJECTION)) {
      variants.add(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    }
  }

  List<Check> checks() {
    Rerun rerun = rerun(request.order(), filter);
    return request instanceof ProcessRequest process && process.stabilize()
        ? stabilized(rerun)
        : unreflected(rerun);
  }

  /** The gain leaves the sign and the phase open; with no pole to reflect, the moments fix them. */
  private List<Check> stabilized(Rerun rerun) {
    List<Check> checks =
        new ArrayList<>(List.of(Poles.stability(trial), new ExactModel(trial, rerun).gain()));
    if (rerun.details().unstablePoles().isEmpty()) {
      for (Check check : unreflected(rerun)) {
        checks.add(
            Checks.atWorstUndecided(
                check,
                "the exact model has no pole to reflect, but rounding errors may have made one; judge the model without --stabilize"));
      }
    }
    return checks;
  }

  private List<Check> unreflected(Rerun rerun) {
    List<Check> checks = new ArrayList<>();
    int count = request.order() / original.inputs() + leftBlocks() - (trades() ? 1 : 0);
    MomentMatch match = new MomentMatch(trial, filter, point, Math.max(1, count), rerun::asStored);
    Check moments =
        count > 0
            ? match.check(KrylovClaims.MOMENTS, trial.reduced())
            : match.checkDirections(KrylovClaims.MOMENTS, trial.reduced(), request.order());
    checks.add(moments);
    if (count == 0 && filter.isEmpty()) {
      checks.add(KrylovClaims.feedthrough(trial));
    }
    if (trades()) {
      checks.add(
          new MomentMatch(trial, filter, Scalar.INFINITY, 1, rerun::asStored)
              .check("markov-parameter", trial.reduced()));
    }
    Optional<Rerun> hessenberg =
        request instanceof Arnoldi && filter.isEmpty()
            ? Optional.of(hessenberg())
            : Optional.empty();
    hessenberg.flatMap(new Passivity(trial)::checkExcusing).ifPresent(checks::add);
    if (request instanceof PadeViaLanczos && hasWholeBlocks()) {
      ExactModel.uniqueAnswer(trial, rerun).ifPresent(checks::add);
    } else if (moments.verdict() == Verdict.HOLDS && passesLowerOrder(match)) {
      checks.add(knownForm(rerun, hessenberg));
    }
    return checks;
  }

  /** The right space gives ⌊k/m⌋ moments, and the left one, where the method uses it, ⌊k/p⌋. */
  private int leftBlocks() {
    boolean oneSided = request instanceof Arnoldi || (isPlain() && original.e().isPresent());
    return oneSided ? 0 : request.order() / original.outputs();
  }

  private boolean isPlain() {
    return variants.contains(PadeViaLanczos.Variant.PLAIN_PROJECTION);
  }

  /** Returns whether the last moment is given up for the first Markov parameter. */
  private boolean trades() {
    return isPlain() && leftBlocks() > 0 && !point.isInfinite();
  }

  private boolean hasWholeBlocks() {
    return request.order() % original.inputs() == 0 && request.order() % original.outputs() == 0;
  }

  /** Lanczos stands in for AWE, whose exact answer it shares. */
  private Rerun rerun(int order, Optional<LinearSystem> by) {
    return new Rerun(
        trial,
        request instanceof Arnoldi
            ? new Arnoldi(order, request.point(), by, false)
            : new PadeViaLanczos(order, request.point(), by, false, variants));
  }

  /** Returns whether the moments are too weak a test: a model with a block fewer would pass it. */
  private boolean passesLowerOrder(MomentMatch match) {
    int lower =
        request.order() - Math.max(original.inputs(), leftBlocks() > 0 ? original.outputs() : 0);
    if (lower < 1 || !Rerun.isAffordable(trial)) {
      return false;
    }
    try {
      Rerun shorter = rerun(lower, filter);
      return !shorter.details().exact()
          && shorter.details().deflations() == 0
          && match.check(KrylovClaims.MOMENTS, shorter.exact().model()).verdict() == Verdict.HOLDS;
    } catch (NoAnswerException none) {
      return false;
    }
  }

  /**
   * Compares the model with the reference's, and for Arnoldi with the Hessenberg model too. Other
   * models have the same moments, so a difference proves no fault.
   */
  private Check knownForm(Rerun rerun, Optional<Rerun> hessenberg) {
    Check check = ExactModel.agreement(trial, rerun);
    if (check.verdict() != Verdict.HOLDS && hessenberg.isPresent()) {
      Check other = ExactModel.agreement(trial, hessenberg.get());
      check = other.verdict() == Verdict.HOLDS ? other : check;
    }
    return check.verdict() == Verdict.HOLDS
        ? check
        : new Check(
            check.property(),
            Verdict.UNDECIDED,
            check.measured(),
            check.limit(),
            "a lower order matches the same moments to rounding, so they cannot show that this"
                + " model is right, and it differs from the reference's: "
                + check.note());
  }

  /** After any filter, even a unit gain, Arnoldi gives its Hessenberg model. */
  private Rerun hessenberg() {
    LinearSystem unitGain =
        LinearSystem.of(
                Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), Matrix.identity(1))
            .withSampleTime(original.sampleTime());
    return rerun(request.order(), Optional.of(unitGain));
  }
}
