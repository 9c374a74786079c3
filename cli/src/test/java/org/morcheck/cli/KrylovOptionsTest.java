package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KrylovOptionsTest {
  private static final String ROD = "gallery:heat-rod-12";

  private static Run reduce(Path scratch, String flags) {
    return Run.of(scratch, "reduce " + ROD + " --method " + flags);
  }

  @ParameterizedTest
  @CsvSource({
    "awe --order 2, awe",
    "pvl --order 3 --point 1+2i, pvl --point 1+2i",
    "pvl --order 3 --plain-projection --no-look-ahead --no-rebiorthogonalize, pvl --plain-projection",
    "pvl --order 4 --filter gallery:butterworth-2 --stabilize, pvl --filter gallery:butterworth-2 --stabilize",
    "arnoldi --order 3 --point -0.5, arnoldi --point -0.5",
    "rational --point 2i:2 --point 0, rational --point -2i:2 --point 0",
    "irka --order 2 --convergence 1e-6 --max-iterations 99, irka --convergence 1e-6"
  })
  void aWrittenModelPassesVerification(String flags, String claim, @TempDir Path scratch) {
    assertThat(reduce(scratch, flags + " --out @small.mat --json").expect(0).out())
        .contains("smallestPivot", "unstablePoles");
    Run.of(scratch, "verify " + ROD + " @small.mat --method " + claim).expect(0);
  }

  @Test
  void verifyHoldsAModelToThePointItIsTold(@TempDir Path scratch) {
    reduce(scratch, "pvl --order 2 --out @small.json").expect(0);
    assertThat(
            Run.of(scratch, "verify " + ROD + " @small.json --method pvl --point 5")
                .expect(1)
                .out())
        .contains("at s = 5");
  }

  @ParameterizedTest
  @CsvSource({
    "pvl --order 2 --point 1 --point 2, 2, one --point",
    "pvl --order 2 --point 1:2, 2, without a count",
    "pvl --order 2 --point here, 2, not a number",
    "pvl --order 0, 2, at least 1",
    "pvl --tolerance 1e-3, 2, does not take --tolerance",
    "awe --order 2 --stabilize, 2, does not take --stabilize",
    "rational, 2, needs --point",
    "rational --point 1:x, 2, whole number",
    "rational --point 1:0, 2, at least 1",
    "irka --order 2 --convergence 2, 2, between 0 and 1",
    "irka --order 2 --max-iterations 1, 4, has not converged"
  })
  void refusalsNameTheirCause(String flags, int exitCode, String cause, @TempDir Path scratch) {
    assertThat(reduce(scratch, flags).expect(exitCode).err()).contains(cause);
  }

  @Test
  void momentsAreThoseOfTheGeometricSeries(@TempDir Path scratch) throws IOException {
    Files.writeString(scratch.resolve("lag.json"), "{\"num\": [1], \"den\": [1, 2]}");
    assertThat(Run.of(scratch, "moments @lag.json --count 3").expect(0).out())
        .containsSubsequence("0.5", "-0.25", "0.125");
    assertThat(
            Run.of(scratch, "moments @lag.json --point inf --count 3 --engine reference --json")
                .expect(0)
                .out())
        .isEqualToIgnoringWhitespace(
            "{\"point\": \"inf\", \"moments\": [[[\"1\"]], [[\"-2\"]], [[\"4\"]]]}");
    assertThat(Run.of(scratch, "moments @lag.json --point -2").expect(2).err())
        .contains("is a pole");
    assertThat(Run.of(scratch, "moments @lag.json --count 0").expect(2).err())
        .contains("at least 1");
  }
}
