package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.morcheck.fast.Examples.ENGINE;
import static org.morcheck.fast.Examples.continuous;
import static org.morcheck.fast.Examples.doubles;
import static org.morcheck.fast.Examples.rotated;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Residuals;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;

class HankelValuesTest {
  private static final double[] KNOWN = {1, 0.5, 1e-2, 3e-4, 1e-6, 1e-9};

  private static HankelValues valuesOf(StateSpace system) {
    return ENGINE.analyze(system.toSystem()).hankelValues();
  }

  private static void assertKnown(LinearSystem system, double gain) {
    double[] found = doubles(ENGINE.analyze(system).hankelValues().significant());
    assertThat(Arrays.stream(found).map(value -> value / gain).toArray())
        .containsExactly(KNOWN, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1e120, 1, 1",
    "1e-120, 1, 1",
    "1, 1e200, 1e-200",
    "1, 1e-130, 1e-130",
    "1e-9, 1e140, 1e130"
  })
  void timeAndSignalUnitsDoNotMatter(double rate, double inputUnit, double outputUnit) {
    StateSpace plain = Examples.withHankelValues(KNOWN);
    assertKnown(
        plain
            .with(
                plain.a().times(rate),
                plain.b().times(rate * inputUnit),
                plain.c().times(outputUnit))
            .toSystem(),
        inputUnit * outputUnit);
  }

