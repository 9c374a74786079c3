package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.fixture;
import static org.morcheck.model.files.Samples.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * Files as release f017ff6 wrote them. They are never written again: whatever a user stored must
 * open whole, and without a notice.
 */
class FormatVersionOneTest {
  private final List<String> notices = new ArrayList<>();

  private LinearSystem read(String name) {
    LinearSystem system =
        ModelFiles.read(
            fixture("format-1").resolve(name), ReadOptions.defaults().withNotices(notices::add));
    assertThat(notices).isEmpty();
    return system;
  }

  @ParameterizedTest
  @ValueSource(strings = {"mat", "json", "mtx"})
  void denseSparseComplexAndStaticModelsOpenInEveryFormat(String format) {
    assertThat(read("dense." + format))
        .isEqualTo(read("sparse." + format))
        .isEqualTo(Samples.MODEL);
    assertThat(read("complex." + format))
        .isEqualTo(LinearSystem.of(matrix("0 1; -2+0.5i -3"), matrix("0; 1"), matrix("0 1; 2i 1")));
    assertThat(read("static." + format))
        .isEqualTo(
            LinearSystem.of(
                Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), matrix("2")));
  }

  @Test
  void exactEntriesStayExact() {
    assertThat(read("exact.json"))
        .isEqualTo(
            LinearSystem.of(matrix("-1/3"), matrix("0.1"), matrix("1/7+2i"))
                .withSampleTime(Rational.of(1, 10)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bases.mat", "bases.json", "bases.mtx"})
  void basesOpenByName(String name) {
    // Modal truncation of diag(−1, −100) keeps the first state, up to its scale.
    Path file = fixture("format-1").resolve(name);
    Matrix z = Samples.variable(file, "Z");
    Matrix v = Samples.variable(file, "V");
    assertThat(z.get(0, 0).multiply(v.get(0, 0))).isEqualTo(Scalar.ONE);
    assertThat(List.of(z.get(1, 0), v.get(1, 0))).containsOnly(Scalar.ZERO);
  }
}
