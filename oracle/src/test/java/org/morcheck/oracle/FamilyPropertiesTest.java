package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.oracle.internal.audit.Screening;
import org.morcheck.oracle.internal.generate.Recipes;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.spi.Systems;

/**
 * The guarantees of the weighted, coprime, stochastic and positive-real methods, on both engines.
 */
class FamilyPropertiesTest {
  private static final List<Engine> ENGINES = List.of(Engines.FAST, Engines.REFERENCE);
  private static final Scope SCOPE =
      Scope.standard()
          .maxStates(5)
          .time(Scope.Time.BOTH)
          .withExtremeOrders()
          .including(
              Family.NON_MINIMAL,
              Family.DESCRIPTOR,
              Family.INDEX_ONE,
              Family.UNSTABLE,
              Family.BOUNDARY);

  private static Arbitrary<Problem> problems(String method) {
    Screening screening = new Screening(AuditedMethod.of(method));
    return Recipes.of(screening.narrow(SCOPE)).map(screening::pose);
  }

  @Provide
  Arbitrary<Problem> weighted() {
    return problems("weighted");
  }

  @Provide
  Arbitrary<Problem> plants() {
    return problems("coprime");
  }

  @Provide
  Arbitrary<Problem> fullRank() {
    return problems("stochastic");
  }

  @Provide
  Arbitrary<Problem> passive() {
    return problems("positive-real");
  }

  /**
   * Requires that every claim holds, that some are among them, and that the bound is the judge's.
   */
  private static void holds(Problem problem, Request request, String... guarantees) {
    for (Engine engine : ENGINES) {
      Reduction result = engine.reduce(problem.system(), request);
      Judgement judgement =
          Judge.holdingTo(engine.precision()).judge(problem.system(), result, request);
      assertThatJudgement(judgement).as(engine.name()).holds();
      assertThat(judgement.checks()).map(Check::property).contains(guarantees);
      double bound = judgement.errorCurve().orElseThrow().bound().doubleValue();
      assertThat(result.details(FamilyDetails.class).errorBound().doubleValue())
          .isCloseTo(bound, within(1e-7 * (1 + bound)));
    }
  }

  @Property(seed = "1", tries = 12)
  void oneWeightKeepsStability(@ForAll("weighted") Problem problem) {
    WeightedTruncation request = (WeightedTruncation) AuditedMethod.of("weighted").request(problem);
    holds(problem, request, request.isTwoSided() ? "unstable-poles" : "stability");
  }

  @Property(seed = "2", tries = 12)
  void theFactorsStayWithinTwiceTheTail(@ForAll("plants") Problem problem) {
    holds(problem, CoprimeTruncation.toOrder(problem.order()), "coprime-error-bound");
  }

  @Property(seed = "3", tries = 12)
  void theRelativeErrorStaysWithinItsBound(@ForAll("fullRank") Problem problem) {
    Request request = StochasticTruncation.toOrder(problem.order());
    boolean bounded =
        !Engines.REFERENCE
            .reduce(problem.system(), request)
            .details(FamilyDetails.class)
            .errorBound()
            .isInfinite();
    holds(problem, request, "stability", bounded ? "stochastic-error-bound" : "order");
  }

  @Property(seed = "4", tries = 12)
  void aPassiveSystemStaysPassive(@ForAll("passive") Problem problem) {
    holds(
        problem,
        PositiveRealTruncation.toOrder(problem.order()),
        "stability",
        "passive",
        "positive-real-error-bound");
  }

  /** Returns d + Σ rᵢ/(s − pᵢ), from pairs rᵢ, pᵢ. */
  private static LinearSystem sum(double d, double... terms) {
    int n = terms.length / 2;
    return LinearSystem.of(
        Matrix.of(n, n, (i, j) -> Scalar.of(i == j ? terms[2 * i + 1] : 0)),
        Matrix.of(n, 1, (i, j) -> Scalar.ONE),
        Matrix.of(1, n, (i, j) -> Scalar.of(terms[2 * j])),
        Matrix.ofRows(new double[] {d}));
  }

