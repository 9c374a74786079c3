package org.morcheck.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.properties.Examples.JUDGE;
import static org.morcheck.properties.Examples.REFERENCE;
import static org.morcheck.properties.Examples.matrix;
import static org.morcheck.properties.Examples.violated;
import static org.morcheck.properties.Examples.withOutputTimes;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Systems;

/** Each claim about an analysis says "violated" of one that breaks it. */
class AnalysisVerdictsTest {
  private static final LinearSystem SYSTEM =
      LinearSystem.of(matrix("-1 2 0; -2 -1 1; 0 0 -3"), matrix("1; 0; 1"), matrix("1 2 1"));
  private static final LinearSystem OTHER =
      LinearSystem.of(matrix("-1 3 0; -3 -1 1; 0 0 -4"), matrix("1; 1; 1"), matrix("9 9 9"));

  /** Returns the analysis of one system, but for one method that answers for another. */
  private static Analysis mixed(LinearSystem system, String wrongMethod, LinearSystem other) {
    Analysis right = REFERENCE.analyze(system);
    Analysis wrong = REFERENCE.analyze(other);
    return (Analysis)
        Proxy.newProxyInstance(
            Analysis.class.getClassLoader(),
            new Class<?>[] {Analysis.class},
            (proxy, method, arguments) ->
                method.invoke(method.getName().equals(wrongMethod) ? wrong : right, arguments));
  }

  @Test
  void theRightAnalysisHolds() {
    assertThat(JUDGE.judgeAnalysis(SYSTEM, REFERENCE.analyze(SYSTEM)).verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource({
    "poles, poles",
    "frequencyResponse, frequency-response",
    "hankelValues, hankel-values",
    "hankelNorm, hankel-norm-bound",
    "l2Norm, l2-norm",
    "peakGain, peak-gain peak-frequency peak-gain-bound",
    "gramians, controllability-gramian controllability-gramian-residual observability-gramian observability-gramian-residual",
    "bilinear, bilinear-map bilinear-keeps-peak-gain bilinear-keeps-hankel-values",
    "split, stable-part",
    "minimal, minimal-realization",
    "balanced, balanced-realization balanced",
    "canonical, canonical-realization canonical-form"
  })
  void oneWrongAnswerViolatesItsOwnClaims(String method, String properties) {
    assertThat(Set.copyOf(violated(JUDGE.judgeAnalysis(SYSTEM, mixed(SYSTEM, method, OTHER)))))
        .isEqualTo(Set.of(properties.split(" ", -1)));
  }

  @Test
  void aDoublePoleMayScatterOnlyInAJordanBlock() {
    // The characteristic polynomial of these is (s + 1)² − 2⁻⁵², as root finding would leave it.
    List<Scalar> scattered = List.of(Scalar.of(-1 - 0x1p-26), Scalar.of(-1 + 0x1p-26));
    LinearSystem jordan = LinearSystem.of(matrix("-1 1; 0 -1"), matrix("0; 1"), matrix("1 0"));
    LinearSystem diagonal = LinearSystem.of(matrix("-1 0; 0 -1"), matrix("1; 1"), matrix("1 1"));
    assertThat(JUDGE.judgePoles(jordan, scattered).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(JUDGE.judgePoles(diagonal, scattered).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void theNormOfASensitiveButStableFilterIsNotInfinite() {
    // Six poles at z = 255/256; rounding the coefficients would move them by more than 1/256.
    double p = -255.0 / 256;
    int[] binomials = {1, 6, 15, 20, 15, 6, 1};
    List<Scalar> denominator =
        IntStream.range(0, 7).mapToObj(k -> Scalar.of(binomials[k] * Math.pow(p, k))).toList();
    LinearSystem filter =
        Realizations.ofPolynomials(List.of(Scalar.ONE), denominator).withSampleTime(Rational.ONE);
    assertThat(JUDGE.judgeHinf(filter, Optional.empty()).verdict()).isNotEqualTo(Verdict.HOLDS);
    assertThat(JUDGE.judgeHankelValues(filter, List.of()).verdict()).isNotEqualTo(Verdict.HOLDS);
  }

  @Test
  void statesThatDoNotExistAreViolations() {
    LinearSystem nonMinimal =
        Systems.with(SYSTEM, SYSTEM.a(), matrix("1; 0; 0"), SYSTEM.c(), SYSTEM.d());
    assertThat(violated(JUDGE.judgeAnalysis(nonMinimal, mixed(nonMinimal, "hankelValues", SYSTEM))))
        .contains("hankel-floor");
    assertThat(violated(JUDGE.judgeAnalysis(nonMinimal, mixed(nonMinimal, "minimal", SYSTEM))))
        .contains("minimal-order");
  }

  @Test
  void aWrongUnstablePartIsAViolation() {
    LinearSystem unstable =
        Systems.sum(SYSTEM, LinearSystem.of(matrix("1"), matrix("1"), matrix("1")));
    assertThat(violated(JUDGE.judgeAnalysis(unstable, mixed(unstable, "split", SYSTEM))))
        .containsExactly("unstable-part");
  }

  @Test
  void allPassIsJudgedByGainAndByGramians() {
    // 2(s² − s + 1)/(s² + s + 1).
    LinearSystem allPass =
        LinearSystem.of(matrix("-1 -1; 1 0"), matrix("1; 0"), matrix("-4 0"), matrix("2"));
    Rational gain = Rational.of(2, 1);
    assertThat(JUDGE.judgeAllPass(allPass, gain).checks())
        .hasSize(2)
        .allMatch(check -> check.verdict() == Verdict.HOLDS);
    assertThat(JUDGE.judgeAllPass(REFERENCE.analyze(allPass).bilinear(), gain).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(violated(JUDGE.judgeAllPass(withOutputTimes(allPass, 1 + 1e-9), gain)))
        .containsExactly("all-pass-gain", "all-pass-gramians");
    // The same Hankel singular values and D, but QB + C*D ≠ 0.
    assertThat(violated(JUDGE.judgeAllPass(withOutputTimes(allPass, -1), gain)))
        .containsExactly("all-pass-gain", "all-pass-gramians");
  }

  @Test
  void inertiaCountsEachHalfPlane() {
    List<Scalar> eigenvalues = List.of(Scalar.of(1), Scalar.of(-2));
    assertThat(JUDGE.judgeInertia(eigenvalues, matrix("0 1; 1 0")).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(JUDGE.judgeInertia(eigenvalues, matrix("2 1; 1 2")).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }
}
