package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.fast.Examples.ENGINE;
import static org.morcheck.fast.Examples.continuous;
import static org.morcheck.fast.Examples.rotated;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;

class RealizationsTest {
  private static final List<Scalar> POINTS = List.of(Scalar.of(0.3, 0.7), Scalar.of(-0.2, 2));

  private static void assertSameFunction(LinearSystem actual, LinearSystem expected) {
    List<Matrix> wanted = ENGINE.analyze(expected).valuesAt(POINTS);
    List<Matrix> found = ENGINE.analyze(actual).valuesAt(POINTS);
    for (int k = 0; k < POINTS.size(); k++) {
      ComplexMatrix value = ComplexMatrix.of(wanted.get(k));
      assertThat(ComplexMatrix.of(found.get(k)).minus(value).norm())
          .isLessThan(1e-10 * value.norm());
    }
  }

  /** A Jordan block, reachable from its end and visible at its start. */
  private static StateSpace chain(int length, double pole) {
    return continuous(
        RealMatrix.of(length, length, (i, j) -> i == j ? pole : i + 1 == j ? 1 : 0),
        RealMatrix.of(length, 1, (i, j) -> i == length - 1 ? 1 : 0),
        RealMatrix.of(1, length, (i, j) -> j == 0 ? 1 : 0));
  }

  @Test
  void theBalancedRealisationHasEqualDiagonalGramians() {
    StateSpace continuous = Examples.random(7, 2, 3, new Random(1));
    for (StateSpace system : List.of(continuous, continuous.bilinear())) {
      Analysis analysis = ENGINE.analyze(system.toSystem());
      RealMatrix sigma = RealMatrix.diagonal(Examples.doubles(analysis.hankelValues().values()));
      Gramians gramians = ENGINE.analyze(analysis.balanced()).gramians();
      assertThat(RealMatrix.of(gramians.controllability()).minus(sigma).norm())
          .isLessThan(1e-13 * sigma.norm());
      assertThat(RealMatrix.of(gramians.observability()).minus(sigma).norm())
          .isLessThan(1e-13 * sigma.norm());
      assertSameFunction(analysis.balanced(), system.toSystem());
    }
  }

  @Test
  void theCanonicalFormIsRecoveredFromAnyRealisation() {
    StateSpace continuous = Examples.withHankelValues(2, 1, 0.3, 0.01);
    for (StateSpace form : List.of(continuous, continuous.bilinear())) {
      StateSpace found =
          StandardForm.of(ENGINE.analyze(rotated(form, new Random(2)).toSystem()).canonical())
              .system();
      assertThat(
              found.a().minus(form.a()).norm()
                  + found.b().minus(form.b()).norm()
                  + found.c().minus(form.c()).norm())
          .isLessThan(1e-12);
    }
  }

  @Test
  void theCanonicalFormNeedsDistinctValuesOfOneChannel() {
    assertThatThrownBy(
            ENGINE.analyze(chain(3, 0).withSampleTime(Rational.ONE).toSystem())::canonical)
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("distinct");
    assertThatThrownBy(
            ENGINE.analyze(Examples.random(2, 2, 1, new Random(1)).toSystem())::canonical)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one input");
  }

  @ParameterizedTest
  @CsvSource({"0, -1, 0, 2", "1, 0, 1, -3", "1, 0.5, -1, 2"})
  void aMinimalRealisationDropsDoubledPolesOnEverySide(
      int sampleTime, double stable, double boundary, double unstable) {
    Random random = new Random(3);
    StateSpace once =
        chain(2, stable)
            .plus(chain(2, boundary))
            .plus(chain(1, unstable))
            .withSampleTime(Rational.of(sampleTime));
    for (int trial = 0; trial < 30; trial++) {
      LinearSystem twice =
          (trial == 0 ? once.plus(once) : rotated(once.plus(once), random)).toSystem();
      LinearSystem minimal = ENGINE.analyze(twice).minimal();
      assertThat(minimal.states()).as("trial %d", trial).isEqualTo(5);
      assertSameFunction(minimal, twice);
    }
    assertThat(ENGINE.analyze(once.toSystem()).minimal()).isEqualTo(once.toSystem());
  }

  @Test
  void theSplitAddsUpToTheSystem() {
    StateSpace stable = Examples.random(40, 2, 2, new Random(4));
    LinearSystem system =
        stable
            .with(stable.a().plusIdentity(5), stable.b(), stable.c())
            .withD(RealMatrix.identity(2))
            .toSystem();
    StableSplit split = ENGINE.analyze(system).split();
    assertThat(ENGINE.analyze(split.stable()).isStable()).isTrue();
    assertThat(ENGINE.analyze(split.unstable()).poles())
        .isNotEmpty()
        .allMatch(pole -> pole.real().signum() > 0);
    assertThat(split.unstable().d().isZero()).isTrue();
    assertSameFunction(
        StandardForm.of(split.stable())
            .system()
            .plus(StandardForm.of(split.unstable()).system())
            .toSystem(),
        system);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void aBoundaryPoleIsSeenHoweverRoundingScattersIt(int multiplicity) {
    Random random = new Random(multiplicity);
    for (int trial = 0; trial < 100; trial++) {
      StateSpace system = chain(multiplicity, 0).plus(Examples.random(1 + trial % 9, 1, 1, random));
      Analysis analysis =
          ENGINE.analyze(rotated(trial % 2 == 0 ? system : system.bilinear(), random).toSystem());
      assertThat(analysis.hasBoundaryPole()).as("trial %d", trial).isTrue();
      assertThat(analysis.isStable()).isFalse();
      assertThat(analysis.hinfNorm()).isEqualTo(Rational.INFINITY);
      assertThat(analysis.split().unstable().states())
          .as("trial %d", trial)
          .isEqualTo(multiplicity);
    }
  }

  @Test
  void polesAreSortedAndAreNoPlaceForAValue() {
    Analysis analysis = ENGINE.analyze(chain(1, 2).plus(chain(1, -3)).toSystem());
    assertThat(analysis.poles()).containsExactly(Scalar.of(-3), Scalar.of(2));
    assertThat(analysis.valuesAt(List.of(Scalar.of(1), Scalar.INFINITY)))
        .containsExactly(Matrix.ofRows(new double[] {-0.75}), Matrix.zeros(1, 1));
    assertThatThrownBy(() -> analysis.valuesAt(List.of(Scalar.of(2))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("pole");
    assertThatThrownBy(analysis::gramians)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("unstable");
  }

  /** H(s) = 1/(s + 1) + 1, with the constant as an algebraic equation. */
  @Test
  void aSingularDescriptorMatrixAllowsValuesAndPolesButNoGramians() {
    LinearSystem system =
        chain(1, -1).plus(chain(1, -1)).toSystem().withE(RealMatrix.diagonal(1, 0).toMatrix());
    Analysis analysis = ENGINE.analyze(system);
    assertThat(analysis.frequencyResponse(List.of(Rational.ONE)).get(0).get(0, 0))
        .isEqualTo(Scalar.of(1.5, -0.5));
    assertThatThrownBy(() -> analysis.valuesAt(List.of(Scalar.of(-1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("pole");
    assertThat(analysis.poles()).containsExactly(Scalar.of(-1));
    assertThatThrownBy(analysis::gramians)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("singular");
  }
}
