package org.morcheck.prover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.prover.ProvedFigures.Figure;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.testing.SharedFiles;

/** Enclosures of figures that have closed forms, or were computed in ball arithmetic. */
class ProverTest {
  private static final String GOLDEN = "1.6180339887498948482045868343656";

  /** Rows are parted by semicolons. */
  static Matrix matrix(String text) {
    List<String[]> rows =
        Arrays.stream(text.split(";", -1)).map(row -> row.split(" ", -1)).toList();
    return Matrix.of(rows.size(), rows.get(0).length, (i, j) -> Scalar.parse(rows.get(i)[j]));
  }

  static LinearSystem system(String a, String b, String c) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c));
  }

  /** H(z) = (z² + 1)/z³. */
  private static LinearSystem fir() {
    return system("0 0 0;1 0 0;0 1 0", "1;0;0", "1 0 1").withSampleTime(Rational.ONE);
  }

  private static ProvedFigures proveReduction(LinearSystem system, Request request) {
    Reduction reduction = ReferenceEngine.withDigits(30).reduce(system, request);
    return Prover.create().prove(system, reduction.model(), request, reduction::projection);
  }

  private static void assertEncloses(ProvedFigures proof, String quantity, String value) {
    assertThat(proof.get(quantity)).as("%s, with %s", quantity, proof.unproved()).isPresent();
    Figure figure = proof.get(quantity).orElseThrow();
    Rational exact = Rational.parse(value);
    assertThat(exact).as(quantity).isBetween(figure.lower(), figure.upper());
    assertThat(figure.upper().subtract(figure.lower()))
        .isLessThanOrEqualTo(
            exact.signum() == 0
                ? Rational.parse("1e-40")
                : exact.multiply(Rational.parse("1e-15")));
  }

  @Test
  void discreteTime() {
    ProvedFigures proof = proveReduction(fir(), BalancedTruncation.toOrder(2));
    assertEncloses(proof, "hsv[1]", GOLDEN);
    assertEncloses(proof, "hsv[2]", "1");
    assertEncloses(proof, "h2", "1.4142135623730950488016887242097");
    assertEncloses(proof, "hinf", "2");
    assertEncloses(proof, "errorBound", "1.2360679774997896964091736687313");
    assertThat(proof.isErrorWithinBound()).contains(true);
    assertThat(proof.get("truncation[A]").orElseThrow().upper())
        .isLessThan(Rational.parse("1e-27"));
    assertThat(proof.unproved()).isEmpty();
  }

  @Test
  void hiddenStatesAndAnE() {
    ProvedFigures proof =
        Prover.create()
            .prove(
                system("-3 0 0;0 -2 1;0 0 -5", "6;1;0", "1 0 1")
                    .withE(matrix("3 0 0;0 1/7 1;0 0 1")));
    assertEncloses(proof, "hsv[1]", "1");
    assertEncloses(proof, "hsv[2]", "0");
    assertEncloses(proof, "hinf", "2");
  }

  @Test
  void aComplexSystemMayPeakAtANegativeFrequency() {
    ProvedFigures proof = Prover.create().prove(system("-2-3i", "1i", "4"));
    assertEncloses(proof, "hsv[1]", "1");
    assertEncloses(proof, "h2", "2");
    assertEncloses(proof, "hinf", "2");
    assertThat(proof.get("hsv[2]")).isEmpty();
  }

  @Test
  void aPeakAtInfinity() {
    ProvedFigures proof = Prover.create().prove(system("-1", "1", "-1").withD(matrix("3")));
    assertEncloses(proof, "hinf", "3");
    assertThat(proof.unproved()).containsOnlyKeys("h2");
  }

  @Test
  void repeatedValuesCountOnceInTheLowerEndOfTheBound() {
    String unit = "1 0 0;0 1 0;0 0 1";
    ProvedFigures proof =
        proveReduction(system("-1 0 0;0 -4 0;0 0 -4", unit, unit), BalancedTruncation.toOrder(1));
    assertEncloses(proof, "hsv[3]", "1/8");
    assertEncloses(proof, "hinfError", "1/4");
    assertThat(proof.get("errorBound").orElseThrow().contains(Rational.parse("1/4"))).isTrue();
    assertThat(proof.isErrorWithinBound()).as("the error equals the bound").isEmpty();
  }

  @Test
  void theLevelIsPartOfTheBoundByEitherConstruction() {
    // The gramians are [1/2 1/3; 1/3 1/4], so the values are (9 ± √73)/24: 0.7310 and 0.0190.
    LinearSystem model = system("-1 0;0 -2", "1;1", "1 1");
    SuboptimalApproximation level = SuboptimalApproximation.atLevel(Rational.of(1, 2));
    for (Request request : List.of(level, new PolynomialApproximation(level))) {
      ProvedFigures proof = proveReduction(model, request);
      assertThat(proof.get("errorBound").orElseThrow().upper().toString(4)).startsWith("0.519");
      assertThat(proof.isErrorWithinBound()).contains(true);
    }
  }

  @Test
  void aWrongModelIsProvedToExceedTheBound() {
    ProvedFigures proof =
        Prover.create()
            .prove(
                system("-1 0;0 -9", "1;0.1", "1 0.1"),
                system("-1", "1", "-1"),
                BalancedTruncation.toOrder(1));
    assertThat(proof.isErrorWithinBound()).contains(false);
  }

  @Test
  void anExactModelHasAnErrorOfZero() {
    ProvedFigures proof =
        Prover.create()
            .prove(
                system("-1 0;0 -2", "1;1", "1 0"),
                system("-1", "2", "1/2"),
                BalancedTruncation.toOrder(1));
    List.of("hinfError", "hankelError", "h2Error", "errorBound")
        .forEach(quantity -> assertEncloses(proof, quantity, "0"));
  }

  @Test
  void anAllPassError() {
    ProvedFigures proof = proveReduction(fir(), new Nehari());
    assertEncloses(proof, "linfError", GOLDEN);
    assertEncloses(proof, "leastGainError", GOLDEN);
    assertThat(proof.unproved()).containsKeys("hinfError", "hankelError", "errorBound");
  }

  @Test
  void polesThatMirrorEachOther() {
    ProvedFigures proof = Prover.create().prove(system("0 1;1 0", "0;1", "1 0"));
    assertEncloses(proof, "unstablePoles", "1");
    assertEncloses(proof, "linf", "1");
    assertThat(proof.unproved()).containsOnlyKeys("hsv", "h2", "hinf");
  }

  @Test
  void aPoleOnTheBoundaryLeavesNoClaim() {
    ProvedFigures proof = Prover.create().prove(system("0 1;-2 0", "0;1", "1 0"));
    assertThat(proof.figures()).isEmpty();
    assertThat(proof.unproved()).containsOnlyKeys("unstablePoles", "hsv", "h2", "hinf");
    assertThat(proof.unproved().values()).allMatch(reason -> reason.contains("boundary"));
  }

  @Test
  void momentsNeedNoInvertibleE() {
    // H = 1/(s + 1) + 1 has the moments 2 and −1 at zero, and Ĥ = 4.5/(s + 2) has 9/4 and −9/8.
    LinearSystem model = system("-1 0;0 -1", "1;1", "1 1").withE(matrix("1 0;0 0"));
    ProvedFigures proof =
        Prover.create().prove(model, system("-2", "1", "4.5"), PadeViaLanczos.toOrder(1));
    assertEncloses(proof, "momentError[0](0,0)", "1/4");
    assertEncloses(proof, "momentError[1](0,0)", "1/8");
    assertThat(proof.unproved()).containsEntry("hinf", "E is singular.");
  }

  @Test
  void refusesALargeModelAtOnce() {
    LinearSystem large =
        LinearSystem.of(Matrix.identity(401), Matrix.zeros(401, 1), Matrix.zeros(1, 401));
    assertThatThrownBy(() -> Prover.create().prove(large))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("400");
  }

  @Test
  void enclosesTheValuesOfTheBuilding() throws IOException {
    enclosesTheValuesOf("build");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"pde", "CDplayer"})
  void enclosesTheValuesOf(String name) throws IOException {
    ProvedFigures proof =
        Prover.create()
            .only(true, false)
            .prove(ModelFiles.read(SharedFiles.require("models/" + name + ".mat")));
    List<String> truth = Files.readAllLines(SharedFiles.require("truth/" + name + ".hsv"));
    Rational least = Rational.parse(truth.get(0)).multiply(Rational.parse("1e-20"));
    for (int k = 1; k <= truth.size(); k++) {
      Rational value = Rational.parse(truth.get(k - 1));
      assertThat(proof.get("hsv[" + k + "]").orElseThrow().contains(value)).isTrue();
      if (value.compareTo(least) > 0) {
        assertEncloses(proof, "hsv[" + k + "]", truth.get(k - 1));
      }
    }
  }
}
