package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.reference.Examples.assertDigits;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;

/** No decision of a Krylov method may depend on units. The figures are mpmath's. */
class KrylovUnitsTest {
  private static final Engine ENGINE = ReferenceEngine.withDigits(25);

  @ParameterizedTest
  @CsvSource({
    "slow-lag-chain, -17054400000000000000.0, -0.002718808023322642595326816+0.000745870518926714320429492i -0.002281191976677357404673184+0.002481346031886775665624688i",
    "very-slow-low-pass, -8.617667836101480386269563e+101, -7.066981643113992412198394e-10+1.686811625558694949789957e-10i -5.681303816422844080197061e-10+4.83326240585119727709916e-10i -2.996832321915649297952116e-10+7.363543369258750969491871e-10i",
    "ten-lags, -1144000000000000000.0, -0.004130890168781990071038142+0.001003109210268080767581109i -0.003869109831218009928961858+0.0034812275817234348017536i"
  })
  void slowCompanionFormsHaveTheirPadeModels(String name, String lastMoment, String upperPoles) {
    List<Scalar> expected = Arrays.stream(upperPoles.split(" ")).map(Scalar::parse).toList();
    int order = 2 * expected.size();
    for (Request request :
        List.of(
            PadeViaLanczos.toOrder(order),
            Awe.toOrder(order),
            new RationalInterpolation(
                List.of(new RationalInterpolation.Point(Scalar.ZERO, order))))) {
      Reduction result = ENGINE.reduce(Examples.model(name), request);
      assertThat(result.order()).isEqualTo(order);
      assertThat(result.details(KrylovDetails.class).exact()).isFalse();
      List<Matrix> moments = ENGINE.krylov().moments(result.model(), Scalar.ZERO, 2 * order);
      assertDigits(moments.get(2 * order - 1).get(0, 0).real(), lastMoment, 22);
      List<Scalar> poles = ENGINE.analyze(result.model()).poles();
      for (int i = 0; i < expected.size(); i++) {
        assertDigits(poles.get(2 * i + 1).real(), expected.get(i).real(), 22);
        assertDigits(poles.get(2 * i + 1).imaginary(), expected.get(i).imaginary(), 22);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"90,0,0", "-200,0,0", "0,400,0", "0,-400,0", "0,0,-700", "60,-60,300"})
  void unitsChangeNoDecision(int step, int time, int gain) {
    LinearSystem repeatedPort =
        Examples.system("-1 1 0 0; 0 -2 1 0; 1 0 -3 1; 0 1 0 -4", "1 2; 0 0; 1 2; 1 2", "1 1 0 1");
    LinearSystem lookAhead = Examples.transferFunction("1 0", "1 10 35 50 24");
    for (LinearSystem system :
        List.of(repeatedPort, lookAhead, Examples.model("awe-cancelling-factors"))) {
      for (Request request :
          List.of(PadeViaLanczos.toOrder(3), Awe.toOrder(3), Arnoldi.toOrder(3))) {
        assertThat(decisions(Examples.inUnits(system, step, time, gain), request))
            .as("%s on %s", request, system)
            .isEqualTo(decisions(system, request));
      }
    }
  }

  private static List<Object> decisions(LinearSystem system, Request request) {
    try {
      Reduction result = ENGINE.reduce(system, request);
      KrylovDetails details = result.details(KrylovDetails.class);
      return List.of(
          result.order(), details.exact(), details.deflations(), details.lookAheadBlocks());
    } catch (NoAnswerException none) {
      return List.of(none.getMessage());
    }
  }

  @Test
  void aweStopsAtTheTrueDegree() {
    Reduction result = ENGINE.reduce(Examples.model("awe-cancelling-factors"), Awe.toOrder(3));
    List<Scalar> poles = ENGINE.analyze(result.model()).poles();
    assertThat(poles).containsExactly(Scalar.of(-4), Scalar.of(-1));
  }

  @Test
  void theBasesProjectWhereTheTransferFunctionNearlyVanishes() {
    LinearSystem system = Examples.model("zero-at-point");
    Reduction result = ENGINE.reduce(system, PadeViaLanczos.toOrder(2));
    Matrix left = result.projection().orElseThrow().z().transpose();
    Matrix right = result.projection().orElseThrow().v();
    assertDigits(Examples.product(left, system.b()), result.model().b(), 25);
    assertDigits(Examples.product(system.c(), right), result.model().c(), 25);
    assertDigits(
        Examples.product(left, Examples.product(system.a(), right)), result.model().a(), 25);
  }

  @Test
  void aRefusalNamesTheOrderThatWasAsked() {
    assertThatThrownBy(
            () -> ENGINE.reduce(Examples.model("index-two-descriptor"), Arnoldi.toOrder(4)))
        .hasMessageContaining("no model of order 4")
        .hasMessageContaining("ends after 3 vectors");
  }
}
