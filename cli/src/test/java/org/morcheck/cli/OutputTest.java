package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No result is lost, and no input. */
class OutputTest {
  private static final String MODEL = "{\"A\": [[-1, 0], [0, -100]], \"B\": [1, 1], \"C\": [1, 1]}";
  private static final String BT = " --method bt --order 1";

  @TempDir Path folder;

  @Test
  void aFullDiskOnStandardOutputIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    StringWriter err = new StringWriter();
    String[] args = {"info", "gallery:butterworth-2", "--only", "poles", "--json"};
    assertThat(
            CommandRunner.run(
                args, new PrintWriter(full, false, StandardCharsets.UTF_8), new PrintWriter(err)))
        .isEqualTo(2);
    assertThat(err.toString()).contains("Cannot write to standard output");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reduce @m.json --out @m.json" + BT,
        "reduce @m.json --out @link.json" + BT,
        "reduce @m.json --projection @m.json" + BT,
        "reduce @set --out @set.mtx" + BT,
        "reduce gallery:butterworth-4 --method pvl --order 2 --filter @m.json --out @m.json",
        "embed gallery:butterworth-4 @m.json --out @m.json",
        "verify gallery:butterworth-4 @m.json --method hsv --prove @m.json"
      })
  void aResultNeverReplacesAnInput(String line) throws IOException {
    Path model = Files.writeString(folder.resolve("m.json"), MODEL);
    Files.createSymbolicLink(folder.resolve("link.json"), model);
    Run.of(folder, "convert @m.json --out @set.mtx").expect(0);
    assertThat(Run.of(folder, line).expect(2).err()).contains("would replace the input");
    assertThat(model).hasContent(MODEL);
  }

  @Test
  void convertWorksInPlaceOnlyIfNothingIsLost() throws IOException {
    Files.writeString(folder.resolve("m.json"), MODEL);
    Run.of(folder, "convert @m.json --dt 0.5 --out @m.json").expect(0);
    assertThat(folder.resolve("m.json")).content().contains("0.5");
    Run.of(folder, "convert @m.json --matrix C=identity --out @m.json").expect(2);
    String workspace = MODEL.replace("}", ", \"measured\": [1, 2]}");
    Path file = Files.writeString(folder.resolve("w.json"), workspace);
    assertThat(Run.of(folder, "convert @w.json --out @w.json").expect(2).err())
        .contains("would replace the input");
    assertThat(file).hasContent(workspace);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 /* measured */", "-1.00000000000000000001", "\"-1/3\""})
  void convertKeepsTheCommentsAndDigitsOfItsInput(String pole) throws IOException {
    String text = "{\"A\": " + pole + ", \"B\": 1, \"C\": 1}";
    Path model = Files.writeString(folder.resolve("m.json"), text);
    Files.createSymbolicLink(folder.resolve("link.mat"), model);
    assertThat(Run.of(folder, "convert @m.json --out @link.mat").expect(2).err())
        .contains("would replace the input");
    assertThat(model).hasContent(text);
  }

  @Test
  void convertRewritesASetOnlyIfAllOfItIsRead() throws IOException {
    Run.of(folder, "convert gallery:heat-rod-3 --out @x.mtx").expect(0);
    Run.of(folder, "convert @x --dt 0.5 --out @x.mtx").expect(0);
    Path stray = Files.copy(folder.resolve("x.A.mtx"), folder.resolve("y.E.mtx"));
    Run.of(folder, "convert @. --out @y.mtx").expect(2);
    Files.writeString(
        folder.resolve("x.A.mtx"), Files.readString(stray).replaceFirst("\n", "\n% at 20 °C\n"));
    Run.of(folder, "convert @x --out @x.mtx").expect(2);
  }

  @Test
  void theVerdictIsPrintedThoughTheFileCannotBeWritten() throws IOException {
    Files.writeString(folder.resolve("m.json"), MODEL);
    // The name of the set is free, so the failure comes only after the work.
    Files.createDirectory(folder.resolve("r.B.mtx"));
    Run run = Run.of(folder, "reduce @m.json --check --json --out @r.mtx" + BT).expect(2);
    assertThat(run.out()).contains("\"holds\"").containsOnlyOnce("\"error\"");
    assertThat(run.err()).contains("Cannot write");
    assertThat(folder.resolve("r.A.mtx")).doesNotExist();
  }

  @Test
  void aModelThatIsJudgedAgainstItselfGetsANotice() throws IOException {
    Files.writeString(folder.resolve("m.json"), MODEL);
    assertThat(Run.of(folder, "verify @m.json @m.json --method bt").err())
        .contains("is the full model itself");
  }
}
