package org.morcheck.reference.internal;

import java.util.Map;
import java.util.Set;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MinimalDetails;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.balancing.Coprime;
import org.morcheck.reference.internal.balancing.PositiveReal;
import org.morcheck.reference.internal.balancing.Residualisation;
import org.morcheck.reference.internal.balancing.Stochastic;
import org.morcheck.reference.internal.balancing.Truncation;
import org.morcheck.reference.internal.balancing.Weighted;
import org.morcheck.reference.internal.hankel.Approximation;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.truncation.ModalReduction;
import org.morcheck.reference.spi.precision.Accuracy;

/** The reference engine's table: the algorithm for each class of request. */
public final class Methods {
  private interface Algorithm<R extends Request> {
    Reduction reduce(LinearSystem system, R request, Accuracy accuracy);
  }

  private static final Map<Class<? extends Request>, Algorithm<Request>> TABLE =
      Map.ofEntries(
          row(BalancedTruncation.class, new Truncation()::reduce),
          row(SingularPerturbation.class, new Residualisation()::reduce),
          row(WeightedTruncation.class, Weighted::reduce),
          row(CoprimeTruncation.class, Coprime::reduce),
          row(StochasticTruncation.class, Stochastic::reduce),
          row(PositiveRealTruncation.class, PositiveReal::reduce),
          row(ModalTruncation.class, ModalReduction::reduce),
          row(HankelApproximation.class, (s, r, a) -> Approximation.optimal(s, r, a, false)),
          row(PolynomialApproximation.class, Approximation::polynomial),
          row(SuboptimalApproximation.class, (s, r, a) -> Approximation.suboptimal(s, r, a, false)),
          row(Nehari.class, Approximation::nehari),
          row(Awe.class, (s, r, a) -> new ReferenceKrylov(a).awe(s, r)),
          row(PadeViaLanczos.class, (s, r, a) -> new ReferenceKrylov(a).start(s, r).reduction()),
          row(Arnoldi.class, (s, r, a) -> new ReferenceKrylov(a).start(s, r).reduction()),
          row(RationalInterpolation.class, (s, r, a) -> new ReferenceKrylov(a).rational(s, r)),
          row(Irka.class, (s, r, a) -> new ReferenceKrylov(a).irka(s, r)),
          row(MinimalRealization.class, Methods::minimal));

  private Methods() {}

  private static <R extends Request> Map.Entry<Class<R>, Algorithm<Request>> row(
      Class<R> type, Algorithm<R> algorithm) {
    return Map.entry(
        type,
        (system, request, accuracy) -> algorithm.reduce(system, type.cast(request), accuracy));
  }

  private static Reduction minimal(
      LinearSystem system, MinimalRealization request, Accuracy accuracy) {
    Problem problem = new Problem(system, accuracy);
    LinearSystem model = new ReferenceAnalysis(problem).minimal();
    return problem.annotate(
        Reduction.of(model, new MinimalDetails(system.states() - model.states())), 0);
  }

  /**
   * Runs the algorithm that a request names.
   *
   * @throws BadInputException if the table has none
   */
  public static Reduction reduce(LinearSystem system, Request request, Accuracy accuracy) {
    Algorithm<Request> algorithm = TABLE.get(request.getClass());
    if (algorithm == null) {
      throw new BadInputException("The reference engine has no method '" + request.method() + "'.");
    }
    return algorithm.reduce(system, request, accuracy);
  }

  /** Returns the classes of request that have an algorithm. */
  static Set<Class<? extends Request>> requestTypes() {
    return TABLE.keySet();
  }
}
