package org.morcheck.fast;

import org.morcheck.fast.internal.analysis.FastAnalysis;
import org.morcheck.fast.internal.balancing.BalancedReduction;
import org.morcheck.fast.internal.hankel.FastHankel;
import org.morcheck.fast.internal.krylov.FastKrylov;
import org.morcheck.fast.internal.truncation.FastTruncation;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.model.truncation.TruncationRequest;

/** Every algorithm in double. */
public final class FastEngine implements Engine {
  private final Progress progress;

  private FastEngine(Progress progress) {
    this.progress = progress;
  }

  /** Returns the engine. */
  public static FastEngine create() {
    return new FastEngine(Progress.NONE);
  }

  /** Returns an engine that reports long work. */
  public FastEngine withProgress(Progress listener) {
    return new FastEngine(listener);
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public String name() {
    return "fast";
  }

  @Override
  public Analysis analyze(LinearSystem system) {
    return new FastAnalysis(system, progress);
  }

  @Override
  public Reduction reduce(LinearSystem system, Request request) {
    if (request instanceof BalancingRequest balancing) {
      return BalancedReduction.reduce(system, balancing, progress);
    }
    if (request instanceof HankelRequest hankel) {
      return hankel().reduce(system, hankel);
    }
    if (request instanceof KrylovRequest krylov) {
      return krylov().reduce(system, krylov);
    }
    if (request instanceof TruncationRequest truncation) {
      return truncation().reduce(system, truncation);
    }
    throw new BadInputException("The fast engine has no method '" + request.method() + "'.");
  }

  @Override
  public HankelOperations hankel() {
    return new FastHankel(progress);
  }

  @Override
  public KrylovOperations krylov() {
    return new FastKrylov(progress);
  }

  @Override
  public TruncationOperations truncation() {
    return new FastTruncation(progress);
  }
}
