package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morcheck.model.Method;

class ProofCommandTest {
  private static final String FILTER = "gallery:butterworth-3";

  @TempDir Path scratch;

  private Run run(String line) {
    return Run.of(scratch, line);
  }

  @Test
  void aProofIsAboutTheFileThatWasWritten() throws IOException {
    String reduce =
        "reduce "
            + FILTER
            + " --method bt --order 1 --engine reference --digits 25 --prove @p.json --out ";
    String check = "check-proof @p.json --model " + FILTER + " --reduced ";
    assertThat(run(reduce + "@r.json --report @page.html").expect(0).out())
        .contains("It is proved that the H∞ error is within it.");
    assertThat(Files.readString(scratch.resolve("page.html")))
        .contains("Proved figures", "hinfError");
    run(check + "@r.json").expect(0);

    run(reduce + "@r.mat").expect(0);
    run(check + "@r.mat").expect(0);
    assertThat(run(check + "@r.json").expect(1).out()).contains("not about");
    run("check-proof @p.json --model gallery:butterworth-4").expect(1);

    assertThat(
            run("verify " + FILTER + " @r.mat --method bt --prove @v.json --json").expect(0).out())
        .containsPattern("\"errorWithinBound\" ?: ?true")
        .contains("No bases");
    run("check-proof @v.json").expect(0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void eachMethodHasItsOwnPromisesProved(Method method) throws IOException {
    String flags =
        switch (method) {
          case HNA_SUB -> " --level 0.3";
          case RATIONAL -> " --point 1";
          case ARNOLDI -> " --order 1 --point 1";
          case WEIGHTED -> " --order 1 --input-weight @m.json";
          case NEHARI, MINREAL -> "";
          default -> " --order 1";
        };
    Files.writeString(scratch.resolve("m.json"), "{\"num\": [1, 7, 8], \"den\": [1, 4, 3]}");

    String printed =
        run("reduce @m.json --prove @p.json --method " + method + flags).expect(0).out();

    assertThat(!printed.contains("Not proved: errorBound"))
        .isEqualTo(method.toString().matches("bt|spa|hna.*"));
    assertThat(printed.contains("momentError["))
        .isEqualTo(method.toString().matches("spa|awe|pvl|arnoldi|rational|irka"));
  }

  @Test
  void aFalseClaimGives1AndDamageGives2() throws IOException {
    assertThat(run("info " + FILTER + " --only hinf --prove @p.json").expect(0).out())
        .doesNotContain("hsv");
    Path file = scratch.resolve("p.json");
    String proof = Files.readString(file);

    Files.writeString(
        file, proof.replaceFirst("\"upper\":\"1\\.0+1\"", "\"upper\":\"0.9999999999999999999\""));
    assertThat(run("check-proof @p.json --json").expect(1).out()).contains("hinf may be higher");
    Files.writeString(file, proof.replace("\"version\":1", "\"version\":2"));
    assertThat(run("check-proof @p.json").expect(2).err()).contains("only version 1");
    Files.writeString(file, proof.substring(0, proof.length() / 2));
    assertThat(run("check-proof @p.json").expect(2).err()).contains("damaged");
  }

  @Test
  void whatCannotBeProvedIsListed() throws IOException {
    Files.writeString(scratch.resolve("m.json"), "{\"num\": [1], \"den\": [1, 0]}");
    assertThat(run("info @m.json --only poles --prove @p.json").expect(0).out())
        .contains("Not proved: unstablePoles. A pole lies on");
    assertThat(run("check-proof @p.json").expect(1).out()).contains("claims nothing");
  }

  @Test
  void aProofReplacesNoOtherFile() {
    String reduce = "reduce " + FILTER + " --method bt --order 1 --out @r.json --prove ";
    assertThat(run(reduce + "@r.json").expect(2).err()).contains("same file");
    assertThat(run(reduce + "@p.mat").expect(2).err()).contains(".json");
    assertThat(scratch).isEmptyDirectory();
  }
}
