package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.fast.Examples.ENGINE;
import static org.morcheck.fast.Examples.continuous;
import static org.morcheck.fast.Examples.doubles;
import static org.morcheck.fast.Examples.rotated;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.GramianForm;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;

class BalancedReductionTest {
  /** Separate channels, each with one of the values, in mixed states. */
  private static StateSpace channels(double... values) {
    int n = values.length;
    RealMatrix rates = RealMatrix.of(n, n, (i, j) -> i == j ? i + 1 : 0);
    return rotated(
        continuous(rates.times(-1), rates.times(2), RealMatrix.diagonal(values)), new Random(n));
  }

  private static int orderWithin(StateSpace system, double tolerance) {
    return ENGINE
        .reduce(system.toSystem(), new BalancedTruncation(Target.tolerance(Rational.of(tolerance))))
        .order();
  }

  private static ComplexMatrix steadyGain(LinearSystem system) {
    return ComplexMatrix.of(
        ENGINE.analyze(system).frequencyResponse(List.of(Rational.ZERO)).get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothMethodsKeepTheirPromisesAtEveryOrder(boolean discrete) {
    StateSpace continuous = Examples.random(8, 2, 3, new Random(1));
    LinearSystem system = (discrete ? continuous.bilinear() : continuous).toSystem();
    double[] values = doubles(ENGINE.analyze(system).hankelValues().values());
    for (int order = 0; order < 8; order++) {
      Reduction truncated = ENGINE.reduce(system, BalancedTruncation.toOrder(order));
      Reduction perturbed = ENGINE.reduce(system, SingularPerturbation.toOrder(order));
      Examples.assertWithinBounds(system, truncated);
      Examples.assertWithinBounds(system, perturbed);
      assertThat(truncated.model().d()).isEqualTo(system.d());
      assertThat(steadyGain(perturbed.model()).minus(steadyGain(system)).norm())
          .isLessThan(1e-13 * values[0]);
      for (Reduction balanced : discrete ? List.of(perturbed) : List.of(truncated, perturbed)) {
        Gramians gramians = ENGINE.analyze(balanced.model()).gramians();
        RealMatrix sigma = RealMatrix.diagonal(Arrays.copyOf(values, order));
        assertThat(RealMatrix.of(gramians.controllability()).minus(sigma).norm())
            .isLessThan(1e-12 * values[0]);
        assertThat(RealMatrix.of(gramians.observability()).minus(sigma).norm())
            .isLessThan(1e-12 * values[0]);
      }
    }
  }

  @Test
  void theProjectionGivesTheReducedModelOfAnUnstableDescriptorSystem() {
    Random random = new Random(2);
    StateSpace plain =
        rotated(
            Examples.random(6, 2, 2, random).plus(Examples.random(2, 2, 2, random).mirrored()),
            random);
    RealMatrix e = HardMatrix.random(8, 8, random);
    StateSpace given = plain.with(e.times(plain.a()), e.times(plain.b()), plain.c());
    LinearSystem system = given.toSystem().withE(e.toMatrix());
    Reduction reduction = ENGINE.reduce(system, BalancedTruncation.toOrder(5));
    Projection projection = reduction.projection().orElseThrow();
    Bases bases = new Bases(RealMatrix.of(projection.z()), RealMatrix.of(projection.v()));
    assertThat(reduction.details(BalancingDetails.class).keptStates()).isEqualTo(2);
    Examples.assertWithinBounds(system, reduction);
    assertThat(bases.left().transposeTimes(e.times(bases.right())).plusIdentity(-1).norm())
        .isLessThan(1e-12);
    assertThat(given.project(bases).a().minus(RealMatrix.of(reduction.model().a())).norm())
        .isLessThan(1e-11);
    assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 2");
  }

  @Test
  void aMarginKeepsSlowAndBoundaryPoles() {
    LinearSystem system =
        rotated(
                continuous(
                    RealMatrix.diagonal(0, -0.01, -1, -2),
                    RealMatrix.of(4, 1, (i, j) -> 1),
                    RealMatrix.of(1, 4, (i, j) -> 1)),
                new Random(3))
            .toSystem();
    LinearSystem reduced =
        ENGINE.reduce(system, new BalancedTruncation(Target.order(2), Rational.of(0.1))).model();
    assertThat(doubles(ENGINE.analyze(reduced).poles().stream().map(Scalar::real).toList()))
        .containsExactly(new double[] {-0.01, 0}, within(1e-14));
    assertThat(
            ENGINE
                .reduce(system, BalancedTruncation.toOrder(2))
                .details(BalancingDetails.class)
                .keptStates())
        .isEqualTo(1);
  }

  @Test
  void aToleranceCountsARepeatedValueOnceOnlyInContinuousTime() {
    StateSpace system = channels(1, 0.1, 0.1, 0.01);
    assertThat(
            DoubleStream.of(3, 0.23, 0.21, 0.019)
                .mapToInt(tolerance -> orderWithin(system, tolerance)))
        .containsExactly(0, 1, 3, 4);
    assertThat(
            DoubleStream.of(0.43, 0.23)
                .mapToInt(tolerance -> orderWithin(system.bilinear(), tolerance)))
        .containsExactly(1, 3);
  }

  @Test
  void anOrderInsideARepeatedValueNamesTheNearestOrders() {
    LinearSystem system = channels(1, 0.1, 0.1, 0.1, 0.01).toSystem();
    assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(2)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("order 1 or 4");
    assertThat(
            ENGINE
                .reduce(channels(1, 0.1 + 1e-12, 0.1).toSystem(), BalancedTruncation.toOrder(2))
                .order())
        .isEqualTo(2);
  }

  @Test
  void aRepeatedValueOfALargeStiffSystemIsNoticed() {
    int half = 160;
    Random random = new Random(4);
    RealMatrix a =
        RealMatrix.diagonal(random.doubles(half).map(share -> -Math.pow(1e5, share)).toArray());
    RealMatrix b = HardMatrix.random(half, 1, random);
    RealMatrix twice = b.blockDiagonal(b);
    LinearSystem system =
        rotated(continuous(a.blockDiagonal(a), twice, twice.transpose()), random).toSystem();
    assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(1)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("order 0 or 2");
  }

  @Test
  void theMinimalOrderIsTheHighest() {
    LinearSystem system = channels(1, 0.1, 0).toSystem();
    assertThat(
            Examples.distance(
                system, ENGINE.reduce(system, SingularPerturbation.toOrder(2)).model()))
        .isLessThan(1e-14);
    for (int order : new int[] {3, 4}) {
      assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(order)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("minimal order 2");
    }
  }

  @Test
  void complexAndHugeSystemsArePointedElsewhere() {
    Matrix one = Matrix.identity(1);
    LinearSystem complex =
        LinearSystem.of(Matrix.dense(1, 1, new double[] {-1}, new double[] {1}), one, one);
    assertThatThrownBy(() -> ENGINE.reduce(complex, BalancedTruncation.toOrder(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--engine reference");
    for (int n : new int[] {11_000, 80_000}) {
      LinearSystem huge =
          LinearSystem.of(Matrix.identity(n), Matrix.zeros(n, 1), Matrix.zeros(1, n));
      assertThatThrownBy(
              () ->
                  ENGINE
                      .withGramians(GramianForm.DENSE)
                      .reduce(huge, BalancedTruncation.toOrder(5)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("too large", "moment-matching");
    }
  }
}
