package org.morcheck.oracle.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Shape;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Systems on which an audit of the fast engine once raised an alarm, true or false. */
class PastAlarmsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a nearly defective error system, hna-sub, DEFECTIVE, 5, 3, 2, true, true, 2, 5951495482441816150, HOLDS",
    "a cut inside a sharp resonance, hna, LIGHTLY_DAMPED, 7, 1, 3, false, false, 8, -6112780357079545145, HOLDS",
    "a level close to a value, hna-sub, LIGHTLY_DAMPED, 7, 1, 3, false, false, 8, -6112780357079545145, HOLDS",
    "a level that rounding carries across, hna-sub, CLUSTERED, 3, 2, 3, false, false, 8, 1227137133978254393, UNDECIDED",
    "close values with no common U, nehari, CLUSTERED, 6, 1, 2, false, true, 8, -2041123550589867586, HOLDS",
    "a slow pole that is dropped, spa, STIFF, 2, 1, 1, true, false, 8, 3857973816169256674, HOLDS",
    "a draw with an undamped mode, bt, ALL_PASS, 2, 1, 1, false, false, 2, -6416159313359628179, HOLDS"
  })
  void theVerdictIsNoWorseThan(
      String trouble,
      String name,
      Family family,
      int states,
      int inputs,
      int outputs,
      boolean discrete,
      boolean feedthrough,
      int difficulty,
      long seed,
      Verdict worst) {
    AuditedMethod method = AuditedMethod.asReduced(name);
    Problem problem =
        new Screening(method)
            .pose(
                new Recipe(
                    family,
                    new Shape(states, inputs, outputs, discrete, feedthrough),
                    difficulty,
                    true,
                    seed));
    Judgement judgement =
        new Examiner(Subject.of(Engines.FAST), method).examine(problem, List.of());
    assertThat(judgement.verdict()).as("%s: %s", trouble, judgement).isLessThanOrEqualTo(worst);
  }

  static Stream<Arguments> shrunkCases() {
    return Stream.of(
        arguments(
            "a zero at infinity that only a weak input moves",
            "coprime",
            1,
            system(
                true,
                "0.2 -100000; 7e-09 0.06",
                "2000 2000; -0.0006 0.0009",
                "-5000 -20000000000",
                "0 0")),
        arguments(
            "a zero far outside the circle",
            "coprime",
            0,
            system(
                true,
                "-0.1 -20000 200; -3e-08 -0.1 0.0002; 2e-05 20 -0.1",
                "-10000000 20000000; -8 -50; -20000 -20000",
                "-0.1 100000 -400",
                "-0.5 -2")),
        arguments(
            "a high gain, and an input that the output barely sees",
            "coprime",
            1,
            system(
                false,
                "0.0004 1000; -4e-10 -0.0009",
                "6 4; 2e-06 2e-06",
                "20000 9000000000",
                "0 0")),
        arguments(
            "a high gain, and several slow states",
            "coprime",
            1,
            system(
                false,
                "-0.001 -0.0003 3e-10 -2e-09; 0.007 0.0004 -7e-10 2e-09; -5000 -300 -2e-05 0.001; 300 -4 1e-05 -0.0008",
                "2e-06 -1e-06; -5e-06 -1e-06; 8 -3; -0.5 -0.8",
                "20000000000 1000000000 4000 -20000",
                "0 0")),
        arguments(
            "a gain too high for the Hamiltonian",
            "coprime",
            1,
            system(
                false,
                "-0.0012 -0.00034 2.6e-10 -2e-09; 0.0067 0.00043 -7.2e-10 1.7e-09; -5200 -320 -1.5e-05 0.0012; 340 -4 1e-05 -0.00084",
                "1.7e-06 -9.5e-07; -4.8e-06 -9.5e-07; 8 -3; -0.5 -0.75",
                "15000000000 1100000000 3600 -20000",
                "0 0")),
        arguments(
            "a small D that is mapped back from a large one",
            "coprime",
            3,
            system(
                true,
                "0.0156 0.5 -3.5 768; 0.00977 0.0781 0.188 -160; 0.00391 0.00391 -0.0938 -64; -1.91e-06 3.05e-05 0.000153 0.0156",
                "256 -1020; -48 -128; 28 -20; -0.0391 0.0547",
                "-1 -32 192 32800",
                "0 0")),
        arguments(
            "a small D beside poles near z = -1",
            "coprime",
            2,
            system(false, "-2 -3431228; 3431227 -1", "1; -1", "-2 0", "0")),
        arguments(
            "a slow pole beside poles near z = -1",
            "coprime",
            3,
            system(
                false,
                "-2 -3431228 5146839; 3431227 -1 -2058738; -5146840 2058738 -2",
                "1; -1; 3",
                "-2 0 0",
                "0")),
        arguments(
            "poles near both z = 1 and z = -1",
            "hna-sub",
            1,
            system(
                true,
                "-0.135 -0.322 0.823 0.0858 0.0212; -0.322 0.897 0.233 0.0235 0.0081; 0.823 0.233 0.121 0.0121 -0.189; 0.0858 0.0235 0.0121 -0.426 -0.655; 0.0212 0.0081 -0.189 -0.655 0.541",
                "-0.579; -0.255; -0.231; -0.0272; -0.547",
                "0.842 0.328 0.267 0.389 0.889",
                "0")));
  }

  /** The bilinear image of a sharp resonance may be undecided. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("shrunkCases")
  void aShrunkCaseHoldsAndItsImageIsNotViolated(
      String trouble, String name, int order, LinearSystem system) {
    Examiner examiner = new Examiner(Subject.of(Engines.FAST), AuditedMethod.asReduced(name));
    Problem problem = new Problem(system, order, Scalar.ONE);
    Judgement own = examiner.examine(problem, List.of());
    assertThat(own.verdict()).as("%s: %s", trouble, own).isEqualTo(Verdict.HOLDS);
    Judgement image = examiner.examine(problem, List.of(Symmetry.BILINEAR));
    assertThat(image.verdict()).as("%s: %s", trouble, image).isNotEqualTo(Verdict.VIOLATED);
  }

  private static LinearSystem system(boolean discrete, String a, String b, String c, String d) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c), matrix(d))
        .withSampleTime(discrete ? Rational.ONE : Rational.ZERO);
  }

  private static Matrix matrix(String rows) {
    return Matrix.ofRows(
        Arrays.stream(rows.split("; "))
            .map(row -> Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
  }

  /** Its five equal values are 6e-13 apart once it is rounded. */
  @Test
  void noOrderFallsInsideARepeatedValue() {
    Recipe recipe =
        new Recipe(
            Family.REPEATED, new Shape(6, 1, 1, false, false), 2, false, -6368759489307348631L);
    assertThat(recipe.problem().order()).isEqualTo(5);
  }

  /** Its first draw has a pole at 5e-17. */
  @Test
  void aRepeatedValueLeavesNoPoleNextToTheBoundary() {
    Recipe recipe =
        new Recipe(
            Family.REPEATED, new Shape(5, 1, 3, false, false), 4, true, -1791424816486084211L);
    assertThat(Engines.REFERENCE.analyze(recipe.problem().system()).poles())
        .allMatch(pole -> pole.real().doubleValue() < -1e-8);
  }
}
