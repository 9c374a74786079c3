package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.testing.SharedFiles;

/** What info says where double precision falls short. The expected figures are from mpmath. */
class InfoCommandTest {
  private static final Map<String, String> FILTERS =
      Map.of(
          "narrow",
          """
    {"num": [9.514666331551989e-15, 4.757333165775994e-14, 9.514666331551988e-14,
             9.514666331551988e-14, 4.757333165775994e-14, 9.514666331551989e-15],
     "den": [1.0, -4.989833593835297, 9.959386034085439, -9.93915637708832,
             4.959489027575898, -0.9898850907374156], "dt": 1}
    """,
          "low-pass",
          """
    {"num": [3.7972444912957917e-13, 1.5188977965183167e-12, 2.2783466947774752e-12,
             1.5188977965183167e-12, 3.7972444912957917e-13],
     "den": [1.0, -3.9958953115928786, 5.987694356914537, -3.9877027689311326,
             0.9959037236155498], "dt": 1}
    """);

  @TempDir Path folder;

  private Run on(String model, String line) throws IOException {
    Files.writeString(folder.resolve("model.json"), model);
    return Run.of(folder, line);
  }

  /** Returns the JSON number that follows a key, or opens its list. */
  private static double number(String json, String key) {
    return Double.parseDouble(
        json.replaceFirst("(?s).*?\"" + key + "\" : (?:\\[ )?([-+.0-9E]+).*", "$1"));
  }

  @ParameterizedTest
  @CsvSource({
    "narrow, 0.03188500628976469, 1.004180100952492, 0.915225012456166",
    "low-pass, 0.02265122520865235, 0.999952389337255, 0.865923457536145"
  })
  void aDigitalFilterGetsRightFiguresOrHonestOnes(String name, double h2, double hinf, double hsv)
      throws IOException {
    Run plain = on(FILTERS.get(name), "info @model.json --json").expect(0);
    Run fast = on(FILTERS.get(name), "info @model.json --json --engine fast").expect(0);
    assertThat(plain.err()).contains("reference engine");
    assertThat(fast.err()).contains("few digits");
    assertThat(List.of(plain.out(), fast.out())).allMatch(out -> out.contains("\"stable\" : true"));
    String trusted = fast.out().substring(fast.out().indexOf("trustedDigits"));
    Map.of("h2", h2, "hinf", hinf, "hsv", hsv)
        .forEach(
            (key, truth) -> {
              assertThat(number(plain.out(), key)).isCloseTo(truth, withinPercentage(1e-12));
              assertThat(number(fast.out(), key))
                  .isCloseTo(truth, withinPercentage(100 / Math.pow(10, number(trusted, key))));
            });
  }

  @Test
  void aBenignModelStaysInDoubleWithoutANotice() throws IOException {
    Run run = on("{\"num\": [1], \"den\": [1, 3, 2]}", "info @model.json --json").expect(0);
    assertThat(run.err()).isEmpty();
    assertThat(number(run.out().substring(run.out().indexOf("trustedDigits")), "h2"))
        .isGreaterThan(12);
  }

  @Test
  void aPidControllerHasItsIntegratorAndInfiniteNorms() throws IOException {
    Run run = on("{\"num\": [1, 2, 3], \"den\": [1, 0]}", "info @model.json").expect(0);
    assertThat(run.out()).containsPattern("poles +0\n").containsPattern("hinf +inf");
    assertThat(run.err()).contains("stability boundary");
  }

  @Test
  void aDoubleIntegratorIsNotTakenForADiscreteModel() throws IOException {
    assertThat(
            on("{\"num\": [1], \"den\": [1, 0, 0]}", "reduce @model.json --method bt --order 1")
                .expect(2)
                .err())
        .contains("order 1", "at least 2")
        .doesNotContain("--dt");
  }

  @Test
  void aModelTooLargeForDenseFiguresGetsItsSize() {
    Run run =
        Run.of(folder, "info", SharedFiles.require("models/rail_79841.mat").toString()).expect(0);
    assertThat(run.out()).contains("79841");
    assertThat(run.err()).contains("left out");
  }
}
