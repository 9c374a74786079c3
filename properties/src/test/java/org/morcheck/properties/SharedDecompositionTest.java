package org.morcheck.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.properties.Examples.PLANT;
import static org.morcheck.properties.Examples.answer;
import static org.morcheck.properties.Examples.withOutputTimes;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;

class SharedDecompositionTest {
  private static final Request TRUNCATE = BalancedTruncation.toOrder(2);

  private final List<String> stages = new ArrayList<>();
  private final Judge judge =
      Judge.holdingTo(Precision.DOUBLE).withProgress((stage, done, total) -> stages.add(stage));

  @Test
  void modelsOfOneOriginalShareItsModesAndGetTheChecksOfAFreshJudge() {
    for (Request request : List.of(TRUNCATE, SingularPerturbation.toOrder(3))) {
      for (double factor : List.of(1.001, 1.0)) {
        LinearSystem model = withOutputTimes(answer(PLANT, request), factor);
        assertThat(judge.judge(PLANT, model, request).checks())
            .isEqualTo(Judge.holdingTo(Precision.DOUBLE).judge(PLANT, model, request).checks());
      }
    }
    assertThat(stages).containsOnlyOnce("Judge: the modes of the original");
  }

  @Test
  void anotherOriginalOrMarginIsDecomposedAnew() {
    LinearSystem model = answer(PLANT, TRUNCATE);
    Request withMargin = new BalancedTruncation(Target.order(2), Rational.of(2));
    assertThat(judge.judge(PLANT, model, TRUNCATE).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(judge.judge(PLANT, model, withMargin).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(judge.judge(PLANT, model, TRUNCATE).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(judge.judge(withOutputTimes(PLANT, 2), model, TRUNCATE).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }
}
