package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.GramianForm;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.Target;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.properties.Judge;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.testing.SharedFiles;

/** Low-rank gramians in both engines, against dense ones and against formulas. */
class LowRankTest {
  private static final Engine FAST = Engines.FAST.withGramians(GramianForm.LOW_RANK);
  private static final Engine REFERENCE =
      ReferenceEngine.withDigits(12).withGramians(GramianForm.LOW_RANK);
  private static final List<Engine> ENGINES = List.of(FAST, REFERENCE);

  /** Diffusion with a drift, by central differences: complex poles once the drift passes 1. */
  static LinearSystem rod(int n, double drift) {
    return LinearSystem.of(
        band(n, 1 + drift, -2, 1 - drift),
        Matrix.of(n, 2, (i, j) -> Scalar.of(i == j * n / 4 ? 1 : 0)),
        Matrix.of(2, n, (i, j) -> Scalar.of(j == n / 2 + i * n / 3 ? 1 : 0)));
  }

  static Matrix band(int n, double below, double on, double above) {
    int[] places = IntStream.range(1, 3 * n - 1).toArray();
    return SparseMatrix.ofTriplets(
        n,
        n,
        Arrays.stream(places).map(k -> k / 3).toArray(),
        Arrays.stream(places).map(k -> k / 3 + k % 3 - 1).toArray(),
        Arrays.stream(places).mapToDouble(k -> new double[] {below, on, above}[k % 3]).toArray(),
        null);
  }

  /** Adds poles that the inputs touch by the given amount. */
  private static LinearSystem withHidden(Matrix a, double touch) {
    return Systems.sum(
        rod(20, 0.5),
        LinearSystem.of(
            a,
            Matrix.of(a.rows(), 2, (i, j) -> Scalar.of(touch)),
            Matrix.of(2, a.rows(), (i, j) -> Scalar.ONE)));
  }

  @Provide
  Arbitrary<LinearSystem> systems() {
    return Scope.everything().maxStates(7).systems().filter(LinearSystem::isReal);
  }

  @Property(seed = "1", tries = 40)
  void figuresAreThoseOfDenseGramiansOrRefusedForCause(@ForAll("systems") LinearSystem system) {
    Analysis dense = Engines.REFERENCE.analyze(system);
    for (Engine engine : ENGINES) {
      if (!dense.isStable()) {
        assertThatThrownBy(() -> engine.compress(system))
            .hasMessageMatching("(The model is unstable|E is singular).*");
        continue;
      }
      try {
        assertSameFigures(engine.compress(system), dense);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith("E is singular");
        assertThat(dense.poles()).hasSizeLessThan(system.states());
      }
    }
  }

  /** The generated data are ill-conditioned enough to cost double four digits more. */
  private static void assertSameFigures(IntermediateModel found, Analysis dense) {
    assertThat(
            Figures.distance(found.hankelValues().values(), dense.hankelValues().values())
                .doubleValue())
        .isLessThanOrEqualTo(1e4 * found.hankelValues().floor().doubleValue() + 1e-25);
    double h2 = dense.h2Norm().doubleValue();
    assertThat(found.h2Norm().doubleValue())
        .isCloseTo(h2, within(Double.isFinite(h2) ? 1e-8 * h2 + 1e-25 : 0));
  }

