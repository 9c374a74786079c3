package org.morcheck.fast;

import java.util.Map;
import org.morcheck.fast.internal.analysis.FastAnalysis;
import org.morcheck.fast.internal.analysis.MinimalReduction;
import org.morcheck.fast.internal.balancing.BalancedReduction;
import org.morcheck.fast.internal.balancing.Coprime;
import org.morcheck.fast.internal.balancing.PositiveReal;
import org.morcheck.fast.internal.balancing.Stochastic;
import org.morcheck.fast.internal.balancing.Weighted;
import org.morcheck.fast.internal.hankel.FastHankel;
import org.morcheck.fast.internal.hankel.HankelReduction;
import org.morcheck.fast.internal.krylov.ArnoldiProcess;
import org.morcheck.fast.internal.krylov.ExplicitMoments;
import org.morcheck.fast.internal.krylov.FastKrylov;
import org.morcheck.fast.internal.krylov.IrkaIteration;
import org.morcheck.fast.internal.krylov.LanczosProcess;
import org.morcheck.fast.internal.krylov.RationalKrylov;
import org.morcheck.fast.internal.lowrank.LowRankBalancing;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.fast.internal.truncation.FastTruncation;
import org.morcheck.fast.internal.truncation.ModalReduction;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.GramianForm;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.TruncationOperations;

/** Every algorithm in double. */
public final class FastEngine implements Engine {
  /** One method of reduction. */
  private interface Reducer<R extends Request> {
    Reduction reduce(LinearSystem system, R request, Progress progress);
  }

  private static final Map<Class<? extends Request>, Reducer<Request>> METHODS =
      Map.ofEntries(
          method(BalancedTruncation.class, BalancedReduction::truncate),
          method(SingularPerturbation.class, BalancedReduction::perturb),
          method(WeightedTruncation.class, Weighted::reduce),
          method(CoprimeTruncation.class, Coprime::reduce),
          method(StochasticTruncation.class, Stochastic::reduce),
          method(PositiveRealTruncation.class, PositiveReal::reduce),
          method(ModalTruncation.class, ModalReduction::reduce),
          method(HankelApproximation.class, HankelReduction::optimal),
          method(SuboptimalApproximation.class, HankelReduction::suboptimal),
          method(PolynomialApproximation.class, HankelReduction::polynomial),
          method(Nehari.class, HankelReduction::nehari),
          method(Awe.class, ExplicitMoments::reduce),
          method(PadeViaLanczos.class, LanczosProcess::reduce),
          method(Arnoldi.class, ArnoldiProcess::reduce),
          method(RationalInterpolation.class, RationalKrylov::reduce),
          method(Irka.class, IrkaIteration::reduce),
          method(MinimalRealization.class, MinimalReduction::reduce));

  private final Progress progress;
  private final GramianForm form;

  private FastEngine(Progress progress, GramianForm form) {
    this.form = form;
    this.progress = progress;
  }

  /** Returns the engine. */
  public static FastEngine create() {
    return new FastEngine(Progress.NONE, GramianForm.AUTO);
  }

  /** Returns an engine that reports long work. */
  public FastEngine withProgress(Progress listener) {
    return new FastEngine(listener, form);
  }

  @Override
  public FastEngine withGramians(GramianForm choice) {
    return new FastEngine(progress, choice);
  }

  @Override
  public IntermediateModel compress(LinearSystem system) {
    return LowRankBalancing.compress(system, progress).intermediate();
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
    Reducer<Request> reducer = METHODS.get(request.getClass());
    if (reducer == null) {
      throw new BadInputException("The fast engine has no method '" + request.method() + "'.");
    }
    if (form.isLowRankFor(system, request)) {
      return new LowRankRoute(form, withGramians(GramianForm.DENSE), DenseLimits.hasRoom(system))
          .reduce(system, request, () -> LowRankBalancing.compress(system, progress));
    }
    return reducer.reduce(system, request, progress);
  }

  @Override
  public HankelOperations hankel() {
    return new FastHankel(this, progress);
  }

  @Override
  public KrylovOperations krylov() {
    return new FastKrylov(this, progress);
  }

  @Override
  public TruncationOperations truncation() {
    return new FastTruncation(this, progress);
  }

  private static <R extends Request> Map.Entry<Class<R>, Reducer<Request>> method(
      Class<R> type, Reducer<R> reducer) {
    return Map.entry(
        type, (system, request, progress) -> reducer.reduce(system, type.cast(request), progress));
  }
}
