package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.reference.Examples.assertDigits;
import static org.morcheck.reference.Examples.matrix;
import static org.morcheck.reference.Examples.model;
import static org.morcheck.reference.Examples.product;
import static org.morcheck.reference.Examples.system;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.truncation.ModalTruncation;

/** Integrators, singular E and sensitive filters. The figures are mpmath's. */
class AwkwardModelsTest {
  private static final Engine ENGINE = ReferenceEngine.withDigits(30);
  private static final List<Scalar> POINT = List.of(Scalar.parse("0.3+0.7i"));

  @ParameterizedTest
  @CsvSource({
    "narrow-digital-filter, true, 0.03188500628976469239388861, 1.004180100952492426474208, 0.9152250124561660215696334 0.5995624521308182260964804 0.2234686858096991033437056 0.03988078451965005803493992 0.002839588860849372455185117",
    "stiff-three-state, true, 0.02233835258043849227065068, 1.0, 0.5004975109497506556549147 0.0004975109497506556549146826 4.999999999969970104083524e-28",
    "integrator-plant, false, inf, inf, 0.01352192771835300821476839 0.0002531024021825308424300412 0.00002503012053553905719842881",
    "double-integrator-plant, false, inf, inf, 0.006690801677042955405516778 0.00008538902325518397372824661 0.000001190700298139379245024226",
    "free-free-masses, false, inf, inf, 0.06330947353748830778587586 0.06188317276825751397004579 0.002311966705672394657677633 0.002212196548686498801031231",
    "cancelled-integrator, false, 0.5400617248673216859138306, 0.6666666666666666666666667, 0.3168979698109995538799676 0.01643536352233377945336578",
    "index-one-descriptor, true, inf, 1.166666666666666666666667, 0.4098537448058352649401928 0.008462154962001955989430673 0.001649233101170554262956793",
    "digital-low-pass-4, true, 0.02265122520865234562211646, 0.9999523893372550080335585, 0.8659234575361450005131361 0.4829774042220324826915364 0.1294105589169936930097135 0.01238346914533438077408403"
  })
  void normsAndHankelValues(String name, boolean stable, String h2, String hinf, String values) {
    assertThat(ENGINE.analyze(model(name)).isStable()).isEqualTo(stable);
    casesOnWhichOtherToolsHaveFailed(name, h2, hinf, values);
  }

  @ParameterizedTest
  @CsvSource({
    "discrete-gramians, 1.642454002857506073884903, 2.301653413772496038045121, 1.928273295747540024559338 1.679238539942815689061466",
    "non-square, inf, 14.86606874731850552261201, 7.257266259685864836691813 0.2567265099329189841442738 0.008174595506150899066280795",
    "not-minimal, 1.154700538379251529018298, 2.0, 1.333333333333333333333333",
    "only-feedthrough, inf, 42.24000000000000198951966, ''",
    "discrete-h2-feedthrough, 1.126942766958464464641073, 1.299999999999999970394053, 0.5999999999999999407881054",
    "defective-pole, 1.414213562373095048801689, 4.0, 2.414213562373095048801689 0.4142135623730950488016887",
    "badly-scaled, 0.0007966156199843370497832363, 0.001324250586742372788080603, 0.0009239206315551778906519012 0.0003855747389815263377445178 0.0001151109704665742636673471 0.000008668430330960577465571227"
  })
  void casesOnWhichOtherToolsHaveFailed(String name, String h2, String hinf, String values) {
    Analysis analysis = ENGINE.analyze(model(name));
    assertNorm(analysis.h2Norm(), h2);
    assertNorm(analysis.hinfNorm(), hinf);
    String[] expected = values.isEmpty() ? new String[0] : values.split(" ", -1);
    List<Rational> found = analysis.hankelValues().significant();
    assertThat(found).hasSize(expected.length);
    IntStream.range(0, expected.length).forEach(i -> assertDigits(found.get(i), expected[i], 23));
  }

