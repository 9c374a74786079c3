package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Shape;
import org.morcheck.properties.Judge;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/** Every claim about gramians, norms and balancing, on generated systems and both engines. */
class BalancingPropertiesTest {
  private static final List<Engine> ENGINES = List.of(Engines.FAST, Engines.REFERENCE);

  @Provide
  Arbitrary<Problem> problems() {
    return Scope.everything().maxStates(6).problems();
  }

  @Provide
  Arbitrary<Problem> hardProblems() {
    return Scope.everything().maxStates(6).difficulty(7).problems();
  }

  @Provide
  Arbitrary<LinearSystem> systems() {
    return Scope.everything().maxStates(5).systems();
  }

  @Provide
  Arbitrary<LinearSystem> allPassSystems() {
    return Scope.everything()
        .families(List.of(Family.ALL_PASS))
        .maxStates(5)
        .systems()
        .filter(system -> !system.d().isZero());
  }

  private static Request request(Problem problem, boolean truncate) {
    return truncate
        ? BalancedTruncation.toOrder(problem.order())
        : SingularPerturbation.toOrder(problem.order());
  }

  @Property(seed = "1", tries = 60)
  void reductionsKeepTheirClaims(@ForAll("problems") Problem problem, @ForAll boolean truncate) {
    Request request = request(problem, truncate);
    for (Engine engine : ENGINES) {
      Reduction reduction = engine.reduce(problem.system(), request);
      assertThatJudgement(
              Judge.holdingTo(engine.precision()).judge(problem.system(), reduction, request))
          .as(engine.name())
          .holds();
    }
  }

  @Property(seed = "2", tries = 30)
  void theReferenceKeepsThemOnHardSystemsToo(
      @ForAll("hardProblems") Problem problem, @ForAll boolean truncate) {
    Request request = request(problem, truncate);
    Reduction reduction = Engines.REFERENCE.reduce(problem.system(), request);
    assertThatJudgement(
            Judge.holdingTo(Engines.REFERENCE.precision())
                .judge(problem.system(), reduction, request))
        .holds();
  }

  @Property(seed = "3", tries = 30)
  void analysesKeepTheirClaims(@ForAll("systems") LinearSystem system) {
    for (Engine engine : ENGINES) {
      assertThatJudgement(
              Judge.holdingTo(engine.precision()).judgeAnalysis(system, engine.analyze(system)))
          .as(engine.name())
          .holds();
    }
  }

  @Property(seed = "4", tries = 12)
  void balancingKeepsASystemAllPass(@ForAll("allPassSystems") LinearSystem system) {
    for (Engine engine : ENGINES) {
      Analysis analysis = engine.analyze(system);
      assertThatJudgement(
              Judge.holdingTo(Precision.DOUBLE)
                  .judgeAllPass(analysis.balanced(), analysis.hankelNorm()))
          .as(engine.name())
          .holds();
    }
  }

  /** Schmidt and Mirsky's bound, for an approximant that has nothing to do with the system. */
  @Property(seed = "5", tries = 30)
  void noModelBeatsTheNextHankelValue(@ForAll("problems") Problem problem, @ForAll long seed) {
    LinearSystem system = problem.system();
    Shape shape = new Shape(2, system.inputs(), system.outputs(), system.isDiscrete(), false);
    LinearSystem other = new Recipe(Family.GENERIC, shape, 0, true, seed).problem().system();
    for (Engine engine : ENGINES) {
      Rational third = Figures.orZero(engine.analyze(system).hankelValues().significant(), 2);
      assertThat(engine.analyze(Systems.difference(system, other)).hankelNorm())
          .isGreaterThanOrEqualTo(third);
    }
  }

  /**
   * With A = (S + bbᵀ/2)X⁻¹ and S skew, AX + XAᵀ = bbᵀ; S tridiagonal and b = e₁ make it reachable.
   */
  @Property(seed = "6", tries = 30)
  void polesHaveTheInertiaOfALyapunovSolution(@ForAll("diagonals") List<Integer> diagonal) {
    int size = diagonal.size();
    Matrix x = Matrix.of(size, size, (i, j) -> Scalar.of(i == j ? diagonal.get(i) : 0));
    Matrix a =
        Matrix.of(
            size,
            size,
            (i, j) ->
                Scalar.of(i + j == 0 ? 0.5 : Math.abs(i - j) == 1 ? i - j : 0)
                    .divide(Scalar.of(diagonal.get(j))));
    for (Engine engine : ENGINES) {
      List<Scalar> poles =
          engine.analyze(LinearSystem.of(a, Matrix.identity(size), Matrix.identity(size))).poles();
      assertThatJudgement(Judge.holdingTo(engine.precision()).judgeInertia(poles, x)).holds();
    }
  }

  @Provide
  Arbitrary<List<Integer>> diagonals() {
    return Arbitraries.of(1, -1, 2, -2, 3, -3).list().ofMinSize(1).ofMaxSize(6);
  }

  /**
   * A band pass with its zero near the origin has two close values, and between them a very slow or
   * a very fast pole.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
  void aCutBetweenTheValuesOfABandPass(double zero) {
    // (s + zero)/(s² + 2s + 1.25), in states that hide the small coefficient.
    LinearSystem system =
        LinearSystem.of(
            Matrix.ofRows(new double[] {-3.25, -1.25}, new double[] {4.25, 1.25}),
            Matrix.dense(2, 1, new double[] {1, -1}),
            Matrix.ofRows(new double[] {1 + zero, zero}));
    for (Request request :
        List.of(BalancedTruncation.toOrder(1), SingularPerturbation.toOrder(1))) {
      assertThatJudgement(
              Judge.holdingTo(Precision.DOUBLE)
                  .judge(system, Engines.FAST.reduce(system, request), request))
          .as(request.method())
          .holds();
    }
  }

  /**
   * An audit found this one: its two values are 4% apart, and the kept state is barely reachable.
   */
  @Test
  void aDiscreteCutBetweenTheValuesOfABandPass() {
    Matrix e =
        Matrix.ofRows(
            new double[] {16, 4, 10.5},
            new double[] {0.5, 22, -0.5},
            new double[] {-5, 3.25, 30.5});
    Matrix a = Matrix.of(3, 3, (i, j) -> e.get(i, j).subtract(i == j ? Scalar.ONE : Scalar.ZERO));
    LinearSystem system =
        LinearSystem.of(
                a,
                Matrix.dense(3, 1, new double[] {-5.25, 0, -3.5}),
                Matrix.ofRows(new double[] {0, -1, 0}))
            .withE(e)
            .withSampleTime(Rational.ONE);
    Request request = SingularPerturbation.toOrder(1);
    assertThatJudgement(
            Judge.holdingTo(Precision.DOUBLE)
                .judge(system, Engines.FAST.reduce(system, request), request))
        .holds();
  }
}
