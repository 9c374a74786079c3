package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;

/** No result or decision of a two-sided Krylov method depends on units, or on companion form. */
class KrylovUnitsTest {
  private static final Engine ENGINE = FastEngine.create();

  /** Returns 1/(τs + 1)ⁿ in companion form, with rounded coefficients. */
  private static LinearSystem lags(int n, double tau) {
    double[] den = new double[n + 1];
    den[n] = 1;
    for (int k = 1; k <= n; k++) {
      den[n - k] = den[n - k + 1] * tau * (n - k + 1) / k;
    }
    return Examples.fraction(new double[] {1}, den);
  }

  @Test
  void matchesTheMomentsOfLagChainsAtAnyTimeScale() {
    for (int n : new int[] {10, 16, 24}) {
      for (double tau : new double[] {1e-9, 1e-3, 1, 100, 1e9}) {
        for (Request request :
            List.of(
                PadeViaLanczos.toOrder(4),
                Awe.toOrder(4),
                new RationalInterpolation(
                    List.of(new RationalInterpolation.Point(Scalar.ZERO, 4))))) {
          Reduction reduction = ENGINE.reduce(lags(n, tau), request);
          assertThat(reduction.order()).as("%s, %d lags of %g", request, n, tau).isEqualTo(4);
          assertThat(reduction.details(KrylovDetails.class).exact()).isFalse();
          List<Matrix> moments = ENGINE.krylov().moments(reduction.model(), Scalar.ZERO, 8);
          double binomial = 1;
          for (int k = 0; k < 8; k++) {
            assertThat(moments.get(k).realParts()[0])
                .as("%s, %d lags of %g", request, n, tau)
                .isCloseTo(binomial, withinPercentage(1e-7));
            binomial *= -tau * (n + k) / (k + 1);
          }
        }
      }
    }
  }

