package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.morcheck.fast.Examples.ENGINE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.Target;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.testing.SharedFiles;

class BenchmarkModelsTest {

  private static LinearSystem model(String name) {
    LinearSystem system = ModelFiles.read(SharedFiles.require("models/" + name + ".mat"));
    return name.equals("heat-disc") ? system.withSampleTime(Rational.ONE) : system;
  }

  @ParameterizedTest
  @CsvSource({"build, 1e-13", "pde, 1e-13", "CDplayer, 1e-13", "heat-cont, 5e-11"})
  void hankelValuesMatchTheTruthAndTheFloorIsHonest(String name, double limit) throws IOException {
    double[] truth =
        Files.readAllLines(SharedFiles.require("truth/" + name + ".hsv")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    HankelValues found = ENGINE.analyze(model(name)).hankelValues();
    double floor = found.floor().doubleValue();
    for (int k = 0; k < found.values().size(); k++) {
      double value = found.values().get(k).doubleValue();
      double exact = k < truth.length ? truth[k] : 0;
      assertThat(value).isCloseTo(exact, within(limit * truth[0]));
      assertThat(value).isCloseTo(exact, within(value > floor ? 0.2 * exact : floor));
    }
    assertThat(floor).isLessThan(1e-13 * truth[0]);
  }

  /** SciPy gives 6.025112344e-4 for build. */
  @ParameterizedTest
  @CsvSource({"CDplayer, 20, 0.76310576, 5e-9", "build, 10, 6.0251123e-4, 5e-12"})
  void truncationErrsByThePublishedAmount(String name, int order, double error, double lastPlace) {
    LinearSystem system = model(name);
    LinearSystem reduced = ENGINE.reduce(system, BalancedTruncation.toOrder(order)).model();
    assertThat(Examples.distance(system, reduced)).isCloseTo(error, within(lastPlace));
  }

  @ParameterizedTest
  @CsvSource({
    "build, 47",
    "pde, 6",
    "CDplayer, 60",
    "heat-cont, 8",
    "heat-disc, 6",
    "iss, 30",
    "tline, 33",
    "LF10, 10",
    "rail_371, 30"
  })
  void realModelsReduceWithinTheirBounds(String name, int order) {
    LinearSystem system = model(name);
    for (Request request :
        List.of(BalancedTruncation.toOrder(order), SingularPerturbation.toOrder(order))) {
      Examples.assertWithinBounds(system, ENGINE.reduce(system, request));
    }
  }

  /** H(0) = Σ 1/(k(k + 1)) telescopes. */
  @Test
  void largeSparseModelsHaveValuesWithoutADenseCopy() {
    int n = 20_000;
    int[] places = IntStream.range(0, n).toArray();
    double[] poles = IntStream.range(0, n).mapToDouble(k -> -(k + 1.0) * (k + 2)).toArray();
    Matrix ones = RealMatrix.of(n, 1, (i, j) -> 1).toMatrix();
    Analysis analysis =
        ENGINE.analyze(
            LinearSystem.of(
                SparseMatrix.ofTriplets(n, n, places, places, poles, null),
                ones,
                ones.transpose()));
    List<Matrix> values = analysis.valuesAt(List.of(Scalar.ZERO, Scalar.INFINITY));
    assertThat(values.get(0).get(0, 0).real().doubleValue())
        .isCloseTo(n / (n + 1.0), within(1e-13));
    assertThat(values.get(1).isZero()).isTrue();
  }

  @Test
  void theLargestDenseModelReduces() {
    Reduction reduction = ENGINE.reduce(model("rail_1357"), BalancedTruncation.toOrder(40));
    List<Rational> kept = ENGINE.analyze(reduction.model()).hankelValues().values();
    for (int k = 0; k < 40; k++) {
      assertThat(kept.get(k).doubleValue())
          .isCloseTo(
              reduction
                  .details(BalancingDetails.class)
                  .hankelValues()
                  .values()
                  .get(k)
                  .doubleValue(),
              withinPercentage(1e-6));
    }
  }

  @Tag("long")
  @Test
  void theLargeRailIsReducedByEveryKrylovMethod() {
    LinearSystem rail = model("rail_79841");
    Scalar point = Scalar.of(1e-3);
    Function<LinearSystem, ComplexMatrix> nearby =
        system ->
            ComplexMatrix.of(ENGINE.krylov().moments(system, Scalar.of(1e-3, 2e-4), 1).get(0));
    ComplexMatrix expected = nearby.apply(rail);
    for (Request request :
        List.of(
            PadeViaLanczos.toOrder(70).at(point),
            Arnoldi.toOrder(70).at(point),
            new RationalInterpolation(List.of(new RationalInterpolation.Point(point, 10))))) {
      LinearSystem reduced = ENGINE.reduce(rail, request).model();
      assertThat(reduced.states()).isEqualTo(70);
      assertThat(nearby.apply(reduced).minus(expected).norm()).isLessThan(1e-6 * expected.norm());
    }
  }

  @Test
  void basesThatDoubleCannotHoldAreNotOffered() {
    assertThat(ENGINE.reduce(model("MNA_1"), PadeViaLanczos.toOrder(90)).projection()).isEmpty();
    assertThat(ENGINE.reduce(model("heat-cont"), PadeViaLanczos.toOrder(9)).projection())
        .isPresent();
  }

  @Test
  void aCircuitWithSingularEIsReducedWithinItsBound() {
    LinearSystem circuit = model("MNA_1");
    List<Scalar> points =
        IntStream.rangeClosed(4, 28).mapToObj(k -> Scalar.of(0, Math.pow(10, k / 2.0))).toList();
    List<ComplexMatrix> values =
        points.stream().map(point -> Examples.valueAt(circuit, point)).toList();
    Target target = Target.tolerance(Rational.ONE);
    for (Request request :
        List.of(
            new BalancedTruncation(target, Rational.ZERO),
            new HankelApproximation(target, Rational.ZERO, Feedthrough.OPTIMAL))) {
      Reduction reduction = ENGINE.reduce(circuit, request);
      double bound = ((Rational) reduction.details().summary().get("errorBound")).doubleValue();
      assertThat(reduction.order()).isLessThan(200);
      for (int k = 0; k < points.size(); k++) {
        assertThat(
                Examples.valueAt(reduction.model(), points.get(k))
                    .minus(values.get(k))
                    .spectralNorm())
            .isLessThan(bound);
      }
    }
  }

  @Test
  void warnsOnlyWhereRoundingExceedsTheBound() {
    assertThat(ENGINE.reduce(model("tline"), BalancedTruncation.toOrder(41)).notices())
        .singleElement()
        .asString()
        .contains("likely to exceed the errorBound");
    assertThat(ENGINE.reduce(model("tline"), BalancedTruncation.toOrder(30)).notices()).isEmpty();
  }
}
