package org.morcheck.properties;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.GramianForm;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.Advice;
import org.morcheck.properties.internal.Claims;
import org.morcheck.properties.internal.NoiseEntries;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.analysis.AnalysisClaims;
import org.morcheck.properties.internal.analysis.FigureClaims;
import org.morcheck.properties.internal.analysis.GramianClaims;
import org.morcheck.properties.internal.hankel.AllPass;
import org.morcheck.properties.internal.lowrank.LowRankClaims;
import org.morcheck.properties.internal.system.LastOriginal;
import org.morcheck.properties.internal.truncation.ProjectionClaims;
import org.morcheck.properties.spi.Systems;

/**
 * Judges results against the theory, in the reference's arithmetic. It solves each problem for
 * itself, from the original and the request; the result is only compared with that. What an engine
 * reports beside its model adds claims, and is never evidence.
 *
 * <p>A judge is immutable and safe to share between threads, and its verdicts are deterministic. It
 * keeps the modes of the last original while memory allows, so a run of models of one original
 * costs one decomposition.
 */
public final class Judge {
  private final Standard standard;
  private final GramianForm form;
  private final LastOriginal last = new LastOriginal();

  private Judge(Standard standard, GramianForm form) {
    this.form = form;
    this.standard = standard;
  }

  /** Returns a judge of results that claim the given precision. */
  public static Judge holdingTo(Precision precision) {
    return new Judge(Standard.of(precision, 1, Progress.NONE), GramianForm.AUTO);
  }

  /** Returns a judge that reports long work. */
  public Judge withProgress(Progress progress) {
    return new Judge(Standard.of(standard.precision(), standard.effort(), progress), form);
  }

  /**
   * Returns a judge that spends so many times the usual work on a large sparse model, before it
   * calls a claim too dear.
   *
   * @throws BadInputException unless the factor is positive
   */
  public Judge withEffort(double factor) {
    if (!(factor > 0)) {
      throw new BadInputException(
          "The effort is " + factor + ". Choose a positive number; the default is 1.");
    }
    return new Judge(Standard.of(standard.precision(), factor, standard.progress()), form);
  }

  /**
   * Returns a judge that holds the gramians of an original in the given form; at first it is AUTO.
   */
  public Judge withGramians(GramianForm choice) {
    return new Judge(standard, choice);
  }

  /** Returns the precision that a model is held to: by low-rank gramians, less than it claims. */
  public Precision heldTo(LinearSystem original, Request request) {
    return form.isLowRankFor(original, request)
        ? LowRankClaims.heldTo(standard.precision())
        : standard.precision();
  }

  /**
   * Judges a reduced model from any tool, in any realisation.
   *
   * @throws BadInputException if the two systems do not fit, or the method cannot take the original
   * @throws org.morcheck.model.NoAnswerException if the method has no answer to the request
   */
  public Judgement judge(LinearSystem original, LinearSystem reduced, Request request) {
    Systems.requireComparable(original, reduced);
    return NoiseEntries.excuse(
        original,
        standard,
        system ->
            Advice.settle(
                standard,
                held -> {
                  Trial trial = new Trial(system, reduced, Optional.empty(), held, last);
                  return form.isLowRankFor(system, request)
                      ? LowRankClaims.judge(trial, request)
                      : Claims.judge(trial, request);
                }));
  }

  /** Judges an engine's result: the model, and also what the engine says about it. */
  public Judgement judge(LinearSystem original, Reduction reduction, Request request) {
    LinearSystem reduced = reduction.model();
    Systems.requireComparable(original, reduced);
    if (reduction.lowRank().isPresent() || form.isLowRankFor(original, request)) {
      return Advice.settle(
          standard,
          held ->
              LowRankClaims.judge(
                  new Trial(original, reduced, Optional.of(reduction), held, last), request));
    }
    return Advice.settle(
        standard,
        held ->
            Claims.judge(new Trial(original, reduced, Optional.of(reduction), held, last), request)
                .and(
                    reduction
                        .projection()
                        .map(bases -> ProjectionClaims.judge(original, reduced, bases, held, false))
                        .orElse(List.of())));
  }

  /**
   * Judges an analysis of a system: poles, frequency response, gramians, Hankel singular values,
   * norms, the bilinear map, the stable split and the special realisations.
   */
  public Judgement judgeAnalysis(LinearSystem system, Analysis analysis) {
    return Advice.settle(standard, held -> AnalysisClaims.judge(system, analysis, held));
  }

  /**
   * Judges the Hankel singular values of the stable part, descending. Zeros at the end may be left
   * out.
   */
  public Judgement judgeHankelValues(LinearSystem system, List<Scalar> values) {
    return judgeFigure(system, figures -> figures.hankelValues(values));
  }

  /** Judges the H2 norm; empty stands for infinity. */
  public Judgement judgeH2(LinearSystem system, Optional<Rational> norm) {
    return judgeFigure(system, figures -> figures.h2(norm));
  }

  /** Judges the H∞ norm; empty stands for infinity. */
  public Judgement judgeHinf(LinearSystem system, Optional<Rational> norm) {
    return judgeFigure(system, figures -> figures.hinf(norm));
  }

  /** Judges the finite poles, in any order. */
  public Judgement judgePoles(LinearSystem system, List<Scalar> poles) {
    return judgeFigure(system, figures -> figures.poles(poles));
  }

  /**
   * Judges the gramians, in the system's own coordinates.
   *
   * @throws BadInputException unless the system is stable and its E invertible
   */
  public Judgement judgeGramians(LinearSystem system, Gramians gramians) {
    return Advice.settle(
        standard, held -> Judgement.of(GramianClaims.judge(system, gramians, held)));
  }

  private Judgement judgeFigure(LinearSystem system, Function<FigureClaims, Check> claim) {
    return Advice.settle(
        standard,
        held -> FigureClaims.judge(system, held, figures -> List.of(claim.apply(figures))));
  }

  /** Judges that a square system has the same gain at every frequency and in every direction. */
  public Judgement judgeAllPass(LinearSystem system, Rational gain) {
    return Advice.settle(standard, held -> AllPass.judge(system, gain, held));
  }

  /**
   * Judges the eigenvalues of a matrix A by the inertia theorem: if X is Hermitian, AX + XA* = R ≥
   * 0 and (A, R) is reachable, they have the signs of the eigenvalues of X.
   */
  public Judgement judgeInertia(List<Scalar> eigenvalues, Matrix x) {
    return Advice.settle(
        standard, held -> Judgement.of(List.of(AnalysisClaims.inertia(eigenvalues, x, held))));
  }
}
