package org.morcheck.reference;

import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.GramianForm;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.hankel.ReferenceHankel;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.internal.system.Limits;
import org.morcheck.reference.internal.truncation.ReferenceTruncation;
import org.morcheck.reference.spi.LowRankGramians;
import org.morcheck.reference.spi.precision.Accuracy;

/** Every algorithm at any precision. */
public final class ReferenceEngine implements Engine {
  private final Precision precision;
  private final Progress progress;
  private final GramianForm form;

  private ReferenceEngine(Precision precision, Progress progress, GramianForm form) {
    this.form = form;
    this.precision = precision;
    this.progress = progress;
  }

  /** Returns an engine whose results are right to so many decimal digits. */
  public static ReferenceEngine withDigits(int digits) {
    return new ReferenceEngine(Precision.ofDigits(digits), Progress.NONE, GramianForm.AUTO);
  }

  /** Returns an engine that reports long work. */
  public ReferenceEngine withProgress(Progress listener) {
    return new ReferenceEngine(precision, listener, form);
  }

  @Override
  public ReferenceEngine withGramians(GramianForm choice) {
    return new ReferenceEngine(precision, progress, choice);
  }

  @Override
  public IntermediateModel compress(LinearSystem system) {
    return compression(system).intermediate();
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public Analysis analyze(LinearSystem system) {
    return new ReferenceAnalysis(system, accuracy());
  }

  @Override
  public Reduction reduce(LinearSystem system, Request request) {
    if (form.isLowRankFor(system, request)) {
      return new LowRankRoute(
              form, withGramians(GramianForm.DENSE), system.states() <= Limits.MAX_STATES)
          .reduce(system, request, () -> compression(system));
    }
    return Methods.reduce(system, request, accuracy());
  }

  private LowRankRoute.Compression compression(LinearSystem system) {
    return LowRankGramians.of(system, precision.digits(), progress).compression();
  }

  private Accuracy accuracy() {
    return Accuracy.of(precision, progress);
  }

  @Override
  public HankelOperations hankel() {
    return new ReferenceHankel(accuracy());
  }

  @Override
  public KrylovOperations krylov() {
    return new ReferenceKrylov(accuracy());
  }

  @Override
  public TruncationOperations truncation() {
    return new ReferenceTruncation(accuracy());
  }
}