  @Test
  void givesOneModelInAnyUnitsOfStatesEquationsAndPorts() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int ports = 1 + trial % 2;
      StateSpace plain = Examples.random(9, ports, ports, random);
      RealMatrix states = units(9, random);
      RealMatrix equations = trial % 3 == 0 ? units(9, random) : Lu.of(states).inverse();
      RealMatrix inputs = units(ports, random);
      RealMatrix outputs = units(ports, random);
      double rate = Math.scalb(1.0, random.nextInt(-60, 60));
      LinearSystem disguised =
          plain
              .with(
                  equations.times(plain.a()).times(states).times(rate),
                  equations.times(plain.b()).times(inputs).times(rate),
                  outputs.times(plain.c()).times(states))
              .toSystem()
              .withE(equations.times(states).toMatrix());
      for (Request request :
          List.of(
              PadeViaLanczos.toOrder(4),
              Awe.toOrder(4),
              new RationalInterpolation(
                  List.of(new RationalInterpolation.Point(Scalar.ZERO, 4 / ports))))) {
        RealMatrix expected = valueAt(ENGINE.reduce(plain.toSystem(), request).model(), 1);
        RealMatrix found =
            Lu.of(outputs)
                .solve(valueAt(ENGINE.reduce(disguised, request).model(), rate))
                .times(Lu.of(inputs).inverse());
        assertThat(found.minus(expected).norm())
            .as("%s, trial %d", request, trial)
            .isLessThan(1e-7 * expected.norm());
      }
    }
  }

  private static RealMatrix units(int count, Random random) {
    return RealMatrix.diagonal(
        random.ints(count, -40, 40).mapToDouble(k -> Math.scalb(1.0, k)).toArray());
  }

  private static RealMatrix valueAt(LinearSystem system, double point) {
    return RealMatrix.of(ENGINE.krylov().moments(system, Scalar.of(point, 0), 1).get(0));
  }

  @Test
  void aweStopsAtTheTrueDegree() {
    for (double rate : new double[] {1, 0.1, 1e-7, 3e5}) {
      for (int order = 3; order <= 4; order++) {
        LinearSystem cancelling =
            Examples.fraction(
                new double[] {1, 5 * rate, 6 * rate * rate},
                new double[] {
                  1, 10 * rate, 35 * rate * rate, 50 * Math.pow(rate, 3), 24 * Math.pow(rate, 4)
                });
        List<Scalar> poles =
            ENGINE.analyze(ENGINE.reduce(cancelling, Awe.toOrder(order)).model()).poles();
        assertThat(poles.stream().mapToDouble(pole -> pole.real().doubleValue() / rate).toArray())
            .containsExactly(new double[] {-4, -1}, within(1e-9));
      }
    }
  }

  @Test
  void basesGiveTheModelWhereTheTransferFunctionVanishesAtThePoint() {
    StateSpace system =
        Examples.continuous(
            RealMatrix.diagonal(-1, -2, -3, -4),
            RealMatrix.of(4, 1, (i, j) -> 1),
            RealMatrix.wrap(1, 4, new double[] {1, -2, 3, -4.00000000000001}));
    Reduction reduction = ENGINE.reduce(system.toSystem(), PadeViaLanczos.toOrder(2));
    Projection bases = reduction.projection().orElseThrow();
    StateSpace projected =
        system.project(new Bases(RealMatrix.of(bases.z()), RealMatrix.of(bases.v())));
    assertThat(projected.a().minus(RealMatrix.of(reduction.model().a())).norm()).isLessThan(1e-14);
    assertThat(projected.b().minus(RealMatrix.of(reduction.model().b())).norm()).isLessThan(1e-14);
    assertThat(projected.c().minus(RealMatrix.of(reduction.model().c())).norm()).isLessThan(1e-14);
  }

  /** The expected poles are from mpmath; of each pair, the upper one. */
  @Test
  void givesThePadePolesOfSlowModels() {
    assertUpperPoles(
        lags(16, 100),
        new Complex(-0.002718808023322643, 7.458705189267142e-4),
        new Complex(-0.002281191976677357, 0.002481346031886776));
    assertUpperPoles(
        lags(10, 100),
        new Complex(-0.00413089016878199, 0.001003109210268081),
        new Complex(-0.00386910983121801, 0.003481227581723435));
    double[] lowPass = {
      1.0,
      1.020229723737833e-08,
      5.204343445990875e-17,
      1.758392311391768e-25,
      4.397045668825446e-34,
      8.617667836009495e-43,
      1.3679826711305264e-51,
      1.7929509179799116e-60,
      1.9600572909781545e-69,
      1.792950917979912e-78,
      1.3679826711305265e-87,
      8.617667836009495e-97,
      4.397045668825448e-106,
      1.7583923113917692e-115,
      5.204343445990879e-125,
      1.0202297237378342e-134,
      1.0000000000000014e-144
    };
    assertUpperPoles(
        Examples.fraction(new double[] {1.000000000000001e-144}, lowPass),
        new Complex(-7.066981643113992e-10, 1.686811625558695e-10),
        new Complex(-5.681303816422844e-10, 4.833262405851197e-10),
        new Complex(-2.996832321915649e-10, 7.363543369258751e-10));
  }

  private static void assertUpperPoles(LinearSystem system, Complex... expected) {
    List<Complex> poles =
        ENGINE
            .analyze(ENGINE.reduce(system, PadeViaLanczos.toOrder(2 * expected.length)).model())
            .poles()
            .stream()
            .map(Complex::of)
            .filter(pole -> pole.im() > 0)
            .toList();
    assertThat(poles).hasSameSizeAs(expected);
    for (int k = 0; k < expected.length; k++) {
      assertThat(poles.get(k).minus(expected[k]).abs()).isLessThan(1e-8 * expected[k].abs());
    }
  }

  @Test
  void stabilisingSeveralDiscreteOutputsUsesAFactorThatIsPositiveAtInfinity() {
    StateSpace system =
        new StateSpace(
            RealMatrix.diagonal(1.5, -2, 3),
            RealMatrix.of(3, 2, (i, j) -> 1 + i * j),
            RealMatrix.of(2, 3, (i, j) -> 1.0 / (1 + i * j)),
            RealMatrix.identity(2),
            Rational.ONE);
    RealMatrix factor =
        RealMatrix.of(
            ENGINE
                .reduce(system.toSystem(), PadeViaLanczos.toOrder(3).stabilized(true))
                .model()
                .d());
    assertThat(factor.get(0, 1)).isCloseTo(factor.get(1, 0), within(1e-13));
    assertThat(factor.get(0, 0)).isPositive();
    assertThat(factor.get(0, 0) * factor.get(1, 1) - factor.get(0, 1) * factor.get(1, 0))
        .isCloseTo(1.0 / 9, within(1e-12));
  }
}
