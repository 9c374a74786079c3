package org.morcheck.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.properties.Examples.JUDGE;
import static org.morcheck.properties.Examples.answer;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.properties.spi.Systems;

class EveryMethodTest {
  /** Eight well separated poles, each coupled to the next. */
  private static final LinearSystem BENIGN =
      LinearSystem.of(
          Matrix.of(
              8,
              8,
              (i, j) ->
                  Scalar.of(i == j ? -Math.pow(2, i - 3) : Math.abs(i - j) == 1 ? 0.03125 : 0)),
          Matrix.of(8, 1, (i, j) -> Scalar.ONE),
          Matrix.of(1, 8, (i, j) -> Scalar.ONE));

  static Stream<Request> requests() {
    return Stream.of(
        BalancedTruncation.toOrder(2),
        SingularPerturbation.toOrder(2),
        ModalTruncation.toOrder(2),
        HankelApproximation.toOrder(2),
        Awe.toOrder(2),
        PadeViaLanczos.toOrder(2),
        Arnoldi.toOrder(2),
        new RationalInterpolation(List.of(new RationalInterpolation.Point(Scalar.ONE, 2))));
  }

  @ParameterizedTest
  @MethodSource("requests")
  void anErrorInTheNinthDigitOfOneEntryIsViolated(Request request) {
    LinearSystem right = answer(BENIGN, request);
    Matrix c = right.c();
    Matrix off = Matrix.of(1, 2, (i, j) -> c.get(i, j).add(Scalar.of(j == 0 ? 1e-9 : 0)));
    LinearSystem wrong = Systems.with(right, right.a(), right.b(), off, right.d());
    assertThat(JUDGE.judge(BENIGN, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(JUDGE.judge(BENIGN, wrong, request).verdict()).isEqualTo(Verdict.VIOLATED);
  }
}
