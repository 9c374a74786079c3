package org.morcheck.properties;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.truncation.TruncationRequest;
import org.morcheck.properties.internal.AllPass;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.analysis.AnalysisClaims;
import org.morcheck.properties.internal.analysis.Inertia;
import org.morcheck.properties.internal.balancing.BalancingClaims;
import org.morcheck.properties.internal.hankel.HankelClaims;
import org.morcheck.properties.internal.krylov.KrylovClaims;
import org.morcheck.properties.internal.truncation.TruncationClaims;

/**
 * Judges results against the theory, in the reference's precision. It works from the data and the
 * result alone, and does not know who computed that.
 *
 * <p>A judge is immutable and safe to share between threads, and its verdicts are deterministic.
 */
public final class Judge {
  private final Standard standard;

  private Judge(Standard standard) {
    this.standard = standard;
  }

  /** Returns a judge of results that claim the given precision. */
  public static Judge holdingTo(Precision precision) {
    return new Judge(new Standard(precision, Progress.NONE));
  }

  /** Returns a judge that reports long work. */
  public Judge withProgress(Progress progress) {
    return new Judge(new Standard(standard.precision(), progress));
  }

  /**
   * Judges a reduced model from any tool, in any realisation.
   *
   * @throws BadInputException if the two systems do not fit, or the method cannot take the original
   * @throws org.morcheck.model.NoAnswerException if the method has no answer to the request
   */
  public Judgement judge(LinearSystem original, LinearSystem reduced, Request request) {
    return judgeTrial(new Trial(original, reduced, request, Optional.empty(), standard));
  }

  /** Judges an engine's result: the model, and also what the engine says about it. */
  public Judgement judge(LinearSystem original, Reduction reduction, Request request) {
    return judgeTrial(
        new Trial(original, reduction.model(), request, Optional.of(reduction), standard));
  }

  /**
   * Judges an analysis of a system: poles, frequency response, gramians, Hankel singular values,
   * norms, the bilinear map, the stable split and the special realisations.
   */
  public Judgement judgeAnalysis(LinearSystem system, Analysis analysis) {
    return unlessUndecided(() -> AnalysisClaims.judge(system, analysis, standard));
  }

  /** Judges that a square system has the same gain at every frequency and in every direction. */
  public Judgement judgeAllPass(LinearSystem system, Rational gain) {
    return unlessUndecided(() -> Judgement.of(AllPass.checks(system, gain, standard)));
  }

  /**
   * Judges the eigenvalues of a matrix A by the inertia theorem: if X is Hermitian, AX + XA* = R ≥
   * 0 and (A, R) is reachable, they have the signs of the eigenvalues of X.
   */
  public Judgement judgeInertia(List<Scalar> eigenvalues, Matrix x) {
    return unlessUndecided(() -> Judgement.of(List.of(Inertia.check(eigenvalues, x, standard))));
  }

  private static Judgement judgeTrial(Trial trial) {
    return unlessUndecided(() -> claimsOfMethod(trial).and(TruncationClaims.projection(trial)));
  }

  private static Judgement claimsOfMethod(Trial trial) {
    Request request = trial.request();
    if (request instanceof BalancedTruncation || request instanceof SingularPerturbation) {
      return BalancingClaims.judge(trial, (BalancingRequest) request);
    }
    if (request instanceof HankelRequest hankel) {
      return HankelClaims.judge(trial, hankel);
    }
    if (request instanceof KrylovRequest krylov) {
      return KrylovClaims.judge(trial, krylov);
    }
    if (request instanceof TruncationRequest truncation) {
      return TruncationClaims.judge(trial, truncation);
    }
    throw new BadInputException("There are no checks for the method '" + request.method() + "'.");
  }

  private static Judgement unlessUndecided(Supplier<Judgement> checks) {
    try {
      return checks.get();
    } catch (UndecidedException e) {
      return Judgement.of(List.of(Check.undecided("reference", String.valueOf(e.getMessage()))));
    }
  }
}
