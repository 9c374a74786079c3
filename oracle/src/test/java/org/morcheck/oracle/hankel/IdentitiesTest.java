package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.MorcheckAssertions;
import org.morcheck.oracle.Scope;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/** The one-step identities, the dyadic decomposition and the generator of all solutions. */
class IdentitiesTest {
  private static final List<Scalar> ON_THE_AXIS = List.of(Scalar.of(0, 0.25), Scalar.of(0, 3));

  /** These systems have condition numbers up to a few thousand. */
  private static double tolerance(Engine engine, LinearSystem system) {
    return 1e5 * engine.precision().roundoff().doubleValue() * Measures.gain(system);
  }

  private static Scope plain() {
    return Scope.standard()
        .families(List.of(Family.GENERIC, Family.PASSIVE, Family.CLUSTERED))
        .maxStates(4)
        .difficulty(1);
  }

  @Provide
  Arbitrary<LinearSystem> scalarSystems() {
    return plain().siso().systems();
  }

  @Provide
  Arbitrary<LinearSystem> squareSystems() {
    return plain()
        .including(Family.REPEATED, Family.NON_MINIMAL)
        .time(Scope.Time.BOTH)
        .square()
        .maxChannels(2)
        .systems();
  }

  @Provide
  Arbitrary<LinearSystem> anyShape() {
    return plain().systems();
  }

  @Property(seed = "1", tries = 4)
  void oneStep(@ForAll("scalarSystems") LinearSystem system) {
    int order = system.states() - 1;
    for (Engine engine : Measures.ENGINES) {
      Reduction step =
          engine.reduce(system, HankelApproximation.toOrder(order).with(Feedthrough.DILATION));
      HankelDetails details = Measures.details(step);
      LinearSystem truncated = engine.reduce(system, BalancedTruncation.toOrder(order)).model();
      List<Rational> kept = Measures.REFERENCE.analyze(step.model()).hankelValues().values();
      assertThat(details.dilation().antistable().states()).isZero();
      assertThat(
              List.of(
                  Figures.distance(kept, details.hankelValues().values().subList(0, order))
                      .doubleValue(),
                  Measures.allPassDefect(
                      Systems.difference(system, step.model()), details.level(), engine),
                  Measures.allPassDefect(
                      Systems.difference(truncated, step.model()), details.level(), engine)))
          .allSatisfy(miss -> assertThat(miss).isLessThan(tolerance(engine, system)));
    }
  }

  @Property(seed = "2", tries = 5)
  void thePartsAreAllPassAndSumToTheSystem(@ForAll("squareSystems") LinearSystem system) {
    for (Engine engine : Measures.ENGINES) {
      double tolerance = tolerance(engine, system);
      DyadicDecomposition found = engine.hankel().decompose(system);
      LinearSystem constant =
          Systems.constant(found.constant()).withSampleTime(system.sampleTime());
      LinearSystem sum = constant;
      int degree = 0;
      for (DyadicDecomposition.Part part : found.parts()) {
        sum = Systems.sum(sum, part.system());
        degree += part.multiplicity();
        assertThat(Measures.REFERENCE.analyze(part.system()).isStable()).isTrue();
        assertThat(Measures.allPassDefect(part.system(), part.gain(), engine))
            .isLessThan(tolerance);
        assertThat(
                Arrays.stream(Measures.values(sum))
                    .filter(value -> value > 1e-10 * Measures.gain(system))
                    .count())
            .isEqualTo(degree);
      }
      double bound = found.parts().stream().mapToDouble(part -> part.gain().doubleValue()).sum();
      assertThat(Measures.distance(system, sum)).isLessThan(tolerance);
      assertThat(Measures.distance(system, constant)).isLessThan(bound * (1 + 1e-11));
    }
  }

  /** For a scalar system D₀ = Σsᵢσᵢ, half way between H(∞) and H(0). */
  @OnBoth
  void theConstantIsTheSumOfTheSignedValues(Engine engine) {
    Matrix constant = engine.hankel().decompose(Measures.canonical("1 -1/2 1/4")).constant();
    assertThat(Figures.distance(constant, Measures.matrix("3/4")).doubleValue())
        .isLessThan(Measures.roundings(engine));
  }

