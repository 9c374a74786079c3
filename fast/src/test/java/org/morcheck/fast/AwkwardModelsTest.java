package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.StableSplit;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.truncation.ModalTruncation;

/**
 * Integrators, singular E and awkward units. The expected figures are from mpmath, or from the
 * construction.
 */
class AwkwardModelsTest {
  private static final Engine ENGINE = Examples.ENGINE;

  /** Takes matrices row by row, with a semicolon between rows. */
  private static Matrix matrix(String rows) {
    return Matrix.ofRows(
        Arrays.stream(rows.split(";")).map(AwkwardModelsTest::numbers).toArray(double[][]::new));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.trim().split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  private static LinearSystem system(String a, String b, String c) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c));
  }

  private static LinearSystem fraction(String numerator, String denominator) {
    return Examples.fraction(numbers(numerator), numbers(denominator));
  }

  private static void assertValues(Analysis analysis, double... expected) {
    assertThat(Examples.doubles(analysis.hankelValues().values()))
        .containsExactly(expected, within(1e-12 * expected[0]));
  }

  private static void assertRealPoles(LinearSystem system, double... expected) {
    assertThat(
            ENGINE.analyze(system).poles().stream()
                .mapToDouble(pole -> pole.real().doubleValue())
                .toArray())
        .containsExactly(expected, within(1e-13));
  }

  private static void assertKept(
      LinearSystem system, int kept, int order, double bound, double... values) {
    Analysis analysis = ENGINE.analyze(system);
    assertValues(analysis, values);
    assertThat(List.of(analysis.h2Norm(), analysis.hinfNorm())).containsOnly(Rational.INFINITY);
    assertThat(
            ENGINE
                .reduce(system, BalancedTruncation.toOrder(order))
                .details(BalancingDetails.class)
                .errorBound()
                .doubleValue())
        .isCloseTo(bound, withinPercentage(1e-7));
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(order),
            SingularPerturbation.toOrder(order),
            HankelApproximation.toOrder(order),
            ModalTruncation.toOrder(order))) {
      Reduction reduction = ENGINE.reduce(system, request);
      assertThat(reduction.notices())
          .singleElement()
          .asString()
          .startsWith("Kept " + kept + " pole");
      assertThat(ENGINE.analyze(reduction.model()).poles())
          .filteredOn(Scalar::isZero)
          .hasSize(kept);
    }
  }

  @Test
  void keepsIntegratorsAndRigidBodyModesUnasked() {
    assertKept(
        fraction("1 3", "1 26 125 100 0"),
        1,
        3,
        5.006024107107811e-5,
        0.01352192771835301,
        2.531024021825308e-4,
        2.503012053553906e-5);
    assertKept(
        fraction("1 2", "1 26 125 100 0 0"),
        2,
        4,
        2.381400596278758e-6,
        0.006690801677042955,
        8.538902325518397e-5,
        1.190700298139379e-6);
    assertKept(
        system(
            "0 0 0 1 0 0; 0 0 0 0 1 0; 0 0 0 0 0 1; -100 100 0 -0.1953125 0.1953125 0;"
                + "50 -150 100 0.09765625 -0.29296875 0.1953125; 0 400 -400 0 0.78125 -0.78125",
            "0; 0; 0; 1; 0; 0",
            "0 0 1 0 0 0"),
        2,
        4,
        0.009048326508717787,
        0.06330947353748831,
        0.06188317276825751,
        0.002311966705672395,
        0.002212196548686499);
  }

  @Test
  void aBoundaryPoleThatCancelsLeavesTheNormsFinite() {
    Analysis analysis = ENGINE.analyze(fraction("1 2 0", "1 4 3 0"));
    assertThat(analysis.isStable()).isFalse();
    assertThat(analysis.h2Norm().doubleValue()).isCloseTo(0.5400617248673217, within(1e-14));
    assertThat(analysis.hinfNorm().doubleValue()).isCloseTo(2.0 / 3, within(1e-14));
    assertValues(analysis, 0.3168979698109996, 0.01643536352233378);
  }

  @Test
  void aStiffCircuitIsStable() {
    Analysis analysis =
        ENGINE.analyze(system("-1e12 1e12 0; 1 -2 1; 0 0.001 -0.002", "1e12; 0; 0", "0 0 1"));
    assertThat(analysis.isStable()).isTrue();
    assertThat(analysis.h2Norm().doubleValue()).isCloseTo(0.02233835258043849, within(1e-14));
    assertThat(analysis.hinfNorm().doubleValue()).isCloseTo(1, within(1e-13));
    assertValues(analysis, 0.5004975109497507, 4.975109497506557e-4, 5e-28);
  }

  @Test
  void copiesOfAnUnstablePoleDoNotCount() {
    LinearSystem column =
        system("-1 2 0 0; 1 0 0 0; 0 0 -1 2; 0 0 1 0", "1; 0; 1; 0", "0 1 0 0; 0 0 1 0");
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(2),
            HankelApproximation.toOrder(2),
            new MinimalRealization())) {
      LinearSystem reduced = ENGINE.reduce(column, request).model();
      assertRealPoles(reduced, -2, 1);
      assertThat(distance(column, reduced, 1)).isLessThan(1e-14);
    }
  }

  @Test
  void anIndexOneModelHasPolesNormsAndAnH2OptimalModel() {
    LinearSystem system =
        system("-2 1 0 1; 1 -3 1 0; 0 1 -4 1; 1 0 1 -3", "1; 0; 0; 1", "0 0 1 1")
            .withE(RealMatrix.diagonal(1, 1, 1, 0).toMatrix());
    Analysis analysis = ENGINE.analyze(system);
    assertRealPoles(system, -4.43050087404306, -3, -0.9028324592902729);
    assertThat(analysis.h2Norm()).isEqualTo(Rational.INFINITY);
    assertThat(analysis.hinfNorm().doubleValue()).isCloseTo(7.0 / 6, within(1e-14));
    assertValues(analysis, 0.4098537448058353, 0.008462154962001957, 0.001649233101170554);
    LinearSystem reduced = ENGINE.reduce(system, Irka.toOrder(2)).model();
    assertThat(reduced.e()).isEmpty();
    assertThat(reduced.d().realParts()[0]).isCloseTo(1.0 / 3, within(1e-15));
  }

  @Test
  void anImproperModelKeepsItsPolynomialPart() {
    LinearSystem system =
        system("-1 0 0 0; 0 -4 0 0; 0 0 1 0; 0 0 0 1", "1; 1; 0; -1", "1 1 1 0")
            .withE(matrix("1 0 0 0; 0 1 0 0; 0 0 0 1; 0 0 0 0"));
    assertRealPoles(system, -4, -1);
    assertThat(ENGINE.analyze(system).hinfNorm()).isEqualTo(Rational.INFINITY);
    Reduction reduction = ENGINE.reduce(system, Irka.toOrder(2));
    assertThat(distance(system, reduction.model(), 1)).isLessThan(1e-14);
    assertThat(reduction.notices()).singleElement().asString().contains("2 descriptor states");
  }

  /** (s + 2)/s²(s + 1)(s + 5)(s + 20), with the noise that Octave's ss leaves in the zeros of A. */
  @Test
  void noiseInTheRowOfAnIntegratorCostsTheStablePartNoDigits() {
    for (String coupling : List.of("3.5e-16", "-3.5e-16")) {
      LinearSystem plant =
          system(
              "5.6e-17 "
                  + coupling
                  + " -2.2e-16 2.3e-16 2.5e-15; 0.1 2.2e-16 -1e-15 1e-15 2.3e-15; 0 -1 1.2e-15 1.9e-15 -1; 0 0 -10 -1.4e-15 12.5; 0 0 0 -10 -26",
              "0.2; 0.01; 0; 0; 0",
              "0 0 0 0 -1");
      Reduction reduction =
          ENGINE.reduce(plant, new BalancedTruncation(Target.order(4), Rational.of(1e-3)));
      assertThat(reduction.details(BalancingDetails.class).errorBound().doubleValue())
          .isCloseTo(2.381400596278758e-6, within(1e-14));
    }
  }

  @Test
  void aToleranceUnderTheFloorIsNotMetByValuesThatWereLost() {
    LinearSystem system = system("-1e-20 0 0; 0 -1 0; 0 0 -2", "1; 1; 1", "1 1 1");
    Request request = new BalancedTruncation(Target.tolerance(Rational.of(0.01)), Rational.ZERO);
    assertThatThrownBy(() -> ENGINE.reduce(system, request))
        .hasMessageContaining("below what double precision can reach");
  }

  @Test
  void refusalsNameTheRealCause() {
    LinearSystem constrained =
        system(
                "-2 1 0 0 1; 1 -3 1 0 1; 0 1 -4 1 0; 0 0 1 -5 1; -1 -1 0 -1 0",
                "1; 0; 2; 0; 0",
                "0 1 1 0 0")
            .withE(RealMatrix.diagonal(1, 1, 1, 1, 0).toMatrix());
    assertThatThrownBy(() -> ENGINE.reduce(constrained, Arnoldi.toOrder(4)))
        .hasMessageContainingAll("order 4", "only 3 dimensions");
    assertThatThrownBy(() -> ENGINE.reduce(constrained, Irka.toOrder(4)))
        .hasMessageContainingAll("order is 4", "3 finite poles");
    assertThatThrownBy(
            () ->
                ENGINE.analyze(system("1 2; 2 4", "1; 0", "0 1").withE(matrix("3 1; 6 2"))).poles())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("singular for every s");
    LinearSystem resonant =
        system("-1 506603 1540380; -506603 -1 -4194220; -1540378 4194221 -1", "-2; 0; 0", "2 1 -1");
    assertThatThrownBy(
            () ->
                ENGINE.reduce(
                    resonant, SuboptimalApproximation.atLevel(Rational.of(0.16142468967088092))))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("too close");
  }

  /** A Weierstrass form with known parts, mixed by random matrices and put into wild units. */
  @Test
  void findsThePartsOfDisguisedDescriptorSystems() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      int ports = 1 + trial % 3;
      int index = 1 + trial / 3 % 4;
      int integrators = trial / 12 % 3;
      StateSpace stable = Examples.random(1 + random.nextInt(6), ports, ports, random);
      RealMatrix chain = RealMatrix.of(integrators, integrators, (i, j) -> j == i + 1 ? 1 : 0);
      RealMatrix a = stable.a().blockDiagonal(chain).blockDiagonal(RealMatrix.identity(index));
      RealMatrix e =
          RealMatrix.identity(stable.states() + integrators)
              .blockDiagonal(RealMatrix.of(index, index, (i, j) -> j == i + 1 ? 1 : 0));
      RealMatrix b = stable.b().above(HardMatrix.random(integrators + index, ports, random));
      RealMatrix c = stable.c().beside(HardMatrix.random(ports, integrators + index, random));
      RealMatrix left = disguise(a.rows(), trial % 5, random).transpose();
      RealMatrix right = disguise(a.rows(), trial % 7, random);
      double rate = Math.scalb(1.0, random.nextInt(-30, 30));
      LinearSystem system =
          Examples.continuous(left.times(a).times(right), left.times(b), c.times(right))
              .toSystem()
              .withE(left.times(e).times(right).times(1 / rate).toMatrix());
      Analysis analysis = ENGINE.analyze(system);
      assertThat(analysis.poles())
          .as("trial %d", trial)
          .hasSize(stable.states() + integrators)
          .filteredOn(Scalar::isZero)
          .hasSize(integrators);
      double[] values = Examples.doubles(ENGINE.analyze(stable.toSystem()).hankelValues().values());
      assertThat(Examples.doubles(analysis.hankelValues().values()))
          .as("trial %d", trial)
          .containsExactly(values, within(1e-6 * values[0]));
      LinearSystem minimal = analysis.minimal();
      assertThat(minimal.states())
          .as("trial %d", trial)
          .isEqualTo(
              analysis.hankelValues().significant().size()
                  + integrators
                  + (index == 1 ? 0 : index));
      assertThat(distance(system, minimal, rate)).as("trial %d", trial).isLessThan(1e-6);
    }
  }

  /** Returns a change of units, after a rotation unless the kind is zero. */
  private static RealMatrix disguise(int n, int kind, Random random) {
    RealMatrix change =
        kind == 0 ? RealMatrix.identity(n) : Qr.of(HardMatrix.random(n, n, random)).q();
    change.scaleColumns(random.doubles(n, -7, 7).map(power -> Math.pow(10, power)).toArray());
    return change;
  }

  /** Returns the largest relative difference at three points, from sparse solves. */
  private static double distance(LinearSystem first, LinearSystem second, double rate) {
    return DoubleStream.of(0.1, 1.1, 10)
        .map(
            size -> {
              Scalar point = Scalar.of(0.3 * size * rate, size * rate);
              ComplexMatrix value = Examples.valueAt(first, point);
              return value.minus(Examples.valueAt(second, point)).norm() / value.norm();
            })
        .max()
        .orElseThrow();
  }

  /** Each kept pole comes twice, from the same inputs, and the states are then mixed. */
  @Test
  void dropsDisguisedCopiesOfKeptPoles() {
    Random random = new Random(2);
    List<RealMatrix> kinds =
        Stream.of("0", "0 1; 0 0", "0 3; -3 0", "2", "1 2; -2 1", "1 1; 0 1")
            .map(AwkwardModelsTest::matrix)
            .map(RealMatrix::of)
            .toList();
    for (int trial = 0; trial < 120; trial++) {
      RealMatrix a = kinds.get(trial % 6);
      int k = a.rows();
      RealMatrix b = HardMatrix.random(k, 1, random);
      StateSpace stable = Examples.random(1 + random.nextInt(5), 1, 2, random);
      StateSpace sum =
          stable.plus(
              Examples.continuous(
                  a.blockDiagonal(a), b.above(b), HardMatrix.random(2, 2 * k, random)));
      sum = trial / 6 % 2 == 0 ? sum : sum.with(sum.a().times(0.3), sum.b(), sum.c()).bilinear();
      LinearSystem system =
          Examples.rotated(sum, random)
              .scaled(
                  random.doubles(sum.states(), -7, 7).map(power -> Math.pow(10, power)).toArray())
              .toSystem();
      StableSplit split = ENGINE.analyze(system).split();
      assertThat(List.of(split.stable().states(), split.unstable().states()))
          .as("trial %d", trial)
          .containsExactly(stable.states(), k);
      assertThat(distance(system, ENGINE.analyze(system).minimal(), 1))
          .as("trial %d", trial)
          .isLessThan(1e-8);
    }
  }

  @Test
  void aWeakUnstablePoleSurvivesBesideAStrongOne() {
    assertThat(
            ENGINE
                .analyze(system("1 0 0; 0 2 0; 0 0 -1", "1; 1e-10; 1", "1 1e-10 1"))
                .split()
                .unstable()
                .states())
        .isEqualTo(2);
  }

  @Test
  void anIntegratorSurvivesTheRemovalOfE() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      StateSpace plain =
          Examples.random(3, 1, 1, random)
              .plus(StandardForm.of(fraction("1", trial % 2 == 0 ? "1 0" : "1 0 0")).system());
      RealMatrix e = disguise(plain.states(), 1, random).transpose();
      LinearSystem system =
          plain
              .with(e.times(plain.a()), e.times(plain.b()), plain.c())
              .toSystem()
              .withE(e.toMatrix());
      assertThat(ENGINE.analyze(system).poles())
          .as("trial %d", trial)
          .filteredOn(Scalar::isZero)
          .hasSize(plain.states() - 3);
    }
  }

  @Test
  void aDoubleUndampedPairIsKeptWhole() {
    Reduction reduction =
        ENGINE.reduce(
            fraction("1", "1 3.1 6.8 14.26 15.41 16.399 11.638"), BalancedTruncation.toOrder(5));
    assertThat(reduction.notices()).singleElement().asString().startsWith("Kept 4 poles");
  }

  /** Three rows of E lie in two columns, so no error in its entries changes its rank. */
  @Test
  void aRankDeficiencyOfThePatternIsSeen() {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      RealMatrix e = RealMatrix.of(6, 6, (i, j) -> i < 3 && j >= 2 ? 0 : random.nextGaussian());
      assertThat(
              ENGINE
                  .analyze(Examples.random(6, 1, 1, random).toSystem().withE(e.toMatrix()))
                  .poles())
          .as("trial %d", trial)
          .hasSize(5);
    }
  }
}
