package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.model.files.Role;
import org.morcheck.testing.SharedFiles;

/** Hankel singular values against those that Arb computed to 40 digits. */
class TruthTest {
  private static final int DIGITS = 35;

  @Test
  @Tag("long")
  void aComplexModelMatchesItsPublishedValues() {
    Path file = SharedFiles.require("models/Orr-Som.mat");
    LinearSystem system =
        ModelFiles.read(file, ReadOptions.defaults().withIdentity(Role.B).withIdentity(Role.C));
    double[] published = ModelFiles.readMatrix(file, "hsv").orElseThrow().realParts();
    Arrays.sort(published);
    List<Rational> found = ReferenceEngine.withDigits(15).analyze(system).hankelValues().values();
    assertThat(found).hasSize(published.length);
    for (int i = 0; i < published.length; i++) {
      Examples.assertDigits(found.get(i), Rational.of(published[published.length - 1 - i]), 9);
    }
  }

  /** The heat equation of Chahlaoui and Van Dooren's collection is a formula, and needs no file. */
  @Test
  void theHeatEquationMatchesArb() {
    int n = 200;
    LinearSystem rod =
        LinearSystem.of(
            Matrix.of(
                n, n, (i, j) -> Scalar.of(i == j ? -808.02 : Math.abs(i - j) == 1 ? 404.01 : 0)),
            Matrix.of(n, 1, (i, j) -> Scalar.of(i == 66 ? 1 : 0)),
            Matrix.of(1, n, (i, j) -> Scalar.of(j == 132 ? 1 : 0)));
    List<String> truth =
        List.of(
            "3.255452787241975650789213391582842665637e-2",
            "4.565946866317578214122535604258048009345e-3",
            "1.919370543903024114306468150572843115443e-4",
            "1.153649275321231191009528246739508152241e-4",
            "1.488973599631888522176352638711740357393e-5",
            "1.968383046662519549551023303775805831899e-6",
            "1.944731513800127475420130599013305179682e-7",
            "6.086040194388661871924050542381560652364e-8");
    List<Rational> found = ReferenceEngine.withDigits(15).analyze(rod).hankelValues().values();
    for (int i = 0; i < truth.size(); i++) {
      Examples.assertDigits(found.get(i), truth.get(i), 15);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "pde", "CDplayer", "heat-cont"})
  void hankelValuesMatchArb(String name) throws IOException {
    LinearSystem system = ModelFiles.read(SharedFiles.require("models/" + name + ".mat"));
    List<Rational> truth =
        Files.readAllLines(SharedFiles.require("truth/" + name + ".hsv")).stream()
            .map(Rational::parse)
            .toList();
    HankelValues found = ReferenceEngine.withDigits(DIGITS).analyze(system).hankelValues();
    List<Rational> expected =
        new HankelValues(truth, truth.get(0).multiply(Rational.parse("1e-" + DIGITS)))
            .significant();
    assertThat(found.values()).hasSize(system.states());
    assertThat(found.significant()).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      Examples.assertDigits(found.values().get(i), expected.get(i), DIGITS);
    }
  }
}
