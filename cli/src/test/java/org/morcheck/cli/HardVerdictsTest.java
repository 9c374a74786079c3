package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Wrong models that a lenient judge passes, and right ones that a strict one doubts. */
class HardVerdictsTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvFileSource(resources = "/verdicts/cases.csv", numLinesToSkip = 1)
  void getsARightExitCode(String model, String flags, String right) throws URISyntaxException {
    Path original = Path.of(getClass().getResource("/verdicts/" + model).toURI());
    Path reduced = original.resolveSibling(model.replaceFirst("\\.model\\..*", ".reduced.json"));
    Run run = Run.of(scratch, "verify " + flags, original.toString(), reduced.toString());
    assertThat(right.split(" ", -1)).as(run.out() + run.err()).contains("" + run.exitCode());
  }
}
