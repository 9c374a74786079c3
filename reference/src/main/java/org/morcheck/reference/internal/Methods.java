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
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.balancing.BalancedReduction;
import org.morcheck.reference.internal.hankel.ReferenceHankel;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.truncation.ReferenceTruncation;
import org.morcheck.reference.spi.precision.Accuracy;

/** The reference engine's table: the algorithm for each class of request. */
public final class Methods {
  private interface Algorithm<R extends Request> {
    Reduction reduce(LinearSystem system, R request, Accuracy accuracy);
  }

  private static final Map<Class<? extends Request>, Algorithm<Request>> TABLE =
      Map.ofEntries(
          row(BalancedTruncation.class, BalancedReduction::reduce),
          row(SingularPerturbation.class, BalancedReduction::reduce),
          row(ModalTruncation.class, (s, r, a) -> new ReferenceTruncation(a).reduce(s, r)),
          row(HankelApproximation.class, Methods::hankel),
          row(PolynomialApproximation.class, Methods::hankel),
          row(SuboptimalApproximation.class, Methods::hankel),
          row(Nehari.class, Methods::hankel),
          row(Awe.class, Methods::krylov),
          row(PadeViaLanczos.class, Methods::krylov),
          row(Arnoldi.class, Methods::krylov),
          row(RationalInterpolation.class, Methods::krylov),
          row(Irka.class, Methods::krylov),
          row(MinimalRealization.class, Methods::minimal));

  private Methods() {}

  private static <R extends Request> Map.Entry<Class<R>, Algorithm<Request>> row(
      Class<R> type, Algorithm<R> algorithm) {
    return Map.entry(
        type,
        (system, request, accuracy) -> algorithm.reduce(system, type.cast(request), accuracy));
  }

  private static Reduction hankel(LinearSystem system, HankelRequest request, Accuracy accuracy) {
    return new ReferenceHankel(accuracy).reduce(system, request);
  }

  private static Reduction krylov(LinearSystem system, KrylovRequest request, Accuracy accuracy) {
    return new ReferenceKrylov(accuracy).reduce(system, request);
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
