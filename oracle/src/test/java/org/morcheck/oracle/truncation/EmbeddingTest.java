package org.morcheck.oracle.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;
import static org.morcheck.oracle.truncation.Examples.assertSamePoints;
import static org.morcheck.oracle.truncation.Examples.fractions;
import static org.morcheck.oracle.truncation.Examples.halfTheDigits;
import static org.morcheck.oracle.truncation.Examples.mixed;
import static org.morcheck.oracle.truncation.Examples.numbers;
import static org.morcheck.oracle.truncation.Examples.product;
import static org.morcheck.oracle.truncation.Examples.ratio;

import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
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
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Scope;
import org.morcheck.properties.EmbeddingJudge;
import org.morcheck.properties.spi.Systems;
import org.morcheck.testing.SharedFiles;

/** Theorem 23, with the cases that its published proof leaves out. */
class EmbeddingTest {
  private static final List<Engine> ENGINES = List.of(Engines.FAST, Engines.REFERENCE);

  private static Embedding assertEmbeds(
      Engine engine, LinearSystem original, LinearSystem reduced) {
    Embedding embedding = engine.truncation().embed(original, reduced);
    assertThatJudgement(
            EmbeddingJudge.holdingTo(engine.precision()).judge(original, reduced, embedding))
        .holds();
    assertThat(Examples.residual(original, reduced, embedding.projection()))
        .isLessThan(
            engine.precision().isDouble()
                ? halfTheDigits(engine)
                : engine.precision().roundoff().doubleValue());
    assertThat(embedding.split().left().size()).isEqualTo(reduced.states());
    return embedding;
  }

  private static boolean isReal(Embedding embedding) {
    return embedding.projection().z().isReal() && embedding.projection().v().isReal();
  }

  @Engines.OnBoth
  void aPoleThatCancelsNeedsBothInvariantSubspaces(Engine engine) {
    LinearSystem original = fractions("-1 -2", "1 1");
    LinearSystem reduced = fractions("-1", "1");
    Embedding embedding = assertEmbeds(engine, original, reduced);
    assertThat(isReal(embedding)).isTrue();
    assertSamePoints(ErrorZero.sharedPoles(embedding.zeros()), numbers("-1"), 1e-14);
    assertThat(embedding.condition().doubleValue()).isCloseTo(1, within(1e-7));

    // The published proof takes V from the shared pole and Z from a point, but there is none.
    assertThat(embedding.points().size()).isZero();
    for (Scalar point : numbers("0 1 -3 2i inf")) {
      InterpolationSet one = InterpolationSet.of(List.of(point));
      Matrix z =
          engine
              .truncation()
              .projectors(original, reduced, new InterpolationSet.Split(one, one))
              .z();
      assertThatJudgement(
              EmbeddingJudge.holdingTo(engine.precision())
                  .judge(original, reduced, new Projection(z, Examples.matrix("1; 0"))))
          .violates("projection-b");
    }
  }

  @Engines.OnBoth
  void realSystemsCanNeedComplexProjectors(Engine engine) {
    LinearSystem original = ratio("1", "1 3 2");
    LinearSystem reduced = ratio("-1", "1 3");
    Embedding embedding = assertEmbeds(engine, original, reduced);
    assertSamePoints(embedding.points().points(), numbers("-2+1i -2-1i"), 1e-14);
    assertThat(isReal(embedding)).isFalse();
    assertThat(embedding.points().splits())
        .hasSize(2)
        .noneMatch(split -> split.right().isSelfConjugate());

    UnaryOperator<Matrix> realPart =
        matrix -> Systems.map(matrix, entry -> Scalar.of(entry.real()));
    Projection real =
        new Projection(
            realPart.apply(embedding.projection().z()), realPart.apply(embedding.projection().v()));
    assertThat(Examples.residual(original, reduced, real)).isGreaterThan(0.1);
  }