  private static void assertNorm(Rational found, String expected) {
    if (expected.equals("inf")) {
      assertThat(found).isEqualTo(Rational.INFINITY);
    } else {
      assertDigits(found, expected, 23);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "integrator-plant, 3, 1, 0.00005006024107107811439685762",
    "double-integrator-plant, 4, 2, 0.000002381400596278758490048452",
    "free-free-masses, 4, 2, 0.009048326508717786917417728"
  })
  void boundaryPolesAreKeptUnasked(String name, int order, int integrators, String bound) {
    Reduction truncated = ENGINE.reduce(model(name), BalancedTruncation.toOrder(order));
    assertDigits(truncated.details(BalancingDetails.class).errorBound(), bound, 23);
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(order),
            SingularPerturbation.toOrder(order),
            HankelApproximation.toOrder(order),
            PolynomialApproximation.toOrder(order),
            ModalTruncation.toOrder(order))) {
      Reduction result = ENGINE.reduce(model(name), request);
      assertThat(ENGINE.analyze(result.model()).poles())
          .hasSize(order)
          .filteredOn(Scalar::isZero)
          .hasSize(integrators);
      assertThat(result.notices())
          .singleElement()
          .asString()
          .contains("Kept " + integrators + " pole");
    }
  }

  @Test
  void anIndexOneModelHasPolesAndAGainAtInfinity() {
    Analysis analysis = ENGINE.analyze(model("index-one-descriptor"));
    assertDigits(analysis.poles().get(0).real(), "-4.430500874043060393667744", 23);
    assertDigits(analysis.poles().get(1).real(), "-3", 23);
    assertDigits(analysis.poles().get(2).real(), "-0.9028324592902729396655895", 23);
    assertDigits(analysis.valuesAt(List.of(Scalar.INFINITY)).get(0), matrix("1/3"), 30);
    LinearSystem reduced = ENGINE.reduce(model("index-one-descriptor"), Irka.toOrder(2)).model();
    assertDigits(reduced.d(), matrix("1/3"), 30);
    List<Scalar> mirrored = ENGINE.analyze(reduced).poles().stream().map(Scalar::negate).toList();
    assertDigits(
        ENGINE.analyze(reduced).valuesAt(mirrored).get(0), analysis.valuesAt(mirrored).get(0), 28);
  }

  @Test
  void improperModelsKeepTheirPolynomial() {
    LinearSystem system = model("improper-descriptor");
    Analysis analysis = ENGINE.analyze(system);
    assertThat(analysis.poles()).containsExactly(Scalar.of(-4), Scalar.of(-1));
    assertThat(List.of(analysis.h2Norm(), analysis.hinfNorm())).containsOnly(Rational.INFINITY);
    Reduction result = ENGINE.reduce(system, Irka.toOrder(2));
    assertThat(result.order()).isEqualTo(2);
    assertThat(result.model().states()).isEqualTo(4);
    assertDigits(
        ENGINE.analyze(result.model()).valuesAt(POINT).get(0), analysis.valuesAt(POINT).get(0), 30);
    assertThat(ENGINE.analyze(model("pid-controller")).poles()).containsExactly(Scalar.ZERO);
  }

  @Test
  void hiddenCopiesOfAnUnstablePoleAreDropped() {
    LinearSystem system = model("unstable-column");
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(2),
            HankelApproximation.toOrder(2),
            new MinimalRealization())) {
      Analysis reduced = ENGINE.analyze(ENGINE.reduce(system, request).model());
      assertThat(reduced.poles()).containsExactly(Scalar.of(-2), Scalar.of(1));
      assertDigits(
          reduced.valuesAt(POINT).get(0), ENGINE.analyze(system).valuesAt(POINT).get(0), 30);
    }
    for (Request request : List.of(BalancedTruncation.toOrder(2), ModalTruncation.toOrder(3))) {
      Reduction result = ENGINE.reduce(system, request);
      Projection bases = result.projection().orElseThrow();
      assertDigits(product(bases.z().transpose(), bases.v()), Matrix.identity(result.order()), 30);
      assertDigits(
          product(bases.z().transpose(), product(system.a(), bases.v())), result.model().a(), 30);
    }
  }

  @Test
  void theBoundaryAllowsForRoundingEntryByEntry() {
    Matrix b = matrix("1; 0");
    Matrix c = matrix("0 1");
    Matrix rigid = Matrix.ofRows(new double[] {-0.3, 0.1}, new double[] {-0.9, 0.1 + 0.2});
    assertThat(ENGINE.analyze(LinearSystem.of(rigid, b, c)).hankelValues().values()).isEmpty();
    Matrix slow = Matrix.ofRows(new double[] {-1e-14, 0}, new double[] {0.7, -0.3});
    assertThat(ENGINE.analyze(LinearSystem.of(slow, b, c)).isStable()).isTrue();
    Analysis straddling =
        ENGINE.analyze(system("1e-80 0 0; 0 -1e-80 0; 0 0 -1", "1; 1; 1", "1 1 1"));
    assertThat(straddling.hasBoundaryPole()).isFalse();
    Analysis undamped = ENGINE.analyze(Examples.transferFunction("1", "1 1 2 2"));
    assertThat(undamped.peakGain().gain()).isEqualTo(Rational.INFINITY);
    assertDigits(
        undamped.peakGain().frequency().multiply(undamped.peakGain().frequency()), "2", 29);
  }

  @Test
  void aRigidBodyModeThatCancelsButForRoundingLeavesTheNormsFinite() {
    // Two masses on a spring, pushed at one; the output is the stretch, 1/(s² + 0.2s + 0.6).
    Matrix a =
        Matrix.ofRows(
            new double[] {0, 0, 1, 0},
            new double[] {0, 0, 0, 1},
            new double[] {-0.3, 0.1 + 0.2, -0.1, 0.1},
            new double[] {0.3, -0.3, 0.1, -0.1});
    LinearSystem system = LinearSystem.of(a, matrix("0; 0; 1; 0"), matrix("1 -1 0 0"));
    assertThat(ENGINE.analyze(system).hasBoundaryPole()).isTrue();
    assertDigits(ENGINE.analyze(system).h2Norm(), Rational.of(Math.sqrt(1 / 0.24)), 13);
    assertThat(
            ENGINE
                .reduce(system, BalancedTruncation.toOrder(2))
                .details(BalancingDetails.class)
                .keptStates())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"1e8, 1", "1, 1e4"})
  void thePolynomialEquationGivesGloversModelAtAnyRates(double slowest, double ratio) {
    int n = 9;
    IntFunction<Scalar> rate = i -> Scalar.of(slowest * (i + 1) * Math.pow(ratio, i));
    LinearSystem lags =
        LinearSystem.of(
            Matrix.of(n, n, (i, j) -> i == j ? rate.apply(i).negate() : Scalar.ZERO),
            Matrix.of(n, 1, (i, j) -> rate.apply(i)),
            Matrix.of(1, n, (i, j) -> Scalar.of(Math.pow(-0.5, j))));
    List<Scalar> point = List.of(rate.apply(0));
    for (int order = 1; order <= 2; order++) {
      LinearSystem found = ENGINE.reduce(lags, PolynomialApproximation.toOrder(order)).model();
      LinearSystem glover = ENGINE.reduce(lags, HankelApproximation.toOrder(order)).model();
      assertDigits(
          ENGINE.analyze(found).valuesAt(point).get(0),
          ENGINE.analyze(glover).valuesAt(point).get(0),
          27);
    }
  }

  /** The springs leave one pole exactly at 0, and the rounded dampers move its twin to 10⁻¹⁷. */
  @Test
  void aHalfRoundedRigidBodyModeCanBeStoredInDouble() {
    Matrix a =
        Matrix.ofRows(
            new double[] {0, 0, 1, 0},
            new double[] {0, 0, 0, 1},
            new double[] {-2, 2, -0.3, 0.1 + 0.2},
            new double[] {2, -2, 0.3, -0.3});
    LinearSystem system = LinearSystem.of(a, matrix("0; 0; 1; 0"), matrix("0 1 0 1"));
    LinearSystem model = ENGINE.reduce(system, BalancedTruncation.toOrder(4)).model();
    UnaryOperator<Matrix> rounded =
        x ->
            Matrix.of(x.rows(), x.columns(), (i, j) -> Scalar.of(x.get(i, j).real().doubleValue()));
    LinearSystem stored =
        LinearSystem.of(
            rounded.apply(model.a()), rounded.apply(model.b()), rounded.apply(model.c()));
    assertDigits(
        ENGINE.analyze(stored).valuesAt(POINT).get(0),
        ENGINE.analyze(system).valuesAt(POINT).get(0),
        13);
  }

  @Test
  void aTripleIntegratorThatRoundingHasScatteredPeaksAtZero() {
    // A tenth of [2 2 −2; 5 1 −3; 1 5 −3], whose cube is zero.
    Matrix a =
        Matrix.ofRows(
            new double[] {0.2, 0.2, -0.2},
            new double[] {0.5, 0.1, -0.3},
            new double[] {0.1, 0.5, -0.3});
    PeakGain peak =
        ENGINE.analyze(LinearSystem.of(a, matrix("1; 0; 0"), matrix("0 1 0"))).peakGain();
    assertThat(peak).isEqualTo(new PeakGain(Rational.INFINITY, Rational.ZERO));
  }

  @Test
  void refusalsNameTheCause() {
    LinearSystem singular = system("1 1; 1 1", "1; 0", "1 0").withE(matrix("1 1; 0 0"));
    assertThatThrownBy(() -> ENGINE.analyze(singular).poles())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("singular for every s");
    assertThatThrownBy(
            () -> ENGINE.reduce(system("0 1; 0 0", "0; 1", "1 0"), BalancedTruncation.toOrder(1)))
        .hasMessageContainingAll("Order 1", "boundary", "at least 2");
    assertThatThrownBy(() -> ENGINE.reduce(model("index-two-descriptor"), Irka.toOrder(4)))
        .hasMessageContainingAll("4 states", "3 finite poles");
    assertThatThrownBy(() -> ENGINE.reduce(model("free-free-masses"), Irka.toOrder(2)))
        .hasMessageContaining("needs a stable system");
    LinearSystem whole = ENGINE.reduce(model("index-two-descriptor"), Irka.toOrder(3)).model();
    assertDigits(
        ENGINE.analyze(whole).valuesAt(POINT).get(0),
        ENGINE.analyze(model("index-two-descriptor")).valuesAt(POINT).get(0),
        30);
  }
}
