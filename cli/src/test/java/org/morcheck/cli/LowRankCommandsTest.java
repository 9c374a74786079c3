package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flag {@code --gramians}, and what the commands say of low-rank ones. */
class LowRankCommandsTest {
  private static final String ROD = " gallery:heat-rod-10 --gramians low-rank ";

  @TempDir Path scratch;

  @Test
  void infoGivesTheLeadingValuesAndTheResiduals() throws IOException {
    Run run = Run.of(scratch, "info" + ROD + "--json").expect(0);
    assertThat(run.err()).contains("leading values only");
    assertThat(run.json().keys())
        .contains("stable", "h2", "hinf", "hsv", "hsvFloor", "residuals")
        .doesNotContain("poles");
    assertThat(Run.of(scratch, "info" + ROD + "--only poles").expect(2).err()).contains("no poles");
  }

  @Test
  void aResultIsCalledAnEstimateAndHeldToTwelveDigits() {
    Run run =
        Run.of(scratch, "reduce" + ROD + "--method bt --tolerance 1e-4 --out @r.mat").expect(0);
    assertThat(run.err()).contains("estimate");
    assertThat(run.out()).contains("residuals");
    assertThat(Run.of(scratch, "verify" + ROD + "@r.mat --method bt").expect(0).out())
        .contains("held to 12 digits", "sampled");
  }

  @Test
  void anUnknownFormIsRefused() {
    assertThat(Run.of(scratch, "info gallery:heat-rod-10 --gramians thin").expect(2).err())
        .contains("auto, dense or low-rank");
  }
}
