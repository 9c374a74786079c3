package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.assertHolds;
import static org.morcheck.oracle.internal.krylov.Algebra.big;
import static org.morcheck.oracle.internal.krylov.Algebra.distance;
import static org.morcheck.oracle.internal.krylov.Algebra.engines;
import static org.morcheck.oracle.internal.krylov.Algebra.entry;
import static org.morcheck.oracle.internal.krylov.Algebra.factor;
import static org.morcheck.oracle.internal.krylov.Algebra.judge;
import static org.morcheck.oracle.internal.krylov.Algebra.random;
import static org.morcheck.oracle.internal.krylov.Algebra.tolerance;
import static org.morcheck.oracle.internal.krylov.Algebra.value;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Stabilising, passivity, optimality, and the judge's verdict on hard families. */
class GuaranteesTest {
  @Provide
  Arbitrary<Setting> settings() {
    return Setting.any();
  }

  @Provide
  Arbitrary<LinearSystem> circuits() {
    return Combinators.combine(
            Arbitraries.integers().between(8, 16),
            Arbitraries.integers().between(1, 3),
            Arbitraries.longs())
        .as(SparseModels::passiveCircuit);
  }

  @Provide
  Arbitrary<Problem> hard() {
    return Scope.everything().problems().filter(problem -> problem.order() > 0);
  }

  @Property(seed = "31", tries = 20)
  void stabilisingKeepsTheOrderAndTheGain(@ForAll("settings") Setting setting) {
    // Reversing time makes most poles unstable.
    LinearSystem plain = setting.system();
    LinearSystem system =
        Systems.with(
            plain, Systems.map(plain.a(), Scalar::negate), plain.b(), plain.c(), plain.d());
    Scalar onBoundary = system.isDiscrete() ? Scalar.parse("0.6+0.8i") : Scalar.of(0, 0.75);
    for (Engine engine : engines()) {
      Reduction before = engine.reduce(system, setting.pvl());
      Reduction after = engine.reduce(system, setting.pvl().stabilized(true));
      assertThat(after.details(KrylovDetails.class).unstablePoles())
          .hasSize(
              Systems.unstableCount(
                  REFERENCE.analyze(before.model()).poles(), system.isDiscrete()));
      assertThat(after.order()).isEqualTo(before.order());
      assertThat(after.model().isReal()).isEqualTo(before.model().isReal());
      assertThat(REFERENCE.analyze(after.model()).isStable()).isTrue();
      BigMatrix old = value(before.model(), onBoundary);
      BigMatrix now = value(after.model(), onBoundary);
      assertThat(distance(now.adjoint().multiply(now), old.adjoint().multiply(old)))
          .isLessThan(tolerance(engine));
    }
    assertHolds(FAST, system, setting.arnoldi().stabilized(true));
  }

  @Test
  void anUnobservedPoleIsReflectedAndOneOnTheBoundaryIsRefused() {
    Matrix ones = Matrix.ofRows(new double[] {1}, new double[] {1});
    LinearSystem hidden =
        LinearSystem.of(
            Matrix.ofRows(new double[] {-1, 0}, new double[] {0, 2}),
            ones,
            Matrix.ofRows(new double[] {1, 0}));
    LinearSystem integrator = LinearSystem.of(entry(0), entry(1), entry(1));
    for (Engine engine : engines()) {
      assertHolds(engine, hidden, Arnoldi.toOrder(2).stabilized(true));
      assertThatThrownBy(
              () ->
                  engine.reduce(
                      integrator, Arnoldi.toOrder(1).at(Scalar.INFINITY).stabilized(true)))
          .isInstanceOf(NoAnswerException.class)
          .hasMessageContaining("stability boundary");
    }
  }

  /** In these coordinates the projected pencil is within 1e-13 of a singular one. */
  @Test
  void arnoldiMatchesItsMomentsInAFastCompanionForm() {
    double[] last = {-3.173828125e20, -1.353515625e17, -2.11875e13, -1.6625e9, -65000};
    LinearSystem system =
        LinearSystem.of(
            Matrix.of(5, 5, (i, j) -> Scalar.of(i == 4 ? last[j] : j == i + 1 ? 1 : 0)),
            Matrix.dense(5, 1, new double[] {0, 0, 0, 0, 1}),
            Matrix.ofRows(new double[] {-7.5e19, -2e16, 1.75e12, -1e8, 5000}));
    assertHolds(FAST, system, Arnoldi.toOrder(4).at(Scalar.of(20000)));
  }