  static Stream<LinearSystem> kinds() {
    int n = 18;
    LinearSystem drifting = rod(n, 4);
    Matrix constraints = Matrix.of(n, n, (i, j) -> Scalar.of(i == j && i % 3 != 0 ? 1 : 0));
    IntFunction<Scalar> unit = i -> Scalar.of(Math.scalb(1.0, 37 * i % 81 - 40));
    return Stream.of(
        drifting.withE(band(n, 0.25, 1, 0.125)),
        drifting.withE(constraints),
        LinearSystem.of(band(n, 0.25, 0.375, 0.125), drifting.b(), drifting.c())
            .withE(constraints)
            .withSampleTime(Rational.ONE),
        LinearSystem.of(
            Matrix.of(
                n,
                n,
                (i, j) -> drifting.a().get(i, j).multiply(unit.apply(j)).divide(unit.apply(i))),
            Matrix.of(n, 2, (i, j) -> drifting.b().get(i, j).divide(unit.apply(i))),
            Matrix.of(2, n, (i, j) -> drifting.c().get(i, j).multiply(unit.apply(j)))),
        withHidden(Matrix.ofRows(new double[] {-1e-9}), 1e-9));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("kinds")
  void reductionsSatisfyTheDenseJudge(LinearSystem system) {
    Judge judge = Judge.holdingTo(Precision.ofDigits(12));
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(4),
            SingularPerturbation.toOrder(4),
            HankelApproximation.toOrder(4))) {
      for (Engine engine : request instanceof BalancedTruncation ? ENGINES : List.of(FAST)) {
        assertThatJudgement(judge.judge(system, engine.reduce(system, request).model(), request))
            .holds();
      }
    }
  }

  @Test
  void theBasesProjectTheOriginal() {
    LinearSystem system = rod(18, 4).withE(band(18, 64, 256, 32));
    Request request = BalancedTruncation.toOrder(4);
    for (Engine engine : ENGINES) {
      Reduction result = engine.reduce(system, request);
      Reduction plain =
          Reduction.of(result.model(), result.details(), result.projection()::orElseThrow);
      assertThatJudgement(Judge.holdingTo(Precision.ofDigits(12)).judge(system, plain, request))
          .holds();
    }
  }

  @Test
  void anUnstablePoleShowsThoughNoInputTouchesIt() {
    for (Engine engine : ENGINES) {
      for (double pole : new double[] {1e-6, 3, 1e6}) {
        assertThatThrownBy(() -> engine.compress(withHidden(Matrix.ofRows(new double[] {pole}), 0)))
            .hasMessageStartingWith(
                "The model is unstable: it has a pole near " + Scalar.of(pole).toString(4));
      }
      Matrix undamped = Matrix.ofRows(new double[] {0, 5}, new double[] {-5, 0});
      assertThatThrownBy(() -> engine.compress(withHidden(undamped, 1e-14)))
          .hasMessageContaining("on the stability boundary");
    }
  }

  @Test
  void aPoleOnTheUnitCircleIsNamed() {
    LinearSystem ports = rod(20, 0);
    LinearSystem damped = LinearSystem.of(band(20, 0.5, 0.2, 0.3), ports.b(), ports.c());
    Matrix touch = Matrix.ofRows(new double[] {1e-9, 1e-9});
    for (Engine engine : ENGINES) {
      for (int pole : new int[] {-1, 1}) {
        LinearSystem mode =
            LinearSystem.of(Matrix.ofRows(new double[] {pole}), touch, touch.transpose());
        assertThatThrownBy(
                () -> engine.compress(Systems.sum(damped, mode).withSampleTime(Rational.ONE)))
            .hasMessageContaining("to rounding, near " + pole + ". ");
      }
    }
  }

  @Test
  void manyLightlyDampedModesStall() {
    LinearSystem ports = rod(700, 0);
    LinearSystem wave = LinearSystem.of(band(700, 1, -1e-6, -1), ports.b(), ports.c());
    assertThatThrownBy(() -> FAST.compress(wave))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("stalled");
  }

  /** The steady state of the rod is piecewise linear, and spa keeps it. */
  @Test
  void aLargeSparseModelTakesLowRankGramiansByItself() {
    int n = 20_000;
    Reduction result = Engines.FAST.reduce(rod(n, 0), SingularPerturbation.toOrder(6));
    assertThat(result.notices()).singleElement().asString().contains("low-rank", "estimate");
    assertThat(result.lowRank().orElseThrow().residuals()).allMatch(r -> r.doubleValue() < 1e-9);
    Matrix gain = Engines.FAST.analyze(result.model()).valuesAt(List.of(Scalar.ZERO)).get(0);
    double expected = (n / 4.0 + 1) * (n / 2.0) / (n + 1);
    assertThat(gain.get(0, 1).real().doubleValue()).isCloseTo(expected, within(1e-7 * expected));
  }

  @Test
  void whatIsNotResolvedIsRefused() {
    LinearSystem system = rod(200, 0);
    assertThatThrownBy(() -> FAST.reduce(system, BalancedTruncation.toOrder(100)))
        .hasMessageContaining("Choose at most order");
    assertThatThrownBy(
            () -> FAST.reduce(system, new BalancedTruncation(Target.tolerance(Rational.of(1e-16)))))
        .hasMessageContaining("Choose a larger one");
    assertThatThrownBy(() -> FAST.reduce(system, new MinimalRealization()))
        .hasMessageContaining("serve bt, spa and hna");
  }

  @Test
  void theRailHasItsPublishedValues() throws IOException {
    LinearSystem rail = ModelFiles.read(SharedFiles.require("models/rail_5177.mat"));
    List<Rational> found = FAST.compress(rail).hankelValues().values();
    List<String> expected = Files.readAllLines(SharedFiles.require("truth/rail_5177.leading"));
    assertThat(expected).hasSize(20);
    for (int i = 0; i < expected.size(); i++) {
      assertThat(found.get(i).doubleValue() / Double.parseDouble(expected.get(i)))
          .isCloseTo(1, within(1e-6));
    }
  }
}