  /** Both have 1/(s + 1), and the rest is equal at −1: a root three times, and all are needed. */
  @Engines.OnBoth
  void theErrorMayVanishAtASharedPole(Engine engine) {
    Embedding embedding =
        assertEmbeds(engine, fractions("-1 -2 -3", "1 1 2"), fractions("-1 -5", "1 8"));
    assertThat(embedding.zeros())
        .anyMatch(zero -> zero.multiplicity() == 3 && zero.sharedPoles() == 1);
  }

  @Engines.OnBoth
  void sharedPolesMayBeRepeatedUnequally(Engine engine) {
    Embedding embedding = assertEmbeds(engine, ratio("1 5", "1 3 3 1"), ratio("2", "1 2 1"));
    assertSamePoints(ErrorZero.sharedPoles(embedding.zeros()), numbers("-1 -1"), 1e-12);
    assertSamePoints(embedding.points().points(), numbers("3 inf"), 1e-12);
  }

  /** The error is s³/((s + 1)(s + 2)(s + 4)(s − 1)(s − 2)), up to a factor. */
  @Engines.OnBoth
  void multiplePointsAreRecognised(Engine engine) {
    Embedding embedding =
        assertEmbeds(engine, fractions("-1 -2 -4", "-5 30 -32"), fractions("1 2", "3 -10"));
    assertThat(embedding.zeros()).extracting(ErrorZero::multiplicity).containsExactly(3, 1);
    assertSamePoints(embedding.points().points(), numbers("0 0 0 inf"), 1e-13);
  }

  /** The reduced state matrix is triangular, with a pole that is zero only up to rounding. */
  @Engines.OnBoth
  void aPoleNearZeroDoesNotSpoilTheScaling(Engine engine) {
    LinearSystem reduced =
        Examples.system("1e-17 1; 0 1/2", "1; 1", "1 2").withSampleTime(Rational.ONE);
    assertEmbeds(engine, fractions("1/4 -1/2 3/4", "1 2 1").withSampleTime(Rational.ONE), reduced);
  }

  @Engines.OnBoth
  void descriptorsAndDiscreteTimeEmbedAsGiven(Engine engine) {
    LinearSystem original = mixed(ratio("2 1 0 1", "1 0 0 0").withSampleTime(Rational.ONE));
    assertThat(
            isReal(
                assertEmbeds(
                    engine,
                    original,
                    mixed(ratio("2 1 -1", "1 0 -1/2").withSampleTime(Rational.ONE)))))
        .isTrue();
  }

  @Test
  void theReferenceEmbedsComplexSystems() {
    assertEmbeds(
        Engines.REFERENCE, fractions("-1+1i -2 -3-2i", "1 1i 2"), fractions("-1+1i -4", "2i 1"));
  }

  @Engines.OnBoth
  void aConstantIsATruncationToo(Engine engine) {
    LinearSystem original = ratio("1 4", "1 3 2");
    Embedding embedding = assertEmbeds(engine, original, Systems.constant(original.d()));
    assertSamePoints(embedding.points().points(), numbers("-4"), 1e-13);
  }

  @Provide
  Arbitrary<Planted> planted() {
    return Arbitraries.oneOf(Planted.coprime(), Planted.sharing());
  }

  @Property(seed = "23", tries = 60)
  void plantedPointsAndSharedPolesAreFound(@ForAll("planted") Planted pair) {
    boolean canBeReal =
        pair.reduced().states() % 2 == 0
            || pair.points().stream().filter(Scalar::isReal).count() + pair.sharedPoles().size()
                >= 2;
    for (Engine engine : ENGINES) {
      Embedding embedding = assertEmbeds(engine, pair.original(), pair.reduced());
      assertSamePoints(
          ErrorZero.sharedPoles(embedding.zeros()), pair.sharedPoles(), halfTheDigits(engine));
      // Rounding the residues to double moves a point of multiplicity m by the mth root.
      int multiplicity =
          InterpolationSet.of(pair.points()).multiplicities().values().stream()
              .reduce(1, Math::max);
      double tolerance =
          Math.pow(halfTheDigits(engine), engine.precision().isDouble() ? 1.0 / multiplicity : 1);
      assertSamePoints(embedding.points().points(), pair.points(), tolerance);
      assertThat(isReal(embedding) || !canBeReal).as("real where the points allow").isTrue();
    }
  }