  private static double[] values(Engine engine, LinearSystem system, Request request) {
    return engine.reduce(system, request).details(FamilyDetails.class).values().values().stream()
        .mapToDouble(Rational::doubleValue)
        .toArray();
  }

  /** With one state, each gramian solves a scalar equation. */
  @Test
  void firstOrderSystemsHaveTheValuesOfTheFormulas() {
    for (Engine engine : ENGINES) {
      assertThat(values(engine, sum(0, 1, 0), CoprimeTruncation.toOrder(1)))
          .containsExactly(new double[] {Math.sqrt(0.5)}, within(1e-15));
      // (s + z)/(s + p) has the value |z − p|/(z + p), and 1 if its zero is unstable.
      assertThat(values(engine, sum(1, 2, -1), StochasticTruncation.toOrder(1)))
          .containsExactly(new double[] {0.5}, within(1e-15));
      assertThat(values(engine, sum(1, -3, -1), StochasticTruncation.toOrder(1)))
          .containsExactly(new double[] {1}, within(1e-15));
      assertThat(values(engine, sum(1, 1, -1), PositiveRealTruncation.toOrder(1)))
          .containsExactly(new double[] {3 - Math.sqrt(8)}, within(1e-15));
      // P = 1/(2ab(a + b)) for 1/((s + a)(s + b)), and Q = 1/(2a).
      assertThat(values(engine, sum(0, 1, -1), WeightedTruncation.atInputs(1, sum(0, 1, -2))))
          .containsExactly(new double[] {Math.sqrt(1.0 / 24)}, within(1e-15));
    }
  }

  @Test
  void aToleranceGivesTheLowestOrderThatMeetsIt() {
    LinearSystem circuit = sum(0.01, 1, -1, 2, -3, 1, -10, 3, -30, 1, -100);
    Target target = Target.tolerance(Rational.of(0.5));
    for (Request request :
        List.of(
            new CoprimeTruncation(Target.tolerance(Rational.of(0.01))),
            new StochasticTruncation(target, Rational.ZERO),
            new PositiveRealTruncation(target))) {
      assertThat(Engines.FAST.reduce(circuit, request).order()).isBetween(1, 4);
      holds(new Problem(circuit, 0, Scalar.ZERO), request, "order");
    }
  }

  @Test
  void aPoleNearMinusOneCostsNoMoreThanItsDistance() {
    LinearSystem plant =
        LinearSystem.of(
                Matrix.ofRows(
                    new double[] {1, 1, 0},
                    new double[] {0, -1 + 0x1p-23, 1},
                    new double[] {0, 0, 0.25}),
                Matrix.dense(3, 1, new double[] {0, 0.5, 1}),
                Matrix.ofRows(new double[] {1, 0.5, 0}))
            .withSampleTime(Rational.ONE);
    Request request = CoprimeTruncation.toOrder(2);
    assertThat(values(Engines.FAST, plant, request))
        .containsExactly(values(Engines.REFERENCE, plant, request), within(1e-7));
  }

  @Test
  void aSmallFeedthroughCostsNoDigits() {
    LinearSystem filter =
        Doubles.round(Gallery.get("butterworth-6").withD(Matrix.ofRows(new double[] {1e-7})));
    holds(
        new Problem(filter, 5, Scalar.ZERO),
        StochasticTruncation.toOrder(5),
        "stochastic-error-bound");
  }

