package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * H = 1/(s + 1) has P = Q = σ = 1/2, the H2 norm √½ and the H∞ norm 1. With D = 1 its H2 norm is
 * infinite.
 */
class VerifyAnalysisTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hsv      | 0 | {"hsv": [0.5]}                 | 0 | holds
      hsv      | 0 | {"hsv": [0.25]}                | 1 | violated
      h2       | 0 | {"h2": 0.7071067811865476}     | 0 | holds
      h2       | 0 | {"h2": "inf"}                  | 1 | violated
      h2       | 1 | {"h2": "inf"}                  | 0 | holds
      hinf     | 1 | {"hinf": 2}                    | 0 | holds
      hinf     | 1 | {"hinf": 1.9999}               | 1 | violated
      poles    | 0 | {"poles": [-1]}                | 0 | holds
      poles    | 0 | {"poles": ["-1+1i"]}           | 1 | violated
      gramians | 0 | {"P": [[0.5]], "Q": [[0.5]]}   | 0 | holds
      gramians | 0 | {"P": [[0.5]], "Q": [[1]]}     | 1 | violated
      gramians | 0 | {"P": [[0.5]]}                 | 2 | no variable Q
      hinf     | 0 | {"hinf": [1, 1]}               | 2 | one real number
      hinf     | 0 | {"hinf": "-inf"}               | 2 | hinf
      """)
  void aResultFileIsJudged(String method, int d, String result, int exitCode, String printed)
      throws IOException {
    Files.writeString(
        scratch.resolve("lag.json"),
        "{\"A\": [[-1]], \"B\": [[1]], \"C\": [[1]], \"D\": [[" + d + "]]}");
    Files.writeString(scratch.resolve("result.json"), result);

    Run run = Run.of(scratch, "verify @lag.json @result.json --method " + method).expect(exitCode);

    assertThat(run.out() + run.err()).contains(printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hsv", "h2", "hinf", "poles"})
  void whatInfoPrintsHolds(String method) throws IOException {
    Files.writeString(
        scratch.resolve("info.json"),
        Run.of(scratch, "info gallery:butterworth-3 --json").expect(0).out());

    Run.of(scratch, "verify gallery:butterworth-3 @info.json --method " + method).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hsv", "h2", "hinf", "poles", "gramians", "minreal"})
  void theFastEnginePassesAnAudit(String method) {
    Run.of(scratch, "audit --tries 4 --max-states 4 --time both --save @cases --method " + method)
        .expect(0);
  }
}
