package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.oracle.spi.ShellText;

/** The adapters in examples/ work under the real audit. */
class AdaptersTest {
  private static final String OCTAVE = "octave-cli --norc --no-history";

  /** Debian's packages are for this interpreter, whichever is first on the path. */
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path scratch;

  private static void needs(String probe) throws IOException, InterruptedException {
    Process shell = new ProcessBuilder("sh", "-c", probe + " >/dev/null 2>&1").start();
    Assumptions.assumeTrue(shell.waitFor() == 0, "needs: " + probe);
  }

  private static String octave(String method) throws IOException, InterruptedException {
    needs(OCTAVE + " --eval 'pkg load control'");
    return OCTAVE + " ../examples/octave/reduce.m " + method;
  }

  private Run audit(String flags, String adapter) {
    return Run.of(scratch, "audit --save @cases " + flags, "--command", adapter + " {in} {out}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "spa", "hna"})
  void octaveHoldsInBothKindsOfTime(String method) throws Exception {
    Run run = audit("--tries 2 --time both --method " + method, octave(method)).expect(0);

    assertThat(run.out()).contains("continuous", "discrete");
  }

  @Test
  void octavesTruncationIsNoSingularPerturbation() throws Exception {
    Run run = audit("--tries 1 --max-states 3 --siso --method spa", octave("bt")).expect(1);

    assertThat(run.out()).containsPattern("steady-state-gain-kept +0 +0 +1");
  }

  @Test
  void pythonHoldsInBothKindsOfTime() throws Exception {
    needs(PYTHON + " -c 'import scipy'");

    Run run =
        audit("--tries 3 --time both --method bt", PYTHON + " ../examples/python/reduce.py")
            .expect(0);

    assertThat(run.out()).contains("continuous", "discrete");
  }

  /** The jar is built after the tests, so their class path stands in for it. */
  @Test
  void javaHolds() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String adapter =
        ShellText.quote(java)
            + " -cp "
            + ShellText.quote(System.getProperty("java.class.path"))
            + " ../examples/java/Reduce.java";

    assertThat(audit("--tries 1 --method bt", adapter).expect(0).out()).contains("Verdict: holds");
  }
}
