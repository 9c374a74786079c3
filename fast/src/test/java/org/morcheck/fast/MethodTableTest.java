package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Method;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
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

/** The engine's table has every method, and nothing falls through it. */
class MethodTableTest {
  private static final LinearSystem SYSTEM =
      Examples.withHankelValues(4, 2, 1, 0.5).toSystem().withD(Matrix.ofRows(new double[] {20}));

  @Test
  void answersEveryMethod() {
    HankelApproximation hankel = HankelApproximation.toOrder(2);
    List<Request> requests =
        List.of(
            BalancedTruncation.toOrder(2),
            SingularPerturbation.toOrder(2),
            ModalTruncation.toOrder(4),
            hankel,
            new PolynomialApproximation(hankel),
            SuboptimalApproximation.atLevel(Rational.of(1.5)),
            new Nehari(),
            Awe.toOrder(2),
            PadeViaLanczos.toOrder(2),
            Arnoldi.toOrder(2),
            RationalInterpolation.at(Scalar.ONE),
            Irka.toOrder(2),
            new MinimalRealization(),
            WeightedTruncation.atInputs(2, SYSTEM),
            CoprimeTruncation.toOrder(2),
            StochasticTruncation.toOrder(4),
            PositiveRealTruncation.toOrder(2));
    assertThat(requests.stream().map(Method::of)).containsExactlyInAnyOrder(Method.values());
    requests.forEach(
        request -> assertThat(Examples.ENGINE.reduce(SYSTEM, request).order()).isPositive());
  }

  @Test
  void refusesAnUnknownBalancingRequest() {
    record Stranger(Target target, Rational margin, String method) implements BalancingRequest {}
    assertThatThrownBy(
            () ->
                Examples.ENGINE.reduce(
                    SYSTEM, new Stranger(Target.order(1), Rational.ZERO, "stranger")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no method 'stranger'");
  }
}
