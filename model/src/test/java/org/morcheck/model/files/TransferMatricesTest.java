package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.matrix;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.ExactValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/** The values at s = 7 and the McMillan degrees were worked out from the entries' formulas. */
class TransferMatricesTest {
  @TempDir Path folder;

  private LinearSystem read(String json) {
    return ModelFiles.read(Samples.write(folder.resolve("g.json"), json));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[[1],[2]],[[3],[1,1]]]     | [[[1,1],[1,2]],[[1,3],[1,5,6]]] | 3 | 1/8 2/9; 3/10 4/45
          [[[1],[2]],[[3],[6]]]       | [1,1]                           | 1 | 1/8 2/8; 3/8 6/8
          [[[1],[2]],[[3],[5]]]       | [1,0]                           | 2 | 1/7 2/7; 3/7 5/7
          [[[1],[1],[0]]]             | [[[1,1,0],[2,0],[1,9]]]         | 2 | 1/56 1/14 0
          [[1,2],[0,3]]               | [1,3,5]                         | 2 | 9/75; 3/75
          [[[1,2,3]]]                 | [[[1,0]]]                       | 3 | 66/7
          [[[1,0],[2,0]],[[3,1],[6,0]]] | [1]                           | 2 | 7 14; 22 42
          [[[1,0,0],[1,0]],[[1,0],1]] | [1]                             | 3 | 49 7; 7 1
          [[[1,0,0],0],[0,[1,0,1]]]   | [[1,[1]],[1,[1,1]]]             | 6 | 49 0; 0 50/8
          [[[1,0],[3,1,0]]]           | [1]                             | 3 | 7 154
          """)
  void polynomialsAreRealisedExactlyAndMinimally(String num, String den, int states, String value) {
    LinearSystem system = read("{\"num\": " + num + ", \"den\": " + den + "}");
    assertThat(system.states()).isEqualTo(states);
    assertThat(ExactValues.at(system, Scalar.of(7))).isEqualTo(matrix(value));
  }

  @Test
  void rootsMayBeNestedToo() {
    LinearSystem system =
        read(
            """
            {"zeros": [[[], [-3]]], "poles": [[["-1+1i", "-1-1i"], ["-1-1i", "-1+1i"]]], "gain": [[2, 1]]}
            """);
    assertThat(system.states()).isEqualTo(2);
    assertThat(ExactValues.at(system, Scalar.of(7))).isEqualTo(matrix("2/65 10/65"));
  }

  @Test
  void tablesOfDifferentSizesAreRefused() {
    assertRefused(
        () -> read("{\"num\": [[[1],[2]]], \"den\": [[[1,1]],[[1,2]]]}"),
        "num is 1×2 but den is 2×1");
  }
}
