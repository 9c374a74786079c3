package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.MorcheckAssertions;
import org.morcheck.properties.spi.Systems;

/** A request without an answer gets a message that names the nearest ones that have one. */
class RefusalsTest {
  private static final LinearSystem SYSTEM = Measures.canonical("4 -2 1");

  private static SuboptimalApproximation level(String text) {
    return SuboptimalApproximation.atLevel(Rational.parse(text));
  }

  private static void assertBadInput(
      Engine engine, LinearSystem system, HankelRequest request, String... words) {
    assertThatThrownBy(() -> engine.reduce(system, request))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @OnBoth
  void aLevelOutsideTheValues(Engine engine) {
    assertBadInput(engine, SYSTEM, level("5"), "above", "between 1 and 4", "nehari");
    assertBadInput(engine, SYSTEM, level("0.5"), "below", "between 1 and 4");
    assertBadInput(engine, Systems.constant(Matrix.identity(1)), level("1"), "no level fits");
  }

  @OnBoth
  void aContractionAtAValue(Engine engine) {
    assertThatThrownBy(
            () ->
                engine.reduce(
                    SYSTEM, level("2").selectedBy(Systems.constant(Measures.matrix("0")))))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("between 1 and 2, or between 2 and 4");
  }

  @OnBoth
  void anOrderThatSplitsAValue(Engine engine) {
    assertThatThrownBy(
            () ->
                engine.reduce(Measures.sideBySide(SYSTEM, SYSTEM), HankelApproximation.toOrder(3)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("2 or 4");
  }

  @OnBoth
  void aParameterThatIsNoContraction(Engine engine) {
    assertBadInput(
        engine,
        SYSTEM,
        level("3").selectedBy(Measures.system("1", "1", "1.5")),
        "peak gain is 1.5",
        "Divide");
    assertBadInput(
        engine,
        SYSTEM,
        level("3").selectedBy(Measures.system("-1", "1", "0.5")),
        "stable",
        "Δ(−s)");
    assertBadInput(
        engine, SYSTEM, level("3").selectedBy(Systems.constant(Matrix.identity(2))), "2×2", "1×1");
    assertBadInput(
        engine,
        SYSTEM,
        level("3").selectedBy(Measures.system("2", "1", "0.5").withSampleTime(Rational.ONE)),
        "discrete");
  }

  /** The gain of this rotation, in doubles, exceeds 1 by 2e-17. */
  @OnBoth
  void aRoundedUnitaryMatrixIsAContraction(Engine engine) {
    LinearSystem rotation =
        Systems.constant(Matrix.ofRows(new double[] {0.6, -0.8}, new double[] {0.8, 0.6}));
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(engine, Measures.twoByTwo(), level("0.2").selectedBy(rotation)))
        .holds();
  }

  @OnBoth
  void thePolynomialMethodIsScalar(Engine engine) {
    assertBadInput(
        engine, Measures.twoByTwo(), PolynomialApproximation.toOrder(1), "2×2", "--method hna");
  }

  @Test
  void thePolynomialMethodKnowsItsLimitInDouble() {
    assertThatThrownBy(
            () ->
                Measures.FAST.reduce(
                    Gallery.get("chebyshev1-70"), PolynomialApproximation.toOrder(50)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("--engine reference");
  }

  @OnBoth
  void anUnstableSystemHasNoDecomposition(Engine engine) {
    assertThatThrownBy(() -> engine.hankel().decompose(Measures.system("1", "1", "1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("stable");
  }

  /** The poles of an FIR system lie at zero, and Θ has their mirror images. */
  @Test
  void aPoleAtInfinity() {
    LinearSystem fir = Gallery.get("fir-example");
    for (Engine engine : Measures.ENGINES) {
      assertThatThrownBy(() -> engine.hankel().generator(fir, Rational.parse("0.8")))
          .as(engine.name())
          .isInstanceOf(NoAnswerException.class)
          .hasMessageContaining("z = ∞");
    }
  }

  @Test
  void requestsCheckTheirRanges() {
    assertThatThrownBy(() -> level("0"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> new PolynomialApproximation(new Nehari()))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(
            () -> new HankelApproximation(Target.order(1), Rational.of(-1, 1), Feedthrough.ANY))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("margin");
  }
}
