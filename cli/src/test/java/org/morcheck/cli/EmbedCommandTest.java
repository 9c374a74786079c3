package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;

/** The embed command, and the flags of modal truncation. */
class EmbedCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeModels() throws IOException {
    write("h", "'A': [[-1, 0], [0, -2]], 'B': [[1], [1]], 'C': [[1, 1]]");
    write("mode", "'num': [1], 'den': [1, 1]");
    write("lag", "'num': [1], 'den': [1, 3, 2]");
    write("other", "'num': [-1], 'den': [1, 3]");
    write(
        "mimo",
        "'A': [[-1, 1, 0], [0, -2, 1], [0, 0, -5]], 'B': [[1, 0], [0, 1], [1, 2]], 'C': [[1, 0, 1], [0, 1, 3]]");
  }

  private void write(String name, String members) throws IOException {
    Files.writeString(folder.resolve(name + ".json"), "{" + members.replace('\'', '"') + "}");
  }

  private Run run(String line) {
    return Run.of(folder, line);
  }

  private Matrix read(String file, String name) {
    return ModelFiles.readMatrix(folder.resolve(file), name).orElseThrow();
  }

  private static String compact(Run run) {
    return run.out().replaceAll("\\s", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "reference"})
  void aCancelledPoleIsNamedAndTheBasesAreWritten(String engine) {
    Run run =
        run("embed @h.json @mode.json --out @bases.mat --basis --json --engine " + engine)
            .expect(0);
    assertThat(compact(run).replace("\"", ""))
        .contains("verdict:holds", "points:[]", "real:true")
        .containsPattern("sharedPoles:\\[-(1|0\\.99999)");
    assertThat(read("bases.mat", "Z").realParts())
        .containsExactly(new double[] {1, 0}, within(1e-7));
    assertThat(read("bases.mat", "V").realParts())
        .containsExactly(new double[] {1, 0}, within(1e-7));
    assertThat(read("bases.mat", "Vfull").shape()).isEqualTo("2×2");
  }

  @Test
  void complexPointsAreListedAndDrawn() throws IOException {
    Run run =
        run("embed @lag.json @other.json --out @bases.json --report @page.html --engine reference")
            .expect(0);
    assertThat(run.out())
        .contains("-2+1i", "-2-1i", "interpolation point", "condition", "Verdict: holds");
    assertThat(read("bases.json", "V").isReal()).isFalse();
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("interpolation points", "poles of the reduced model");
  }

  @Test
  void theReportOfAReductionDrawsThePlaneToo() throws IOException {
    run("reduce @h.json --method bt --order 1 --report @page.html").expect(0);
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("Poles and interpolation points");
  }

  @Test
  void whatDoubleCannotDoIsUndecidedAndWritesNothing() throws IOException {
    write("fast", "'A': [[-1e12]], 'B': [[1e6]], 'C': [[1e6]]");
    assertThat(compact(run("embed @h.json @fast.json --out @bases.mat --json").expect(3)))
        .contains("\"verdict\":\"undecided\"", "--enginereference");
    assertThat(folder.resolve("bases.mat")).doesNotExist();
    run("embed @h.json @fast.json --engine reference").expect(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'num': [1, 1], 'den': [1, 3]                 | feedthroughs differ",
        "'num': [1], 'den': [1, 1, 1]                 | lower degree",
        "'A': [[-3]], 'B': [[0]], 'C': [[1]]          | reduced model is not minimal",
        "'A': [[-3]], 'B': [[1]], 'C': [[1]], 'E': [[0]] | E is singular",
        "'A': [[-3]], 'B': [[1, 1]], 'C': [[1]]       | inputs"
      })
  void aPairOutsideTheTheoremIsRefusedWithTheReason(String reduced, String reason)
      throws IOException {
    write("bad", reduced);
    assertThat(run("embed @h.json @bad.json").expect(2).err()).contains(reason);
  }

  @Test
  void flagsThatWouldBeIgnoredAreRefused() {
    assertThat(run("embed @h.json @mode.json --order 1").expect(2).err()).contains("--method");
    assertThat(run("embed @h.json @mode.json --basis").expect(2).err()).contains("--out");
    assertThat(run("reduce @h.json --method modal --order 1 --region re>-2").expect(2).err())
        .contains("--region");
    assertThat(run("reduce @h.json --method modal --region real>2").expect(2).err())
        .contains("re>-2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "modal"})
  void aMimoTruncationIsRecognised(String method) {
    run("reduce @mimo.json --order 2 --out @reduced.json --method " + method).expect(0);
    assertThat(run("embed @mimo.json @reduced.json").expect(0).out())
        .containsPattern("method +" + method);
    run("embed @mimo.json @reduced.json --engine reference").expect(0);
  }

  @Test
  void anotherMimoModelNeedsItsMethod() {
    run("reduce @mimo.json --method pvl --point 1 --order 2 --out @reduced.json").expect(0);
    assertThat(run("embed @mimo.json @reduced.json").expect(4).err())
        .contains("does not apply", "--method");
    run("embed @mimo.json @reduced.json --method pvl --point 1").expect(0);
    run("embed @mimo.json @reduced.json --method pvl --point 7").expect(4);
  }

  @Test
  void failedInterlacingRulesOutEveryProjection() throws IOException {
    write("scalar", "'A': [[-1, 0], [0, -1]], 'B': [[1, 0], [0, 1]], 'C': [[1, 0], [0, 1]]");
    write("moved", "'A': [[-3]], 'B': [[1, 0]], 'C': [[1], [0]]");
    assertThat(run("embed @scalar.json @moved.json").expect(1).out())
        .containsPattern("interlacing +violated");
  }

  @Test
  void verifyLeavesTheChoiceOfModesToTheToolUnlessTold() {
    run("reduce @h.json --method modal --region re<-1.5 --out @weak.json --check").expect(0);
    run("verify @h.json @weak.json --method modal").expect(0);
    assertThat(run("verify @h.json @weak.json --method modal --dominant").expect(1).out())
        .containsPattern("dominance +violated");
    run("verify @h.json @weak.json --method modal --region abs<1.5").expect(1);
    run("verify @h.json @other.json --method modal").expect(1);
  }
}
