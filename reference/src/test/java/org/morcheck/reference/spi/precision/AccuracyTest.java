package org.morcheck.reference.spi.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.UndecidedException;
import org.morcheck.reference.spi.number.Real;

class AccuracyTest {
  private final Accuracy accuracy = Accuracy.of(Precision.ofDigits(30), Progress.NONE);

  private static Real addAndRemoveOne(Working working, Rational small) {
    return working.real(small).add(Real.ONE).subtract(Real.ONE);
  }

  @Test
  void raisesThePrecisionUntilCancellationIsOvercome() {
    Rational small = Rational.parse("1e-40");
    Real result =
        accuracy.converge("x", working -> addAndRemoveOne(working, small), Agreement::ofReals);
    assertThat(result.toDecimal(30)).isEqualTo(small);
  }

  @Test
  void seesAQuantityThatBothFirstRunsWouldLose() {
    Rational small = Rational.parse("1e-200");
    Matrix one = Matrix.identity(1);
    Matrix a = Matrix.of(1, 1, (i, j) -> Scalar.of(small.add(Rational.ONE)));
    Real result =
        accuracy
            .resolving(LinearSystem.of(a, one, one))
            .converge("x", working -> addAndRemoveOne(working, small), Agreement::ofReals);
    assertThat(result.toDecimal(30)).isEqualTo(small);
  }

  @Test
  void givesUpAtTheCap() {
    assertThatThrownBy(() -> accuracy.converge("the noise", Working::bits, Agreement::ofEquals))
        .isInstanceOf(UndecidedException.class)
        .hasMessageContaining("the noise to 30 digits");
  }

  @Test
  void believesARefusalOnlyWhenItIsRepeated() {
    Function<Integer, Function<Working, String>> refusingBelow =
        limit ->
            working -> {
              if (working.bits() < limit) {
                throw new NoAnswerException("breakdown");
              }
              return "answer";
            };
    assertThat(accuracy.converge("x", refusingBelow.apply(160), Agreement::ofEquals))
        .isEqualTo("answer");
    assertThatThrownBy(() -> accuracy.converge("x", refusingBelow.apply(9999), Agreement::ofEquals))
        .isInstanceOf(NoAnswerException.class);
  }

  @Test
  void aDoubtfulRankDecisionRaisesThePrecision() {
    assertThat(
            accuracy.<Boolean>converge(
                "x",
                working -> working.isNegligible(working.real(1e-30), Real.ONE),
                Agreement::ofEquals))
        .isFalse();
  }

  @Test
  void aFixedPrecisionRunsOnce() {
    assertThat(Accuracy.fixed(6).<Integer>converge("x", Working::bits, Agreement::ofEquals))
        .isEqualTo(20);
  }
}
