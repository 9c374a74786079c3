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
import org.morcheck.model.Rational;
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