  @Property(seed = "3", tries = 6)
  void theGeneratorIsJUnitaryAndGivesTheSolutions(@ForAll("anyShape") LinearSystem system) {
    double[] values = Measures.values(system);
    Rational level = Rational.of((values[0] + values[1]) / 2);
    int outputs = system.outputs();
    LinearSystem delta = antistableContraction(outputs, system.inputs());
    BigMatrix j =
        Measures.lift(Matrix.identity(outputs + system.inputs()))
            .scaleRows(
                IntStream.range(0, outputs + system.inputs())
                    .mapToObj(row -> row < outputs ? Real.ONE : Real.ONE.negate())
                    .toList());
    for (Engine engine : Measures.ENGINES) {
      LinearSystem generator = engine.hankel().generator(system, level);
      Reduction reduction =
          engine.reduce(system, SuboptimalApproximation.atLevel(level).selectedBy(delta));
      LinearSystem error =
          Systems.difference(system, Measures.details(reduction).dilation().whole());
      for (Scalar point : ON_THE_AXIS) {
        BigMatrix theta = valueAt(generator, point);
        BigMatrix expected =
            fraction(theta, valueAt(delta, point)).multiply(Real.of(level, theta.bits()));
        assertThat(theta.adjoint().multiply(j).multiply(theta).subtract(j).norm().doubleValue())
            .isLessThan(tolerance(engine, generator) * theta.norm().doubleValue());
        assertThat(valueAt(error, point).subtract(expected).norm().doubleValue())
            .isLessThan(tolerance(engine, system));
      }
    }
  }

  /**
   * Returns 1/4 + 1/(2 − s), over the square root of the number of entries or more, in each entry.
   */
  static LinearSystem antistableContraction(int outputs, int inputs) {
    Scalar share = Scalar.of(Rational.of(1, Math.max(outputs, inputs)));
    return LinearSystem.of(
        Measures.matrix("2"),
        Matrix.of(1, inputs, (i, j) -> Scalar.of(j % 2 == 0 ? -1 : 1)),
        Matrix.of(outputs, 1, (i, j) -> share),
        Matrix.of(outputs, inputs, (i, j) -> share.multiply(Scalar.of(0.25))));
  }

  static BigMatrix valueAt(LinearSystem system, Scalar point) {
    return Measures.lift(
        ReferenceEngine.withDigits(40).analyze(system).valuesAt(List.of(point)).get(0));
  }

  /** Returns (Θ₁₁Δ + Θ₁₂)(Θ₂₁Δ + Θ₂₂)⁻¹. */
  static BigMatrix fraction(BigMatrix theta, BigMatrix delta) {
    BigMatrix both = theta.multiply(delta.above(BigMatrix.identity(delta.columns(), delta.bits())));
    return Lu.of(both.rowRange(delta.rows(), both.rows()))
        .solveFromRight(both.rowRange(0, delta.rows()));
  }

  @OnBoth
  void onlyAnAllPassContractionGivesAnAllPassError(Engine engine) {
    LinearSystem system = Measures.canonical("2 -1 1/2");
    Rational level = Rational.parse("0.75");
    LinearSystem allPass = Measures.system("1", "2", "1").withD(Measures.matrix("1"));
    List<LinearSystem> errors = new ArrayList<>();
    for (LinearSystem delta : List.of(allPass, antistableContraction(1, 1))) {
      HankelRequest request = SuboptimalApproximation.atLevel(level).selectedBy(delta);
      MorcheckAssertions.assertThatJudgement(Measures.judged(engine, system, request)).holds();
      errors.add(
          Systems.difference(
              system, Measures.details(engine.reduce(system, request)).dilation().whole()));
    }
    assertThat(Measures.allPassDefect(errors.get(0), level, engine))
        .isLessThan(Measures.roundings(engine));
    assertThat(Measures.gain(errors.get(1))).isLessThan(0.7499);
  }

  @OnBoth
  void aDiscreteContractionSelectsADiscreteSolution(Engine engine) {
    LinearSystem delta = Measures.system("2", "1", "1/2").withSampleTime(Rational.ONE);
    HankelRequest request =
        SuboptimalApproximation.atLevel(Rational.parse("0.8")).selectedBy(delta);
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(engine, Gallery.get("fir-example"), request))
        .holds();
  }
}
