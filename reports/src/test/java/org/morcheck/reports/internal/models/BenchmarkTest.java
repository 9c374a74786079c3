package org.morcheck.reports.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.reports.internal.models.Published.Grade.NOISE;
import static org.morcheck.reports.internal.models.Published.Grade.RIGHT;
import static org.morcheck.reports.internal.models.Published.Grade.TOO_SMALL;
import static org.morcheck.reports.internal.models.Published.Grade.WRONG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.testing.SharedFiles;

class BenchmarkTest {
  /** H = 1/(s + 1), with three more states that the input does not reach. */
  private static final LinearSystem LAG =
      LinearSystem.of(
          Matrix.of(4, 4, (i, j) -> Scalar.of(i == j ? -1 - i : 0)),
          column(1, 0, 0, 0),
          column(1, 1, 1, 1).transpose());

  @TempDir Path folder;

  private static Matrix column(double... entries) {
    return Matrix.dense(entries.length, 1, entries);
  }

  private Benchmark saved(LinearSystem system, Map<String, Matrix> published, int limit) {
    Path file = folder.resolve("model.mat");
    ModelFiles.writeDense(system, published, file);
    return new Benchmark(file, limit);
  }

  @Test
  void gradesEachPublishedFigure() {
    Map<String, Matrix> published =
        Map.of(
            "hsv",
            column(0.5001, 1e-3, 1e-15, 1e-40),
            "w",
            column(0.75, 2.4),
            "mag",
            column(0.8, 0.4));
    List<Published> figures = saved(LAG, published, 4).published();
    assertThat(figures.get(0).grades()).containsExactly(RIGHT, WRONG, NOISE, TOO_SMALL);
    // |H| is 4/5 and 5/13.
    assertThat(figures.get(1).grades()).containsExactly(RIGHT, WRONG);
    assertThat(figures.get(1).findings()).contains("frequency 2.4; it is 0.4 for 0.384615");
  }

  @Test
  void aSmallErrorInALargeValueIsWrongInEitherOrder() {
    assertThat(saved(LAG, Map.of("hsv", column(0, 0.502)), 4).published().get(0).grades())
        .containsExactly(WRONG, TOO_SMALL);
  }

  @Test
  void saysWhenDoubleStandsInAndThenGradesOnlyWhatDoubleResolves() {
    Benchmark large = saved(LAG, Map.of("hsv", column(0.5, 1e-3, 1e-15)), 3);
    assertThat(large.published().get(0).grades()).containsExactly(RIGHT, WRONG, TOO_SMALL);
    assertThat(large.notes()).singleElement().asString().contains("more than 3 states");
    assertThat(large.precision()).isEqualTo("double");
  }

  @Test
  void findsValuesThatLeaveOutE() {
    // 1/(4s + 1) has σ = 1/2, and P = Q = 1/8.
    LinearSystem slow = LinearSystem.of(column(-1), column(1), column(1)).withE(column(4));
    Published values = saved(slow, Map.of("hsv", column(0.125)), 4).published().get(0);
    assertThat(values.grades()).containsExactly(WRONG);
    assertThat(values.remark()).contains("in place of PEᵀQE, 1 would be right");
  }

  @Test
  void takesOneColumnForTheLargestSingularValue() {
    // H = I/(s + 1) has the gain 4/5 at ω = 3/4, and its entries add up to twice that.
    LinearSystem twins =
        LinearSystem.of(
            Matrix.of(2, 2, (i, j) -> Scalar.of(i == j ? -1 : 0)),
            Matrix.identity(2),
            Matrix.identity(2));
    Published gain =
        saved(twins, Map.of("w", column(0.75), "mag", column(0.8)), 4).published().get(0);
    assertThat(gain.grades()).containsExactly(RIGHT);
    Published sum =
        saved(twins, Map.of("w", column(0.75), "mag", column(1.6)), 4).published().get(0);
    assertThat(sum.grades()).containsExactly(WRONG);
    assertThat(sum.remark()).contains("sum of all entries");
  }

  @Test
  void findsADiscreteResponseThatWasTakenOnTheAxis() {
    LinearSystem delay = LinearSystem.of(column(0.75), column(1), column(1));
    Benchmark model = saved(delay, Map.of("w", column(1), "mag", column(0.8)), 4);
    assertThat(model.notes()).singleElement().asString().contains("dt = 1");
    assertThat(model.published().get(0).grades()).containsExactly(WRONG);
    assertThat(model.published().get(0).remark()).contains("1 would be right");
  }

  @Test
  void readsNormsFromTheTableBesideTheModels() throws IOException {
    Files.writeString(
        folder.resolve(Benchmark.EXPECTED),
        "{\"model\": {\"hsv\": [\"0.5\"], \"h2\": 0.7071, \"hinf\": \"inf\"}}");
    assertThat(
            saved(LAG, Map.of(), 4).published().stream()
                .flatMap(figures -> figures.grades().stream()))
        .containsExactly(RIGHT, RIGHT, WRONG);
  }

  @Test
  void thePublishedValuesOfPdeEndInNoise() {
    // By Arb's 40-digit values, the twentieth is off by 0.3% and the twenty-second by 20%.
    Published values = new Benchmark(SharedFiles.require("models/pde.mat"), 100).published().get(0);
    assertThat(values.grades().subList(0, 20)).containsOnly(RIGHT);
    assertThat(values.grades().subList(21, 29)).containsOnly(NOISE);
  }
}
