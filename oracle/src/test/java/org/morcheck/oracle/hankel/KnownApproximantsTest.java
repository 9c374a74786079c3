package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.testing.SharedFiles;
import org.morcheck.testing.SlicotExample;

/** The examples of Antoulas (1999), "Approximation of linear dynamical systems", and SLICOT's. */
class KnownApproximantsTest {
  private static final Rational ROOT_FIVE =
      Rational.of(new BigDecimal(5).sqrt(new MathContext(60)));
  private static final Scalar FIRST =
      Scalar.of(ROOT_FIVE.add(Rational.ONE).multiply(Rational.of(1, 2)));
  private static final Scalar THIRD = FIRST.subtract(Scalar.ONE);
  private static final Scalar ZERO = Scalar.ZERO;
  private static final Scalar ONE = Scalar.ONE;
  private static final LinearSystem FIR = Gallery.get("fir-example");

  private static LinearSystem discrete(List<Scalar> numerator, List<Scalar> denominator) {
    return Realizations.ofPolynomials(numerator, denominator).withSampleTime(Rational.ONE);
  }

  @OnBoth
  void theFirExampleAtOrderTwo(Engine engine) {
    LinearSystem expected = discrete(List.of(ONE, ZERO), List.of(ONE, ZERO, THIRD.negate()));
    for (HankelRequest request :
        List.of(HankelApproximation.toOrder(2), PolynomialApproximation.toOrder(2))) {
      assertThat(Measures.distance(engine.reduce(FIR, request).model(), expected))
          .isLessThan(Measures.roundings(engine));
    }
  }

  /**
   * Ĥ = 1/z leaves the error 1/z³. Its other state cancels, and would have its pole at infinity.
   */
  @OnBoth
  void theFirExampleAtOrderOne(Engine engine) {
    Dilation dilation =
        Measures.details(engine.reduce(FIR, HankelApproximation.toOrder(1))).dilation();
    assertThat(Measures.distance(dilation.whole(), discrete(List.of(ONE), List.of(ONE, ZERO))))
        .isLessThan(Measures.roundings(engine));
  }

  @OnBoth
  void theFirExampleDecomposes(Engine engine) {
    List<LinearSystem> expected =
        List.of(
            discrete(List.of(FIRST), List.of(ONE, ZERO)),
            discrete(List.of(THIRD.negate(), ZERO, ONE), List.of(ONE, ZERO, THIRD.negate(), ZERO)),
            discrete(
                List.of(THIRD.multiply(THIRD), ZERO, THIRD.negate()),
                List.of(ONE, ZERO, THIRD.negate(), ZERO, ZERO, ZERO)));
    DyadicDecomposition found = engine.hankel().decompose(FIR);
    assertThat(Figures.norm(found.constant()).doubleValue()).isLessThan(Measures.roundings(engine));
    assertThat(found.parts()).hasSize(3);
    for (int index = 0; index < 3; index++) {
      DyadicDecomposition.Part part = found.parts().get(index);
      assertThat(Measures.distance(part.system(), expected.get(index)))
          .isLessThan(Measures.roundings(engine));
      assertThat(
              part.gain()
                  .subtract(List.of(FIRST, ONE, THIRD).get(index).real())
                  .abs()
                  .doubleValue())
          .isLessThan(Measures.roundings(engine));
    }
  }

  @OnBoth
  void theFirExampleTruncated(Engine engine) {
    assertThat(Measures.values(engine.reduce(FIR, BalancedTruncation.toOrder(2)).model()))
        .containsExactly(new double[] {1.4635255, 0.6545085}, within(0.5e-7));
    assertThat(Measures.values(engine.reduce(FIR, BalancedTruncation.toOrder(1)).model()))
        .containsExactly(new double[] {1.1708204}, within(0.5e-7));
  }

