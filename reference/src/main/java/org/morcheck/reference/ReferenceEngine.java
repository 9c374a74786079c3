package org.morcheck.reference;

import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.hankel.ReferenceHankel;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.internal.truncation.ReferenceTruncation;
import org.morcheck.reference.spi.precision.Accuracy;

/** Every algorithm at any precision. */
public final class ReferenceEngine implements Engine {
  private final Precision precision;
  private final Progress progress;

  private ReferenceEngine(Precision precision, Progress progress) {
    this.precision = precision;
    this.progress = progress;
  }

  /** Returns an engine whose results are right to so many decimal digits. */
  public static ReferenceEngine withDigits(int digits) {
    return new ReferenceEngine(Precision.ofDigits(digits), Progress.NONE);
  }

  /** Returns an engine that reports long work. */
  public ReferenceEngine withProgress(Progress listener) {
    return new ReferenceEngine(precision, listener);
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
    return Methods.reduce(system, request, accuracy());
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