  @Property(seed = "32", tries = 12)
  void arnoldiKeepsACircuitPassive(@ForAll("circuits") LinearSystem circuit) {
    for (Engine engine : engines()) {
      Arnoldi request = Arnoldi.toOrder(2 * circuit.inputs()).at(Scalar.ONE);
      Judgement judgement = judge(engine, circuit, request);
      assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.HOLDS);
      assertThat(judgement.check("passive")).isPresent();
      BigMatrix response = value(engine.reduce(circuit, request).model(), Scalar.of(0, 0.7));
      assertThat(Cholesky.lower(response.hermitianPart())).isPresent();
    }
  }

  @Property(seed = "33", tries = 6)
  void irkaMeetsItsOptimalityConditions(@ForAll("settings") Setting setting) {
    LinearSystem plain =
        random(8, setting.system().inputs(), setting.system().outputs(), setting.seed());
    Matrix a =
        Matrix.of(
            8,
            8,
            (i, j) ->
                plain
                    .a()
                    .get(i, j)
                    .multiply(Scalar.of(0.25))
                    .subtract(Scalar.of(i == j ? 0.125 : 0)));
    LinearSystem system =
        LinearSystem.of(a, plain.b(), plain.c(), plain.d())
            .withSampleTime(setting.system().sampleTime());
    for (Engine engine : engines()) {
      assertHolds(engine, system, Irka.toOrder(2));
    }
  }

  @Test
  void irkaBeatsBalancedTruncationInH2AndAdmitsFailure() {
    LinearSystem line = SparseModels.rcLine(12);
    Function<LinearSystem, Rational> error =
        model -> REFERENCE.analyze(Systems.difference(line, model)).h2Norm();
    for (Engine engine : engines()) {
      assertThat(error.apply(engine.reduce(line, Irka.toOrder(2)).model()))
          .isLessThan(error.apply(engine.reduce(line, BalancedTruncation.toOrder(2)).model()));
      assertThatThrownBy(() -> engine.reduce(line, Irka.toOrder(2).withMaxIterations(2)))
          .isInstanceOf(NoAnswerException.class)
          .hasMessageContaining("has not converged");
      assertThatThrownBy(() -> engine.reduce(factor(0, 1), Irka.toOrder(1)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("stable system");
    }
  }

  @Property(seed = "34", tries = 30)
  void hardFamiliesRaiseNoAlarm(@ForAll("hard") Problem problem) {
    Scalar point = Scalar.of(1.375);
    for (Engine engine : engines()) {
      assertHolds(engine, problem.system(), PadeViaLanczos.toOrder(problem.order()).at(point));
      assertHolds(engine, problem.system(), Arnoldi.toOrder(problem.order()).at(point));
    }
  }

  @Test
  void aweStallsInDoubleWhileTheReferenceAndLanczosConverge() {
    LinearSystem line = SparseModels.rcLine(100);
    Scalar point = Scalar.of(0, 1);
    BigMatrix exact = big(REFERENCE.krylov().moments(line, point, 1).get(0));
    BiFunction<Engine, KrylovRequest, Double> error =
        (engine, request) -> distance(value(engine.reduce(line, request).model(), point), exact);
    assertThat(error.apply(FAST, Awe.toOrder(4)))
        .isCloseTo(error.apply(REFERENCE, Awe.toOrder(4)), withinPercentage(1));
    for (int order : new int[] {16, 24}) {
      double converging = error.apply(REFERENCE, Awe.toOrder(order));
      assertThat(converging).isLessThan(error.apply(REFERENCE, Awe.toOrder(order - 8)) / 30);
      assertThat(error.apply(FAST, PadeViaLanczos.toOrder(order)))
          .isCloseTo(converging, withinPercentage(1));
      assertThat(error.apply(FAST, Awe.toOrder(order)))
          .isGreaterThan(error.apply(REFERENCE, Awe.toOrder(9)));
    }
  }

  @Test
  void closePointsCostInterpolationNoDigits() {
    LinearSystem line = SparseModels.rcLine(100);
    RationalInterpolation request =
        RationalInterpolation.at(
            IntStream.range(0, 20)
                .mapToObj(i -> Scalar.of(Math.pow(10, -4 + i * 4.0 / 19)))
                .toArray(Scalar[]::new));
    assertThat(
            Algebra.gap(
                FAST.reduce(line, request).model(), REFERENCE.reduce(line, request).model()))
        .isLessThan(1e-12);
  }
}
