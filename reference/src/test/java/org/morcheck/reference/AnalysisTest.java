package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.reference.Examples.assertDigits;
import static org.morcheck.reference.Examples.difference;
import static org.morcheck.reference.Examples.matrix;
import static org.morcheck.reference.Examples.mixed;
import static org.morcheck.reference.Examples.random;
import static org.morcheck.reference.Examples.system;
import static org.morcheck.reference.Examples.transferFunction;
import static org.morcheck.reference.Examples.withHankelValues;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;

class AnalysisTest {
  private static final int DIGITS = 30;
  private static final Engine ENGINE = ReferenceEngine.withDigits(DIGITS);
  private static final List<Scalar> POINTS = List.of(Scalar.of(0.3, 1.7), Scalar.of(-0.1, -0.9));

  private static void assertSameTransfer(LinearSystem actual, LinearSystem expected) {
    for (int i = 0; i < POINTS.size(); i++) {
      assertDigits(
          ENGINE.analyze(actual).valuesAt(POINTS).get(i),
          ENGINE.analyze(expected).valuesAt(POINTS).get(i),
          DIGITS - 2);
    }
  }

  @Test
  void hankelValuesKeepTheirDigitsDownToTheFloor() {
    HankelValues found =
        ENGINE.analyze(mixed(withHankelValues("3", "-2e-9", "1e-28", "1e-45"))).hankelValues();
    assertThat(found.significant())
        .containsExactly(Rational.parse("3"), Rational.parse("2e-9"), Rational.parse("1e-28"));
    assertThat(found.floor()).isEqualTo(Rational.parse("3e-30"));
  }

  @Test
  void aValueThatTheGramiansHoldOnlyInItsSquareIsFound() {
    // B = (1, 1) and nearly equal poles give det P = ε²/16 + …, and Q = diag(1/2, 1/2) + O(ε).
    LinearSystem system = system("-1 0; 0 -1.0000000000000000000000000001", "1; 1", "1 0; 0 1");
    assertDigits(
        ENGINE.analyze(system).hankelValues().values().get(1).round(20),
        Rational.parse("1.7677669529663688110e-29"),
        19);
  }

