package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.reference.Examples.assertDigits;
import static org.morcheck.reference.Examples.difference;
import static org.morcheck.reference.Examples.matrix;
import static org.morcheck.reference.Examples.mixed;
import static org.morcheck.reference.Examples.product;
import static org.morcheck.reference.Examples.random;
import static org.morcheck.reference.Examples.system;
import static org.morcheck.reference.Examples.withHankelValues;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.reference.spi.Experiments;

class BalancedReductionTest {
  private static final int DIGITS = 30;
  private static final Engine ENGINE = ReferenceEngine.withDigits(DIGITS);
  private static final LinearSystem REPEATED =
      mixed(
          system(
              "-1 0 0 0; 0 -1 0 0; 0 0 -1 0; 0 0 0 -1",
              "4 0 0 0; 0 2 0 0; 0 0 2 0; 0 0 0 1",
              "2 0 0 0; 0 2 0 0; 0 0 2 0; 0 0 0 2"));

  private static Rational error(LinearSystem system, Reduction reduction) {
    return ENGINE.analyze(difference(system, reduction.model())).peakGain().gain();
  }

  @Test
  void truncationKeepsTheLeadingBlockOfABalancedSystem() {
    LinearSystem system = mixed(withHankelValues("4", "-1", "1e-12"));
    Reduction reduction = ENGINE.reduce(system, BalancedTruncation.toOrder(2));
    assertDigits(reduction.model().a(), withHankelValues("4", "-1").a(), DIGITS);
    assertDigits(error(system, reduction), "2e-12", DIGITS - 12);
    assertDigits(reduction.details(BalancingDetails.class).errorBound(), "2e-12", DIGITS);
  }

  @Test
  void aRepeatedValueIsKeptOrDroppedWhole() {
    assertThatThrownBy(() -> ENGINE.reduce(REPEATED, BalancedTruncation.toOrder(2)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("order 1 or 3");
    assertThat(ENGINE.reduce(REPEATED, BalancedTruncation.toOrder(3)).order()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"14, 0", "13.9, 1", "6, 1", "5.9, 3", "2, 3", "1.9, 4", "1e-90, 4"})
  void aToleranceGivesTheLowestOrderWithinItsBound(String tolerance, int order) {
    assertThat(
            ENGINE
                .reduce(
                    REPEATED, new BalancedTruncation(Target.tolerance(Rational.parse(tolerance))))
                .order())
        .isEqualTo(order);
  }

  @Test
  void ordersOutOfRangeAreRefused() {
    LinearSystem system = mixed(system("-1 0 0; 0 2 0; 0 0 -3", "1; 1; 0", "1 1 1"));
    assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> ENGINE.reduce(system, BalancedTruncation.toOrder(3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 2");
  }

  @Test
  void aMarginKeepsSlowPolesAndIntegrators() {
    LinearSystem system =
        mixed(system("0 0 0 0; 0 -0.1 0 0; 0 0 -1 0; 0 0 0 -5", "1; 1; 1; 1", "1 1 1 1"));
    Reduction reduction =
        ENGINE.reduce(system, new BalancedTruncation(Target.order(2), Rational.ONE));
    assertThat(reduction.details(BalancingDetails.class).keptStates()).isEqualTo(2);
    assertDigits(
        ENGINE.analyze(reduction.model()).valuesAt(List.of(Scalar.ONE)).get(0),
        matrix("21/11"),
        DIGITS);
  }

  @Test
  void systemsWithoutDynamicsReduceToTheirFeedthrough() {
    Matrix d = matrix("1/3");
    for (LinearSystem system :
        List.of(
            LinearSystem.of(Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), d),
            mixed(system("-1 0; 0 -2", "1; 0", "0 1")).withD(d))) {
      assertThat(ENGINE.reduce(system, BalancedTruncation.toOrder(0)).model().d()).isEqualTo(d);
      assertThat(ENGINE.reduce(system, SingularPerturbation.toOrder(0)).model().d()).isEqualTo(d);
      assertDigits(ENGINE.analyze(system).hinfNorm(), "1/3", DIGITS);
    }
  }

  @Property(seed = "41", tries = 60)
  void bothMethodsMeetTheBoundAndKeepWhatTheyPromise(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll boolean discrete,
      @ForAll boolean stable) {
    Random random = new Random(seed);
    LinearSystem system = random(random, complex, discrete, stable);
    int order =
        system.states() - random.nextInt(ENGINE.analyze(system).hankelValues().values().size() + 1);
    Reduction truncation = ENGINE.reduce(system, BalancedTruncation.toOrder(order));
    Reduction perturbation = ENGINE.reduce(system, SingularPerturbation.toOrder(order));
    Rational limit =
        truncation
            .details(BalancingDetails.class)
            .errorBound()
            .add(ENGINE.analyze(system).peakGain().gain().multiply(Rational.parse("1e-29")));
    assertThat(List.of(error(system, truncation), error(system, perturbation)))
        .allMatch(error -> error.compareTo(limit) <= 0);
    List<Scalar> rest = List.of(discrete ? Scalar.ONE : Scalar.ZERO);
    assertDigits(
        ENGINE.analyze(perturbation.model()).valuesAt(rest).get(0),
        ENGINE.analyze(system).valuesAt(rest).get(0),
        DIGITS - 2);
    assertThat(complex || (truncation.model().isReal() && perturbation.model().isReal())).isTrue();
  }

  @Test
  void theProjectionGivesTheModel() {
    LinearSystem system =
        system("-1 2 0; 0 -3+1i 1; 1 0 4", "1; 2; 3", "1 0 1").withE(matrix("2 1 0; 0 1 0; 0 1 3"));
    Reduction reduction = ENGINE.reduce(system, BalancedTruncation.toOrder(2));
    Projection bases = reduction.projection().orElseThrow();
    assertDigits(
        product(bases.z().transpose(), product(system.e().orElseThrow(), bases.v())),
        Matrix.identity(2),
        DIGITS);
    assertDigits(
        product(bases.z().transpose(), product(system.a(), bases.v())),
        reduction.model().a(),
        DIGITS);
    assertDigits(product(system.c(), bases.v()), reduction.model().c(), DIGITS);
  }

  @Test
  void aFixedPrecisionGivesAboutThatManyDigits() {
    LinearSystem system = mixed(withHankelValues("4", "-1", "1/3"));
    LinearSystem rough =
        Experiments.reduceInFixedPrecision(system, BalancedTruncation.toOrder(2), 8).model();
    assertThat(
            ENGINE.analyze(difference(rough, withHankelValues("4", "-1"))).hinfNorm().doubleValue())
        .isBetween(1e-10, 1e-4);
  }
}
