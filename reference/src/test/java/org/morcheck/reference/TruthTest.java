package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.testing.SharedFiles;

/** Hankel singular values against those that Arb computed to 40 digits. */
class TruthTest {
  private static final int DIGITS = 35;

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