  /**
   * The pole at 0.1 has a value near 1 if it counts, and none if its residue is taken for noise.
   */
  @Test
  void anUnstablePoleThatCancelsToRoundingMayGoOrStay() {
    LinearSystem plant =
        LinearSystem.of(
            Matrix.ofRows(
                new double[] {-2.9, -1.7, 0.2}, new double[] {1, 0, 0}, new double[] {0, 1, 0}),
            Matrix.dense(3, 1, new double[] {1, 0, 0}),
            Matrix.ofRows(new double[] {1, 2.9, -0.3}));
    holds(new Problem(plant, 1, Scalar.ZERO), CoprimeTruncation.toOrder(1), "coprime-error-bound");
  }

  @Test
  void anUnstableResultOfTwoWeightsIsReported() {
    LinearSystem system = sum(0, 1, -1, -3, -2);
    Request request = WeightedTruncation.atBoth(1, sum(0, 1, -0.25), sum(0, 1, -0.25));
    for (Engine engine : ENGINES) {
      Reduction result = engine.reduce(system, request);
      assertThat(result.model().a().get(0, 0).real()).isGreaterThan(Rational.ZERO);
      assertThat(result.notices()).singleElement().asString().contains("unstable", "one weight");
      assertThat(result.details().summary()).containsEntry("newUnstablePoles", 1);
    }
    holds(new Problem(system, 1, Scalar.ZERO), request, "unstable-poles");
  }

  @Test
  void aRepeatedValueIsNotCalledHankels() {
    // Both zeros of (s − 1)(s − 2)/((s + 1)(s + 2)) are unstable, so both values are 1.
    LinearSystem allPass = sum(1, 6, -1, -12, -2);
    for (Engine engine : ENGINES) {
      assertThatThrownBy(() -> engine.reduce(allPass, StochasticTruncation.toOrder(1)))
          .hasMessageContainingAll("singular value 1,", "order 0 or 2")
          .hasMessageNotContaining("Hankel");
    }
  }

  private static void refused(LinearSystem system, Request request, String condition) {
    for (Engine engine : ENGINES) {
      assertThatThrownBy(() -> engine.reduce(system, request))
          .as(engine.name())
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(condition);
    }
    assertThatThrownBy(() -> Judge.holdingTo(Precision.DOUBLE).judge(system, system, request))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(condition);
  }

  @Test
  void refusalsNameTheCondition() {
    LinearSystem lag = sum(0, 1, -1, 1, -2);
    refused(lag, WeightedTruncation.atInputs(1, sum(0, 1, 1)), "input weight is unstable");
    refused(lag, WeightedTruncation.atOutputs(1, sum(0, 1, 0)), "output weight is unstable");
    refused(
        lag,
        WeightedTruncation.atInputs(1, Systems.constant(Matrix.identity(2))),
        "sizes do not fit");
    refused(
        lag,
        WeightedTruncation.atInputs(1, sum(0, 1, 0.5).withSampleTime(Rational.ONE)),
        "sample time");
    refused(sum(0, 1, -1).withSampleTime(Rational.ONE), CoprimeTruncation.toOrder(1), "z = -1");
    refused(lag, StochasticTruncation.toOrder(1), "rank-deficient");
    refused(
        sum(1, 1.5, 0.5).withSampleTime(Rational.ONE),
        StochasticTruncation.toOrder(1),
        "rank-deficient");
    refused(sum(1, -1, -1), StochasticTruncation.toOrder(1), "zero on the stability boundary");
    // (s² + 1)/((s + 1)(s + 2))
    refused(
        sum(1, 2, -1, -5, -2), StochasticTruncation.toOrder(1), "zero on the stability boundary");
    refused(lag, PositiveRealTruncation.toOrder(1), "D + Dᵀ is not positive definite");
    refused(sum(1, 1, 0), PositiveRealTruncation.toOrder(1), "not strictly passive: it has a pole");
    refused(sum(1, -1, -1), PositiveRealTruncation.toOrder(1), "at every frequency");
    refused(sum(1, 2, -1, -5, -2), PositiveRealTruncation.toOrder(1), "at every frequency");
    refused(sum(1, -2, -1), PositiveRealTruncation.toOrder(1), "at every frequency");
  }
}
