package org.morcheck.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.properties.Examples.JUDGE;
import static org.morcheck.properties.Examples.answer;
import static org.morcheck.properties.Examples.matrix;
import static org.morcheck.properties.Examples.times;
import static org.morcheck.properties.Examples.violated;
import static org.morcheck.properties.Examples.withOutputTimes;

import org.junit.jupiter.api.Test;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.properties.spi.Systems;

/** The claims that only the balancing family makes can each be violated alone. */
class FamilyVerdictsTest {
  /** The weight s/(s + 1) hides a steady-state gain of 10⁶, under which the fault would pass. */
  @Test
  void aFaultThatOnlyTheWeightShowsIsViolated() {
    LinearSystem plant =
        LinearSystem.of(
            matrix("-1e-6 0 0; 0 -2 0; 0 0 -9"), matrix("1; 1; 1"), matrix("1 1 1"), matrix("0"));
    Request request =
        WeightedTruncation.atInputs(
            2, LinearSystem.of(matrix("-1"), matrix("1"), matrix("-1"), matrix("1")));
    LinearSystem right = answer(plant, request);
    assertThat(JUDGE.judge(plant, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(violated(JUDGE.judge(plant, withOutputTimes(right, 1 + 1e-9), request)))
        .containsExactly("matches-in-own-measure");
  }

  @Test
  void aDiscreteModelMustHaveTheFeedthroughOfItsBilinearImage() {
    LinearSystem plant =
        LinearSystem.of(matrix("0.5 0; 0 -0.25"), matrix("1; 1"), matrix("1 0.5"), matrix("4"))
            .withSampleTime(Rational.ONE);
    Request request = StochasticTruncation.toOrder(1);
    LinearSystem right = answer(plant, request);
    assertThat(JUDGE.judge(plant, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    LinearSystem wrong =
        Systems.with(right, right.a(), right.b(), right.c(), times(right.d(), 1.001));
    assertThat(violated(JUDGE.judge(plant, wrong, request))).containsExactly("feedthrough-mapped");
  }
}
