package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.assertHolds;
import static org.morcheck.oracle.internal.krylov.Algebra.details;
import static org.morcheck.oracle.internal.krylov.Algebra.engines;
import static org.morcheck.oracle.internal.krylov.Algebra.entry;
import static org.morcheck.oracle.internal.krylov.Algebra.factor;
import static org.morcheck.oracle.internal.krylov.Algebra.gap;
import static org.morcheck.oracle.internal.krylov.Algebra.judge;
import static org.morcheck.oracle.internal.krylov.Algebra.matched;
import static org.morcheck.oracle.internal.krylov.Algebra.product;
import static org.morcheck.oracle.internal.krylov.Algebra.random;
import static org.morcheck.oracle.internal.krylov.Algebra.tolerance;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.oracle.internal.audit.BreakdownDistance;
import org.morcheck.oracle.spi.Breakdowns;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.Verdict;

/** Serious, near and lucky breakdowns. */
class BreakdownTest {
  private static Arbitrary<Breakdowns> withGaps(Arbitrary<Double> gaps) {
    Arbitrary<Integer> few = Arbitraries.integers().between(0, 3);
    return Combinators.combine(few, few.map(extra -> 2 + extra), few, gaps, Arbitraries.longs())
        .as(Breakdowns::new);
  }

  @Provide
  Arbitrary<Breakdowns> exact() {
    return withGaps(Arbitraries.just(0.0));
  }

  @Provide
  Arbitrary<Breakdowns> near() {
    return withGaps(Arbitraries.integers().between(20, 40).map(bits -> Math.scalb(1.0, -bits)));
  }

  @Provide
  Arbitrary<Scalar> points() {
    return Arbitraries.of(Scalar.INFINITY, Scalar.ZERO, Scalar.of(2));
  }

  @Property(seed = "21", tries = 20)
  void anOrderInsideABlockNamesTheNearestThatWork(
      @ForAll("exact") Breakdowns plan, @ForAll("points") Scalar point) {
    int end = plan.before() + plan.block();
    String remedy =
        plan.before() == 0
            ? "works is " + end + "."
            : "work are " + plan.before() + " and " + end + ".";
    for (Engine engine : engines()) {
      for (int order = plan.before() + 1; order < end; order++) {
        for (KrylovRequest request :
            List.of(PadeViaLanczos.toOrder(order).at(point), Awe.toOrder(order).at(point))) {
          assertThatThrownBy(() -> engine.reduce(plan.at(point), request))
              .isInstanceOf(NoAnswerException.class)
              .hasMessageEndingWith(remedy);
        }
        KrylovRequest rational =
            new RationalInterpolation(List.of(new RationalInterpolation.Point(point, order)));
        // The model before a block of size b has b − 1 moments to spare, which may be enough.
        if (2 * (order - plan.before()) < plan.block()) {
          assertThat(engine.reduce(plan.at(point), rational).order()).isEqualTo(plan.before());
          assertHolds(engine, plan.at(point), rational);
        } else {
          assertThatThrownBy(() -> engine.reduce(plan.at(point), rational))
              .isInstanceOf(NoAnswerException.class)
              .hasMessageContaining("There is no model of order " + order);
        }
      }
    }
  }

  @Property(seed = "22", tries = 15)
  void lookAheadStepsOverAnExactBreakdown(
      @ForAll("exact") Breakdowns plan, @ForAll("points") Scalar point) {
    PadeViaLanczos request =
        PadeViaLanczos.toOrder(plan.before() + plan.block() + plan.after() / 2).at(point);
    assertThat(details(REFERENCE, plan.at(point), request).lookAheadBlocks())
        .containsExactly(plan.block());
    assertThat(details(FAST, plan.at(point), request).lookAheadBlocks())
        .anyMatch(size -> size >= plan.block());
    for (Engine engine : engines()) {
      assertHolds(engine, plan.at(point), request);
      assertThatThrownBy(
              () ->
                  engine.reduce(plan.at(point), request.with(PadeViaLanczos.Variant.NO_LOOK_AHEAD)))
          .hasMessageContaining("look-ahead is off");
    }
  }