  @Test
  void entriesOfWildlyDifferentSizesAreAllSeen() {
    Analysis stiff = ENGINE.analyze(system("-1e200 1; 1 -2e-200", "0; 1e-100", "0 1e-100"));
    assertThat(stiff.poles()).containsExactly(Scalar.parse("-1e200"), Scalar.parse("-1e-200"));
    assertThat(stiff.isStable()).isTrue();
    assertDigits(stiff.hankelNorm(), "0.5", DIGITS);
    assertDigits(stiff.hinfNorm(), "1", DIGITS);
    assertDigits(
        ENGINE.analyze(system("-1 0; 0 -2", "1e200; 1e-200", "1e-200 1e200")).hinfNorm(),
        "1.5",
        DIGITS);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 1, 0, true",
    "1 0 0 0, 0, true",
    "1 0 2 0 1, 0, true",
    "1 1e-80 1, 0, false",
    "1 0 -1, 0, false",
    "1 1 1, 1, true",
    "1 2 1, 1, true",
    "1 -2.5 1, 1, false",
    "1 0 0, 1, false",
    "1 0-2i, 0, true",
    "1 -0.6-0.8i, 1, true"
  })
  void boundaryPolesAreToldFromThoseNearIt(String denominator, int sampleTime, boolean onBoundary) {
    Analysis analysis =
        ENGINE.analyze(
            mixed(transferFunction("1", denominator)).withSampleTime(Rational.of(sampleTime, 1)));
    assertThat(analysis.hasBoundaryPole()).isEqualTo(onBoundary);
    if (onBoundary) {
      assertThat(analysis.peakGain().gain()).isEqualTo(Rational.INFINITY);
    }
  }

  @Test
  void defectivePolesHaveAllTheirDigits() {
    List<Scalar> poles = ENGINE.analyze(mixed(transferFunction("1", "1 4 6 4 1 0 0"))).poles();
    assertThat(poles.subList(4, 6)).containsOnly(Scalar.ZERO);
    assertThat(poles.subList(0, 4))
        .allSatisfy(pole -> assertDigits(Matrix.of(1, 1, (i, j) -> pole), matrix("-1"), DIGITS));
    assertThat(ENGINE.analyze(mixed(transferFunction("1", "1 1 4 4"))).poles())
        .containsExactly(Scalar.parse("-1"), Scalar.parse("-2i"), Scalar.parse("2i"));
  }

  @Test
  void valuesAreExactAtZerosAndRefusedAtPoles() {
    Analysis analysis = ENGINE.analyze(mixed(transferFunction("1 0", "1 3 2")));
    assertThat(analysis.valuesAt(List.of(Scalar.ZERO)).get(0).isZero()).isTrue();
    assertDigits(analysis.valuesAt(List.of(Scalar.ONE)).get(0), matrix("1/6"), DIGITS);
    assertThatThrownBy(() -> analysis.valuesAt(List.of(Scalar.of(-2))))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aSingularEHasEverythingButGramians() {
    Analysis analysis =
        ENGINE.analyze(system("-1 0; 0 -1", "1; 1", "1 1").withE(matrix("1 0; 0 0")));
    assertDigits(analysis.valuesAt(List.of(Scalar.ONE)).get(0), matrix("1.5"), DIGITS);
    assertDigits(analysis.hankelNorm(), "0.5", DIGITS);
    assertThatThrownBy(analysis::gramians)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("singular");
  }

  @Test
  void aDelayTurnsThePhase() {
    Analysis delay = ENGINE.analyze(transferFunction("1", "1 0").withSampleTime(Rational.of(1, 2)));
    assertDigits(
        delay.frequencyResponse(List.of(Rational.of(2, 1))).get(0),
        matrix("0.540302305868139717400936607442976604-0.841470984807896506652502321630299i"),
        DIGITS);
  }

  @Test
  void hiddenUnstableStatesLeaveTheNormsFinite() {
    Analysis analysis = ENGINE.analyze(mixed(system("-2 0 0; 0 1 0; 0 0 3", "2; 0; 1", "1 1 0")));
    assertThat(analysis.isStable()).isFalse();
    assertDigits(analysis.hinfNorm(), "1", DIGITS);
    assertDigits(analysis.h2Norm(), "1", DIGITS);
    assertThat(analysis.minimal().states()).isEqualTo(1);
    assertThat(analysis.split().unstable().states()).isZero();
  }

  @Test
  void hiddenStableStatesHaveNoHankelValue() {
    Analysis analysis = ENGINE.analyze(mixed(system("-2 0 0; 0 1 0; 0 0 -3", "0; 1; 1", "1 1 0")));
    assertThat(analysis.hankelValues().values()).containsExactly(Rational.ZERO, Rational.ZERO);
    assertThat(analysis.hinfNorm()).isEqualTo(Rational.INFINITY);
  }

  @Test
  void minimalTakesBoundaryPoles() {
    LinearSystem minimal = ENGINE.analyze(mixed(transferFunction("1 3 2", "1 3 2 0 0"))).minimal();
    assertThat(minimal.states()).isEqualTo(2);
    assertSameTransfer(minimal, transferFunction("1", "1 0 0"));
  }

  @Test
  void theL2NormOfAnUnstableDiscreteSystemHasAConstantTerm() {
    // 1 + 3/(z − 2) = −1/2 − (3/2) Σ (z/2)ᵏ, and 1/4 + (9/4)/3 = 1.
    assertDigits(
        ENGINE.analyze(transferFunction("1 1", "1 -2").withSampleTime(Rational.ONE)).l2Norm(),
        "1",
        DIGITS);
  }

  @Test
  void theCanonicalFormIsRecovered() {
    LinearSystem form = withHankelValues("5", "-2", "1/3");
    LinearSystem found = ENGINE.analyze(mixed(form)).canonical();
    assertDigits(found.a(), form.a(), DIGITS);
    assertDigits(found.c(), form.c(), DIGITS);
    LinearSystem discrete = ENGINE.analyze(form).bilinear();
    assertDigits(ENGINE.analyze(mixed(discrete)).canonical().b(), discrete.b(), DIGITS);
  }

  @Property(seed = "21", tries = 40)
  void stableSystemsBalanceAndSurviveTheBilinearMap(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean discrete) {
    LinearSystem system = random(new Random(seed), complex, discrete, true);
    Analysis analysis = ENGINE.analyze(system);
    List<Rational> values = analysis.hankelValues().values();
    Matrix sigma =
        Matrix.of(
            values.size(),
            values.size(),
            (i, j) -> i == j ? Scalar.of(values.get(i)) : Scalar.ZERO);
    LinearSystem balanced = analysis.balanced();
    assertThat(balanced.isReal()).isEqualTo(system.isReal());
    assertSameTransfer(balanced, system);
    assertDigits(ENGINE.analyze(balanced).gramians().controllability(), sigma, DIGITS - 1);
    assertDigits(ENGINE.analyze(balanced).gramians().observability(), sigma, DIGITS - 1);
    Analysis image = ENGINE.analyze(analysis.bilinear());
    assertDigits(image.gramians().observability(), analysis.gramians().observability(), DIGITS - 1);
    assertDigits(image.hinfNorm(), analysis.hinfNorm(), DIGITS - 1);
  }

  @Property(seed = "22", tries = 30)
  void theSplitAddsUp(@ForAll long seed, @ForAll boolean complex, @ForAll boolean discrete) {
    LinearSystem system = random(new Random(seed), complex, discrete, false);
    StableSplit split = ENGINE.analyze(system).split();
    assertThat(ENGINE.analyze(split.stable()).isStable()).isTrue();
    assertThat(ENGINE.analyze(split.unstable()).hankelValues().values()).isEmpty();
    assertThat(
            ENGINE
                .analyze(difference(difference(system, split.stable()), split.unstable()))
                .peakGain()
                .gain())
        .isLessThanOrEqualTo(
            ENGINE.analyze(system).peakGain().gain().multiply(Rational.parse("1e-30")));
  }

  @Test
  void aModelThatIsTooLargeIsRefusedAtOnce() {
    LinearSystem huge =
        LinearSystem.of(Matrix.identity(50_000), Matrix.zeros(50_000, 1), Matrix.zeros(1, 50_000));
    assertThatThrownBy(() -> ENGINE.analyze(huge).poles())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("50000 states");
  }
}