  @Provide
  Arbitrary<LinearSystem> systems() {
    return Scope.standard().siso().strictlyProper().maxStates(5).systems();
  }

  @Property(seed = "24", tries = 50)
  void unrelatedSystemsEmbed(
      @ForAll("systems") LinearSystem first, @ForAll("systems") LinearSystem second) {
    Assume.that(first.states() != second.states());
    LinearSystem original = first.states() > second.states() ? first : second;
    LinearSystem reduced = first.states() > second.states() ? second : first;
    assertEmbeds(Engines.REFERENCE, original, reduced);
    try {
      Embedding rounded = Engines.FAST.truncation().embed(original, reduced);
      assertThatJudgement(
              EmbeddingJudge.holdingTo(Precision.DOUBLE).judge(original, reduced, rounded))
          .isNotViolated();
    } catch (UndecidedException e) {
      assertThat(e).hasMessageContaining("--engine reference");
    }
  }

  @Engines.OnBoth
  void theChangeOfBasisMakesTheReducedModelTheLeadingBlock(Engine engine) {
    for (LinearSystem reduced : List.of(ratio("-1", "1 3"), mixed(ratio("1 1", "1 2 5")))) {
      LinearSystem original = mixed(ratio("1", "1 6 11 6"));
      Projection whole =
          engine
              .truncation()
              .complete(original, engine.truncation().embed(original, reduced).projection());
      int k = reduced.states();
      Matrix left = whole.z().transpose();
      Matrix a = product(left, original.a(), whole.v());
      assertThat(Examples.relativeDistance(Matrix.of(k, k, a::get), reduced.a()))
          .isLessThan(halfTheDigits(engine));
      assertThat(
              Examples.relativeDistance(
                  product(left, Systems.eOf(original), whole.v()),
                  Systems.diagonal(Systems.eOf(reduced), Matrix.identity(3 - k))))
          .isLessThan(halfTheDigits(engine));
    }
  }

  @Engines.OnBoth
  void aMethodsProjectionCarriesOverToAnotherRealisation(Engine engine) {
    LinearSystem original =
        mixed(Examples.system("-1 1 0; -1 -2 1; 0 0 -5", "1 0; 0 1; 1 2", "1 0 1; 0 1 3"));
    Reduction known = engine.reduce(original, BalancedTruncation.toOrder(2));
    LinearSystem other = mixed(known.model());
    assertThat(Examples.residual(original, other, engine.truncation().transfer(known, other)))
        .isLessThan(halfTheDigits(engine));
    LinearSystem unrelated = Examples.system("-1 0; 0 -2", "1 0; 0 1", "1 0; 0 1");
    assertThatThrownBy(() -> engine.truncation().transfer(known, unrelated))
        .isInstanceOf(NoAnswerException.class);
    assertThatThrownBy(() -> engine.truncation().embed(original, other))
        .hasMessageContaining("does not apply to a MIMO system");
  }

  @Engines.OnBoth
  void aNonMinimalOriginalIsRefusedWithItsDegree(Engine engine) {
    assertThatThrownBy(
            () -> engine.truncation().embed(mixed(ratio("1 1", "1 6 11 6")), ratio("1", "1 7")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("original model is not minimal", "degree 2");
  }

  @Test
  void buildEmbedsItsBalancedTruncationToThirtyDigits() {
    LinearSystem build = ModelFiles.read(SharedFiles.require("models/build.mat"));
    LinearSystem reduced = Engines.FAST.reduce(build, BalancedTruncation.toOrder(10)).model();
    Embedding exact = assertEmbeds(Engines.REFERENCE, build, reduced);
    Embedding rounded = assertEmbeds(Engines.FAST, build, reduced);
    assertThat(isReal(exact) && isReal(rounded)).isTrue();
    assertSamePoints(rounded.points().points(), exact.points().points(), 1e-7);
  }
}
