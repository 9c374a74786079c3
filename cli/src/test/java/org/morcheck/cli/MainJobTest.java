package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.reports.spi.JsonObject;
import org.morcheck.testing.SharedFiles;

/** Reducing, checking and verifying, as a user does it. */
class MainJobTest {
  @TempDir Path folder;

  private Run run(String line, String... more) {
    return Run.of(folder, line, more);
  }

  @Test
  void theCdPlayerIsReducedCheckedAndReported() throws IOException {
    String model = SharedFiles.require("models/CDplayer.mat").toString();
    JsonObject result =
        run(
                "reduce --method bt --order 20 --check --out @cd20.mat --report @cd20.html --json",
                model)
            .expect(0)
            .json();
    assertThat(result.text("verdict")).isEqualTo("holds");
    assertThat(result.figure("hinfError").toString(8)).isEqualTo("0.76310576");
    assertThat(ModelFiles.read(folder.resolve("cd20.mat")).states()).isEqualTo(20);
    String page = Files.readString(folder.resolve("cd20.html"));
    assertThat(page)
        .contains("0.76310576", "Hankel singular values", "upper bound")
        .doesNotContain("NaN", "src=", "href=", "<script");
    assertThat(Pattern.compile("<svg").matcher(page).results().count()).isGreaterThanOrEqualTo(4);
  }

  /** SciPy's square-root truncation and a refined sweep give 6.025112344e-4. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "reference"})
  void theBuildingHasItsKnownError(String engine) throws IOException {
    String model = SharedFiles.require("models/build.mat").toString();
    JsonObject result =
        run("reduce --method bt --order 10 --check --json --digits 20 --engine " + engine, model)
            .expect(0)
            .json();
    assertThat(result.figure("hinfError").toString(10)).isEqualTo("0.0006025112344");
  }

  @Test
  void verifyTellsTheMethodsApart() throws IOException {
    run("reduce gallery:butterworth-6 --method spa --order 3 --out @reduced.json").expect(0);
    run("verify gallery:butterworth-6 @reduced.json --method spa").expect(0);
    Run wrong = run("verify gallery:butterworth-6 @reduced.json --method bt").expect(1);
    assertThat(wrong.out())
        .containsPattern("matches-reference +violated .* at ω = ")
        .endsWith("Verdict: violated\n");
  }

  @Test
  void aProjectionMethodCanSaveItsBases() {
    run("reduce gallery:butterworth-6 --method spa --order 3 --out @reduced.mat --projection @bases.mat")
        .expect(2);
    assertThat(folder).isEmptyDirectory();
    run("reduce gallery:butterworth-6 --method bt --order 3 --projection @bases.mat").expect(0);
    assertThat(ModelFiles.readMatrix(folder.resolve("bases.mat"), "Z").map(Matrix::shape))
        .contains("6×3");
  }

  @Test
  void aResultIsHeldToThePrecisionThatItClaims() throws IOException {
    run("reduce gallery:butterworth-6 --method bt --order 3 --engine reference --digits 30 --out @exact.json")
        .expect(0);
    run("verify gallery:butterworth-6 @exact.json --method bt --engine reference --digits 30")
        .expect(0);
    run("verify gallery:butterworth-6 @exact.json --method bt --engine reference --digits 80")
        .expect(1);
    run("convert @exact.json --out @rounded.mat").expect(0);
    assertThat(
            run("verify gallery:butterworth-6 @rounded.mat --method bt --engine reference --json")
                .expect(0)
                .json()
                .text("heldTo"))
        .isEqualTo("double");
  }

  @Test
  void theFastEngineWritesNumbersAndTheReferenceStrings() throws IOException {
    Files.writeString(folder.resolve("lag.json"), "{\"num\": [1], \"den\": [1, 3]}");
    assertThat(run("info @lag.json --json").expect(0).out())
        .containsPattern("\"hinf\" : 0.33333333333333\\d+,")
        .contains("\"stable\" : true");
    assertThat(
            run("info @lag.json --json --engine reference --digits 40")
                .expect(0)
                .json()
                .text("hinf"))
        .startsWith("0." + "3".repeat(40));
    assertThat(run("info @lag.json --json --only hsv").expect(0).out())
        .contains("hsvFloor")
        .doesNotContain("hinf", "poles");
  }

  @Test
  void anUnstableModelHasNoFiniteNormButAPeakGain() throws IOException {
    Files.writeString(folder.resolve("grows.json"), "{\"num\": [1], \"den\": [1, -0.5]}");
    Run info = run("info @grows.json --json").expect(0);
    assertThat(info.json().text("hinf")).isEqualTo("inf");
    assertThat(info.json().figure("linf").toString(12)).isEqualTo("2");
    assertThat(info.err()).contains("--dt");
  }

  @Test
  void aFileNameStaysTextOnThePage() throws IOException {
    Path model =
        Files.writeString(folder.resolve("<b>&x.json"), "{\"num\": [1], \"den\": [1, 3, 2]}");
    run("reduce --method bt --order 0 --report @page.html", model.toString()).expect(0);
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("&lt;b&gt;&amp;x.json")
        .doesNotContain("<b>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"A": [[-1, 0]], "B": [[1]], "C": [[1]]}                           | --order 1                | 2 | square
      {"A": [["NaN"]], "B": [[1]], "C": [[1]]}                           | --order 1                | 2 | NaN
      {"A": [[-1, 0], [0, -1]], "B": [[1], [1]], "C": [[1, 1]]}          | --order 2                | 2 | minimal
      {"num": [1, -1, 1], "den": [1, 1, 1]}                              | --order 1                | 4 | repeated
      {"num": [1], "den": [1, 1, 0]}                                     | --order 0                | 2 | boundary
      {"A": [[-1]], "B": [[1]], "C": [[1]], "E": [[0]]}                  | --order 1                | 2 | singular
      {"A": [["-1+2i"]], "B": [[1]], "C": [[1]]}                         | --order 1                | 2 | reference
      {"num": [1], "den": [1, -1, 0.25]}                                 | --order 1                | 2 | --dt
      {"num": [1], "den": [1, 3, 2]}                                     | --order -1               | 2 | 0 or more
      {"num": [1], "den": [1, 3, 2]}                                     | --tolerance nan          | 2 | not a number
      {"num": [1], "den": [1, 3, 2]}                                     | --order 1 --tolerance 1  | 2 | not both
      {"num": [1], "den": [1, 3, 2]}                                     | --digits 5               | 2 | needs --order
      {"num": [1], "den": [1, 3, 2]}                                     | --order 1 --engine quick | 2 | fast or reference
      {"num": [1], "den": [1, 3, 2]}                                     | --order 1 --report x.pdf | 2 | .html
      """)
  void badInputGetsAMessageAndNoFile(String model, String flags, int exitCode, String cause)
      throws IOException {
    Files.writeString(folder.resolve("model.json"), model);
    Run run =
        run("reduce @model.json --method bt --check --out @out.mat --json " + flags)
            .expect(exitCode);
    assertThat(run.err()).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(run.json().text("error")).contains(cause);
    assertThat(folder.resolve("out.mat")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "reference"})
  void aModelTooLargeForTheEngineIsRefused(String engine) {
    assertThat(
            run("reduce gallery:heat-rod-200000 --method bt --order 5 --gramians dense --engine "
                    + engine)
                .expect(2)
                .err())
        .contains("200000");
  }
}