  @Test
  void unitsOfStatesAndEquationsDoNotMatter() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      StateSpace plain = rotated(Examples.withHankelValues(KNOWN), random);
      StateSpace scaled =
          (trial % 2 == 0 ? plain : plain.bilinear())
              .scaled(random.doubles(6, -30, 30).map(power -> Math.pow(10, power)).toArray());
      assertKnown(scaled.toSystem(), 1);
      RealMatrix e =
          RealMatrix.diagonal(
              random.doubles(6, -30, 30).map(power -> Math.pow(10, power)).toArray());
      assertKnown(
          scaled
              .with(e.times(scaled.a()), e.times(scaled.b()), scaled.c())
              .toSystem()
              .withE(e.toMatrix()),
          1);
    }
  }

  /** 1/((s + 1)(s + 2)), with a feedback so weak that balancing A alone would lose the coupling. */
  @Test
  void aWeakCouplingThatCarriesTheSignalSurvives() {
    double weak = 1e-40;
    LinearSystem system =
        LinearSystem.of(
            Matrix.ofRows(
                new double[] {-1, weak, 0},
                new double[] {weak, -2, weak},
                new double[] {0, weak, -3}),
            Matrix.ofRows(new double[] {0}, new double[] {1 / weak}, new double[] {0}),
            Matrix.ofRows(new double[] {1, 0, 0}));
    assertThat(ENGINE.analyze(system).h2Norm().doubleValue())
        .isCloseTo(Math.sqrt(1.0 / 12), within(1e-15));
  }

  /** Each channel σ·2a/(s + a) has the value σ, whatever its rate a. */
  @Test
  void aStiffSystemKeepsItsSmallValues() {
    double[] rates = {1e-10, 1e10, 1, 1e-5, 1e5};
    double[] values = {1, 1e-3, 1e-6, 1e-10, 1e-14};
    StateSpace system =
        continuous(
            RealMatrix.diagonal(rates).times(-1),
            RealMatrix.diagonal(rates).times(2),
            RealMatrix.diagonal(values));
    double[] found = doubles(valuesOf(system).significant());
    assertThat(found).hasSize(5);
    for (int k = 0; k < 5; k++) {
      assertThat(found[k]).isCloseTo(values[k], withinPercentage(1e-12));
    }
  }

  /** Three states of the given rates, one unreachable and one invisible block, all mixed. */
  private static StateSpace nonMinimal(
      int hidden, double stiffness, double coupling, Random random) {
    int n = 3 + 2 * hidden;
    IntPredicate invisible = k -> k < hidden;
    IntPredicate unreachable = k -> k >= hidden + 3;
    double[] rates = random.doubles(n).map(share -> Math.pow(stiffness, share)).toArray();
    return rotated(
        continuous(
            RealMatrix.of(
                n, n, (i, j) -> i == j ? -rates[i] : i < j ? coupling * random.nextGaussian() : 0),
            RealMatrix.of(
                n,
                3,
                (i, j) -> unreachable.test(i) ? 0 : random.nextGaussian() * Math.sqrt(rates[i])),
            RealMatrix.of(
                3,
                n,
                (i, j) -> invisible.test(j) ? 0 : random.nextGaussian() * Math.sqrt(rates[j]))),
        random);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 10, 1, 200",
    "1, 1e8, 1, 200",
    "4, 1e6, 0, 100",
    "3, 2, 6, 100",
    "20, 1e4, 0.5, 5",
    "160, 1e6, 0.05, 1",
    "160, 3, 0.05, 1"
  })
  void trueZerosFallUnderTheFloor(int hidden, double stiffness, double coupling, int trials) {
    Random random = new Random(hidden);
    for (int trial = 0; trial < trials; trial++) {
      StateSpace system = nonMinimal(hidden, stiffness, coupling, random);
      assertThat(valuesOf(system).significant()).as("trial %d", trial).hasSize(3);
      if (stiffness < 100) {
        assertThat(valuesOf(rotated(system.bilinear(), random)).significant())
            .as("discrete trial %d", trial)
            .hasSize(3);
      }
    }
  }

  @Test
  void anIllConditionedDescriptorMatrixRaisesTheFloor() {
    Random random = new Random(5);
    for (int trial = 0; trial < 50; trial++) {
      StateSpace system = nonMinimal(2, 10, 1, random);
      RealMatrix e =
          rotated(
                  system.with(
                      RealMatrix.diagonal(1, 1, 0.1, 1e-2, 1e-4, 1e-6, 1e-7),
                      system.b(),
                      system.c()),
                  random)
              .a();
      LinearSystem descriptor =
          system
              .with(e.times(system.a()), e.times(system.b()), system.c())
              .toSystem()
              .withE(e.toMatrix());
      assertThat(ENGINE.analyze(descriptor).hankelValues().significant())
          .as("trial %d", trial)
          .hasSize(3);
    }
  }

  /** (z² + 1)/z³, whose poles all lie at zero. */
  @Test
  void aFiniteImpulseResponseHasTheGoldenValues() {
    LinearSystem system =
        Realizations.ofPolynomials(
                List.of(Scalar.ONE, Scalar.ZERO, Scalar.ONE),
                List.of(Scalar.ONE, Scalar.ZERO, Scalar.ZERO, Scalar.ZERO))
            .withSampleTime(Rational.ONE);
    assertThat(doubles(ENGINE.analyze(system).hankelValues().values()))
        .containsExactly(
            new double[] {(Math.sqrt(5) + 1) / 2, 1, (Math.sqrt(5) - 1) / 2}, within(1e-15));
  }

  @Test
  void aDiscretePoleNextToMinusOneKeepsItsAccuracy() {
    double pole = -1 + 0x1p-40;
    StateSpace system =
        continuous(RealMatrix.diagonal(pole, 0), RealMatrix.identity(2), RealMatrix.identity(2))
            .withSampleTime(Rational.ONE);
    double[] found = doubles(valuesOf(system).significant());
    assertThat(found[0] * (1 - pole) * (1 + pole)).isCloseTo(1, within(1e-15));
    assertThat(found[1]).isCloseTo(1, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 5, 1", "9, 1, 12", "90, 2, 3"})
  void gramiansSolveTheirEquations(int states, int inputs, int outputs) {
    StateSpace continuous = Examples.random(states, inputs, outputs, new Random(states));
    for (StateSpace system : List.of(continuous, continuous.bilinear())) {
      Gramians gramians = ENGINE.analyze(system.toSystem()).gramians();
      assertGramian(
          system.isDiscrete(), system.a(), system.b(), RealMatrix.of(gramians.controllability()));
      assertGramian(
          system.isDiscrete(),
          system.a().transpose(),
          system.c().transpose(),
          RealMatrix.of(gramians.observability()));
    }
  }

  private static void assertGramian(boolean discrete, RealMatrix a, RealMatrix b, RealMatrix p) {
    RealMatrix loss =
        discrete
            ? p.minus(a.times(p).timesTranspose(a))
            : a.times(p).plus(p.timesTranspose(a)).times(-1);
    Residuals.assertClose(loss, b.timesTranspose(b), (1 + a.norm()) * p.norm());
  }
}
