package org.morcheck.reports.internal.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.reports.internal.site.Published.Grade.NOISE;
import static org.morcheck.reports.internal.site.Published.Grade.RIGHT;
import static org.morcheck.reports.internal.site.Published.Grade.TOO_SMALL;
import static org.morcheck.reports.internal.site.Published.Grade.WRONG;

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
    assertThat(figures.get(1).findings()).contains("frequency 2.4, with 0.4 for 0.384615");
  }

  @Test
  void saysWhatIsTooLargeToCompare() {
    Benchmark large = saved(LAG, Map.of("hsv", column(0.5)), 3);
    assertThat(large.published()).isEmpty();
    assertThat(large.notes()).singleElement().asString().contains("more than 3 states");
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
