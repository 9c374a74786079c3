package org.morcheck.properties.internal;

import java.util.Map;
import java.util.function.BiFunction;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.balancing.BalancingClaims;
import org.morcheck.properties.internal.balancing.FamilyClaims;
import org.morcheck.properties.internal.hankel.HankelClaims;
import org.morcheck.properties.internal.hankel.NehariClaims;
import org.morcheck.properties.internal.krylov.IrkaClaims;
import org.morcheck.properties.internal.krylov.KrylovClaims;
import org.morcheck.properties.internal.truncation.MinimalClaims;
import org.morcheck.properties.internal.truncation.ModalClaims;

/** The table of each method's claims. */
public final class Claims {
  private interface Method {
    Judgement judge(Trial trial, Request request);
  }

  private static final Map<Class<? extends Request>, Method> TABLE =
      Map.ofEntries(
          entry(BalancedTruncation.class, BalancingClaims::ofTruncation),
          entry(SingularPerturbation.class, BalancingClaims::ofPerturbation),
          entry(WeightedTruncation.class, FamilyClaims::ofWeighted),
          entry(CoprimeTruncation.class, FamilyClaims::ofCoprime),
          entry(StochasticTruncation.class, FamilyClaims::ofStochastic),
          entry(PositiveRealTruncation.class, FamilyClaims::ofPositiveReal),
          entry(ModalTruncation.class, ModalClaims::judge),
          entry(HankelApproximation.class, HankelClaims::ofOptimal),
          entry(PolynomialApproximation.class, Claims::ofPolynomialMethod),
          entry(SuboptimalApproximation.class, HankelClaims::ofSuboptimal),
          entry(Nehari.class, (trial, request) -> NehariClaims.judge(trial)),
          entry(Awe.class, KrylovClaims::ofAwe),
          entry(PadeViaLanczos.class, KrylovClaims::ofLanczos),
          entry(Arnoldi.class, KrylovClaims::ofArnoldi),
          entry(RationalInterpolation.class, KrylovClaims::ofRational),
          entry(Irka.class, IrkaClaims::judge),
          entry(MinimalRealization.class, (trial, request) -> MinimalClaims.judge(trial)));

  private Claims() {}

  private static <R extends Request> Map.Entry<Class<R>, Method> entry(
      Class<R> type, BiFunction<Trial, R, Judgement> claims) {
    return Map.entry(type, (trial, request) -> claims.apply(trial, type.cast(request)));
  }

  /** Judges every claim of a request's method; an unknown request is bad input. */
  public static Judgement judge(Trial trial, Request request) {
    Method method = TABLE.get(request.getClass());
    if (method == null) {
      throw new BadInputException("There are no checks for the method '" + request.method() + "'.");
    }
    return method.judge(trial, request);
  }

  private static Judgement ofPolynomialMethod(Trial trial, PolynomialApproximation request) {
    HankelErrors.requireRealScalar(trial.original());
    return judge(trial, request.problem());
  }
}
