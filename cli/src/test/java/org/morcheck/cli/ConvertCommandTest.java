package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.files.ModelFiles;

/** The convert command, and through it the flags that every command has for reading a model. */
class ConvertCommandTest {
  private static final String TWO_MODELS =
      "{\"full\": {\"A\": [[-1, 0], [0, -2]], \"B\": [1, 2], \"D\": 9}, \"other\": {\"A\": -1, \"B\": 1, \"C\": \"1/3\"}}";

  @TempDir Path folder;

  private final StringWriter messages = new StringWriter();

  private int convert(String model, String out, String... flags) {
    List<String> args =
        new ArrayList<>(List.of("convert", model, "--out", folder.resolve(out).toString()));
    args.addAll(List.of(flags));
    return CommandRunner.run(
        args.toArray(String[]::new), new PrintWriter(messages), new PrintWriter(messages));
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void flagsNameAndSupplyMatrices() throws IOException {
    int code =
        convert(
            write("two.json", TWO_MODELS),
            "x.mtx",
            "--matrix",
            "A=full.A",
            "--matrix",
            "B=identity",
            "--matrix",
            "c=" + write("c.csv", "3;4,5"),
            "--matrix",
            "D=0",
            "--dt",
            "0.5");
    assertThat(code).as("%s", messages).isZero();
    assertThat(ModelFiles.read(folder.resolve("x")))
        .isEqualTo(
            LinearSystem.of(
                    Matrix.ofRows(new double[][] {{-1, 0}, {0, -2}}),
                    Matrix.identity(2),
                    Matrix.ofRows(new double[] {3, 4.5}))
                .withSampleTime(Rational.of(1, 2)));
  }

  @Test
  void saysWhenItRounds() throws IOException {
    String model = write("two.json", TWO_MODELS);
    assertThat(convert(model, "x.json", "--matrix", "A=other.A")).isZero();
    assertThat(messages.toString()).doesNotContain("Rounded");
    assertThat(convert(model, "x.mat", "--matrix", "A=other.A")).isZero();
    assertThat(messages.toString()).contains("Rounded");
  }

  @ParameterizedTest
  @CsvSource({
    "--json, more than one model",
    "--matrix=Q=1, one of A",
    "--matrix=Ar=full.A, takes none",
    "--matrix=A=nothing, no variable nothing",
    "--matrix=A=./absent.csv, no such file",
    "--matrix=A=full.A --matrix=A=other.A, twice",
    "--matrix=A=full.A --dt=-1, sample time is -1"
  })
  void badInputWritesNothing(String flags, String reason) throws IOException {
    assertThat(convert(write("two.json", TWO_MODELS), "x.mat", flags.split(" ", -1))).isEqualTo(2);
    assertThat(messages.toString()).contains(reason);
    assertThat(folder.resolve("x.mat")).doesNotExist();
  }

  @Test
  void aBuiltInSystemTakesNoReadingFlags() {
    assertThat(convert("gallery:butterworth-4", "x.json")).isZero();
    assertThat(ModelFiles.read(folder.resolve("x.json")).states()).isEqualTo(4);
    assertThat(convert("gallery:butterworth-4", "y.json", "--dt", "1")).isEqualTo(2);
  }
}