  @Property(seed = "23", tries = 15)
  void aNearBreakdownCostsNoAccuracy(
      @ForAll("near") Breakdowns plan, @ForAll("points") Scalar point) {
    PadeViaLanczos request =
        PadeViaLanczos.toOrder(plan.before() + plan.block() + plan.after() / 2).at(point);
    for (Engine engine : engines()) {
      assertHolds(engine, plan.at(point), request);
    }
  }

  @Test
  void withoutLookAheadANearBreakdownDoesCostAccuracy() {
    LinearSystem system = new Breakdowns(2, 2, 3, 0x1p-30, 5).at(Scalar.INFINITY);
    PadeViaLanczos request =
        PadeViaLanczos.toOrder(6).at(Scalar.INFINITY).with(PadeViaLanczos.Variant.NO_LOOK_AHEAD);
    assertThat(details(FAST, system, request).smallestPivot().doubleValue()).isLessThan(1e-8);
    assertThat(judge(FAST, system, request).verdict()).isNotEqualTo(Verdict.HOLDS);
    assertHolds(REFERENCE, system, request);
  }

  @Test
  void aChaseThatBreaksDownTakesABlockStepWhichALaterFactorUndoes() {
    // The factor turns the Markov parameters 1, −2, 5, −14, 42 into 1, −1, 1, −1, 2, whose Hankel
    // matrices of orders 2 and 3 are singular.
    LinearSystem line = SparseModels.rcLine(12);
    LinearSystem breaking = factor(-3, -2);
    PadeViaLanczos request = PadeViaLanczos.toOrder(6).at(Scalar.INFINITY);
    for (Engine engine : engines()) {
      KrylovProcess process = engine.krylov().start(line, request);
      Reduction blocked = process.filtered(breaking).reduction();
      assertThat(blocked.details(KrylovDetails.class).lookAheadBlocks()).containsExactly(3);
      assertThat(
              matched(product(breaking, line), blocked.model(), Scalar.INFINITY, tolerance(engine)))
          .isEqualTo(12);
      Reduction undone = process.filtered(breaking).filtered(factor(-2, -3)).reduction();
      assertThat(undone.details(KrylovDetails.class).lookAheadBlocks()).isEmpty();
      assertThat(gap(undone.model(), process.reduction().model())).isLessThan(tolerance(engine));
      assertThatThrownBy(
              () ->
                  engine.reduce(
                      line, PadeViaLanczos.toOrder(2).at(Scalar.INFINITY).filteredBy(breaking)))
          .hasMessageEndingWith("1 and 4.");
    }
  }

  @Test
  void aProductCanHaveAModelWhereTheSystemHasNone() {
    LinearSystem system = new Breakdowns(2, 2, 3, 0, 1).at(Scalar.ZERO);
    for (Engine engine : engines()) {
      assertHolds(engine, system, PadeViaLanczos.toOrder(3).filteredBy(factor(-1, -3)));
    }
  }

  private static LinearSystem diagonal(double[][] inputs, double[][] outputs) {
    int size = inputs.length;
    return LinearSystem.of(
        Matrix.of(size, size, (i, j) -> Scalar.of(i == j ? -1 - i : 0)),
        Matrix.ofRows(inputs),
        Matrix.ofRows(outputs));
  }

  @Test
  void aSystemThatIsNotMinimalEndsInAnExactModel() {
    // Two states count; two more are only reached, and two only observed.
    LinearSystem system =
        diagonal(
            new double[][] {{1}, {2}, {1}, {1}, {0}, {0}}, new double[][] {{1, 1, 0, 0, 1, 3}});
    RationalInterpolation rational =
        RationalInterpolation.at(Scalar.ONE, Scalar.of(2), Scalar.of(3));
    for (Engine engine : engines()) {
      for (KrylovRequest request :
          List.of(
              PadeViaLanczos.toOrder(3),
              PadeViaLanczos.toOrder(6),
              Irka.toOrder(4),
              rational,
              Arnoldi.toOrder(5))) {
        LinearSystem model = engine.reduce(system, request).model();
        assertThat(model.states())
            .as("%s, %s", engine.name(), request)
            .isEqualTo(request instanceof Arnoldi ? 4 : 2);
        assertThat(gap(model, system)).isLessThan(tolerance(engine));
        assertHolds(engine, system, request);
      }
      assertThat(details(engine, system, PadeViaLanczos.toOrder(3)).exact()).isTrue();
    }
  }