  /** With σ = 3, 1: Â = (σ₂ − σ₁)/(2σ₁(σ₁ + σ₂)), B̂ = σ₂ − σ₁, Ĉ = −1/(σ₁ + σ₂) and D̂ = σ₂. */
  @OnBoth
  void theCanonicalFormOfOrderTwo(Engine engine) {
    LinearSystem system = Measures.canonical("3 1");
    LinearSystem expected = Measures.system("-1/12", "-2", "-1/4").withD(Measures.matrix("1"));
    LinearSystem optimal =
        engine.reduce(system, HankelApproximation.toOrder(1).with(Feedthrough.DILATION)).model();
    assertThat(Measures.distance(optimal, expected)).isLessThan(Measures.roundings(engine));
    for (String excess : List.of("1e-2", "1e-5", "1e-8")) {
      Rational gap = Rational.parse(excess);
      LinearSystem near =
          engine
              .reduce(
                  system,
                  SuboptimalApproximation.atLevel(Rational.ONE.add(gap))
                      .selectedBy(Systems.constant(Measures.matrix("-1")))
                      .with(Feedthrough.DILATION))
              .model();
      assertThat(Measures.distance(near, expected))
          .isBetween(gap.doubleValue(), 20 * gap.doubleValue());
    }
  }

  /** The paper's Table 2: σₖ₊₁, σₖ₊₁ + Σσᵢ(Ĥ₋) and the tail. */
  @ParameterizedTest
  @CsvSource({
    "butterworth-20, 8, 0.038393476, 0.039004565, 0.051741251",
    "chebyshev2-20, 8, 0.050642569, 0.59866361, 0.60076124",
    "chebyshev1-20, 10, 0.33740153, 0.5030549, 0.98388368",
    "elliptic-20, 10, 0.2457614, 0.34919995, 0.79093354"
  })
  void theFourFilters(String name, int order, String level, String refined, String tail) {
    LinearSystem filter = Gallery.get(name);
    for (Engine engine : List.of(Measures.FAST, ReferenceEngine.withDigits(12))) {
      Reduction reduction = engine.reduce(filter, HankelApproximation.toOrder(order));
      HankelDetails details = Measures.details(reduction);
      Rational bound = details.refinedBound().orElseThrow();
      assertThat(
              Stream.of(details.level(), bound, details.errorBound())
                  .map(figure -> figure.toString(8)))
          .as(engine.name())
          .containsExactly(level, refined, tail);
      Rational error =
          Measures.FAST.analyze(Systems.difference(filter, reduction.model())).peakGain().gain();

      assertThat(error).isBetween(details.level(), bound);
    }
  }

  @OnBoth
  void slicotWithoutAMargin(Engine engine) {
    assertAsPrinted(engine, "AB09CD", Rational.ZERO);
  }

  @OnBoth
  void slicotWithAMargin(Engine engine) {
    assertAsPrinted(engine, "AB09ED", Rational.parse("0.6"));
  }

  private static void assertAsPrinted(Engine engine, String routine, Rational margin) {
    SlicotExample example = SlicotExample.of(routine);
    List<Matrix> parts = example.system().stream().map(Matrix::ofRows).toList();
    LinearSystem system = LinearSystem.of(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
    // The examples keep the values above 0.1, and those alone meet this tolerance.
    Reduction reduction =
        engine.reduce(
            system,
            new HankelApproximation(
                Target.tolerance(Rational.parse("0.1")), margin, Feedthrough.OPTIMAL));
    HankelDetails details = Measures.details(reduction);
    double[] values = example.printed("Hankel singular values")[0];
    double next = values[reduction.order() - details.keptStates()];
    assertThat((double) reduction.order())
        .isEqualTo(example.printedValue("order of reduced model"));
    assertThat(Measures.doubles(details.hankelValues().values()))
        .containsExactly(values, within(0.5e-4));
    assertThat(Measures.hankelError(system, reduction.model())).isCloseTo(next, within(0.5e-4));
    List<Matrix> printed =
        Stream.of("Ar", "Br", "Cr", "Dr")
            .map(name -> Matrix.ofRows(example.printed("matrix " + name)))
            .toList();
    LinearSystem theirs =
        LinearSystem.of(printed.get(0), printed.get(1), printed.get(2), printed.get(3));
    // Four decimals, over a damping of 0.5 and a gain of 4, leave about 1e-3.
    assertThat(Measures.hankelError(system, theirs))
        .isCloseTo(details.level().doubleValue(), within(1e-3));
  }

  @Test
  void theCdPlayerIsOptimalToEightDigits() {
    LinearSystem player = ModelFiles.read(SharedFiles.require("models/CDplayer.mat"));
    LinearSystem reduced = Measures.FAST.reduce(player, HankelApproximation.toOrder(20)).model();
    // The 21st value, from interval arithmetic.
    assertThat(Measures.hankelError(player, reduced))
        .isCloseTo(0.39698357293981, withinPercentage(4e-6));
  }
}