  @Test
  void aRepeatedInputIsDeflatedAndBuysMoments() {
    LinearSystem single = random(10, 1, 1, 3);
    LinearSystem twice =
        LinearSystem.of(single.a(), Matrix.of(10, 2, (i, j) -> single.b().get(i, 0)), single.c());
    for (Engine engine : engines()) {
      Reduction reduction = engine.reduce(twice, PadeViaLanczos.toOrder(3).at(Scalar.INFINITY));
      assertThat(reduction.details(KrylovDetails.class).deflations()).isEqualTo(1);
      assertThat(matched(twice, reduction.model(), Scalar.INFINITY, tolerance(engine)))
          .isEqualTo(6);
    }
  }

  @Test
  void anOutputThatSeesNothingDoesNotHideTheOthers() {
    LinearSystem system =
        diagonal(new double[][] {{1}, {0}, {0}}, new double[][] {{0, 1, 1}, {1, 1, 0}});
    for (Engine engine : engines()) {
      for (LinearSystem each : List.of(system, system.transpose())) {
        assertThat(gap(engine.reduce(each, PadeViaLanczos.toOrder(2)).model(), each))
            .isLessThan(tolerance(engine));
      }
    }
  }

  @Test
  void aSystemWithNoInputLeavesItsFeedthrough() {
    LinearSystem system =
        diagonal(new double[][] {{0}, {0}}, new double[][] {{1, 1}}).withD(entry(3));
    for (Engine engine : engines()) {
      for (KrylovRequest request :
          List.of(
              Awe.toOrder(1),
              PadeViaLanczos.toOrder(1),
              Arnoldi.toOrder(1),
              Irka.toOrder(1),
              RationalInterpolation.at(Scalar.ONE))) {
        assertThat(engine.reduce(system, request).order()).isZero();
        assertHolds(engine, system, request);
      }
    }
  }

  @Test
  void polesAndSingularPencilsAreNamed() {
    LinearSystem system = diagonal(new double[][] {{1}, {1}}, new double[][] {{1, 1}});
    Matrix rankOne = Matrix.ofRows(new double[] {1, 3}, new double[] {2, 6});
    LinearSystem singular = LinearSystem.of(rankOne, system.b(), system.c()).withE(rankOne);
    for (Engine engine : engines()) {
      assertThatThrownBy(() -> engine.reduce(system, Arnoldi.toOrder(1).at(Scalar.of(-2))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("-2 is a pole");
      assertThatThrownBy(
              () -> engine.reduce(singular, PadeViaLanczos.toOrder(1).at(Scalar.of(0.1))))
          .hasMessageContaining("singular for every s");
      assertThatThrownBy(
              () -> engine.reduce(system.withE(rankOne), Awe.toOrder(1).at(Scalar.INFINITY)))
          .hasMessageContaining("E is singular");
      assertThatThrownBy(() -> engine.reduce(system, Awe.toOrder(3)))
          .hasMessageContaining("Cannot keep 3 states");
    }
  }

  @Test
  void arnoldiSaysWhenItsProjectionIsSingular() {
    Matrix port = Matrix.ofRows(new double[] {1}, new double[] {0});
    LinearSystem tank =
        LinearSystem.of(
            Matrix.ofRows(new double[] {0, -1}, new double[] {1, 0}), port, port.transpose());
    for (Engine engine : engines()) {
      assertThatThrownBy(() -> engine.reduce(tank, Arnoldi.toOrder(1)))
          .isInstanceOf(NoAnswerException.class)
          .hasMessageEndingWith("works is 2.");
    }
  }

  @Test
  void aPivotThatOnlyRoundingMadeCountsAsABreakdown() {
    PadeViaLanczos inside = PadeViaLanczos.toOrder(3);
    LinearSystem system = new Breakdowns(2, 2, 3, 0x1p-40, 5).at(Scalar.ZERO);
    assertThat(BreakdownDistance.isNearBreakdown(system, REFERENCE.reduce(system, inside)))
        .isTrue();
    assertThat(
            BreakdownDistance.isNearBreakdown(
                system, REFERENCE.reduce(system, PadeViaLanczos.toOrder(4))))
        .isFalse();
  }
}
