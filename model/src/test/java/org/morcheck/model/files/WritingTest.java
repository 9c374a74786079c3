package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.matrix;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.AtomicFiles;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sparse;

class WritingTest {
  @TempDir Path folder;

  private LinearSystem throughFile(LinearSystem system, String name) {
    ModelFiles.write(system, folder.resolve(name));
    return ModelFiles.read(folder.resolve(name));
  }

  private List<String> fileNames() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.mat", "x.json", "x.mtx", "my model.MAT"})
  void everyKindOfSystemComesBackAndReplacesTheLast(String name) {
    Matrix wave = matrix("-1+2i 0; 0.5 -3");
    List<LinearSystem> systems =
        List.of(
            Samples.MODEL,
            LinearSystem.of(wave.toSparse(), wave, Matrix.zeros(1, 2)),
            LinearSystem.of(
                Matrix.zeros(0, 0), Matrix.zeros(0, 3), Matrix.zeros(2, 0), matrix("1 2 3; 4 5 6")),
            LinearSystem.of(Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0)),
            LinearSystem.of(matrix("-1"), matrix("1 2"), matrix("3; 4; 5")));
    systems.forEach(system -> assertThat(throughFile(system, name)).isEqualTo(system));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.mat", "x.json", "x.mtx"})
  void doublesComeBackBitForBitInAnyLocale(String name) {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(
                    -0.0,
                    Double.MIN_VALUE,
                    Double.MIN_NORMAL,
                    -Double.MAX_VALUE,
                    Double.parseDouble("2e23")),
                new Random(1)
                    .longs(5000)
                    .mapToDouble(Double::longBitsToDouble)
                    .filter(Double::isFinite))
            .toArray();
    LinearSystem system = LinearSystem.of(matrix("-1"), Matrix.ofRows(values), matrix("1"));
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(Arrays.equals(throughFile(system, name).b().realParts(), values))
            .as(tag)
            .isTrue();
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void jsonKeepsEveryDigitOfTheReference() throws IOException {
    String digits = "-0." + "123456789".repeat(30);
    LinearSystem system =
        LinearSystem.of(matrix(digits), matrix("1/3"), matrix("2"))
            .withSampleTime(Rational.of(1, 10));
    assertThat(throughFile(system, "x.json")).isEqualTo(system);
    Path file = folder.resolve("x.json");
    assertThat(Files.readString(file)).contains("[2.0]", "\"formatVersion\": 1");
    ModelFiles.write(system, file, Precision.ofDigits(270));
    assertThat(Files.readString(file)).contains("[\"" + digits + "\"]", "[\"2\"]");
    ModelFiles.write(system, file, Precision.DOUBLE);
    assertThat(Files.readString(file)).contains("[0.3333333333333333]", "\"dt\": 0.1");
  }

  @Test
  void anotherLibraryFindsDenseVariablesAndTheVersion() throws IOException {
    Path file = folder.resolve("x.mat");
    LinearSystem system = LinearSystem.of(Matrix.identity(2), matrix("1; 2"), matrix("3 4"));
    ModelFiles.writeDense(system, Map.of("order", matrix("1")), file);
    try (Mat5File read = Mat5.readFromFile(file.toFile())) {
      assertThat(read.getEntries())
          .extracting(MatFile.Entry::getName)
          .containsExactly("A", "B", "C", "D", "dt", "order");
      assertThat(read.getEntries()).noneMatch(entry -> entry.getValue() instanceof Sparse);
      assertThat(read.getMatrix("C").getDouble(0, 1)).isEqualTo(4);
      assertThat(read.getDescription()).contains("morcheck format 1");
    }
    Files.writeString(
        file,
        Files.readString(file, StandardCharsets.ISO_8859_1).replace("format 1", "format 2"),
        StandardCharsets.ISO_8859_1);
    assertRefused(() -> ModelFiles.read(file), "newer morcheck");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.mat", "x.mtx"})
  void aFailureHalfWayLeavesTheOldModelAndNothingElse(String name) throws IOException {
    throughFile(Samples.MODEL, name);
    List<String> before = fileNames();
    assertRefused(
        () -> throughFile(LinearSystem.of(matrix("-1"), matrix("1"), matrix("1e400")), name),
        "beyond the range of double");
    assertThat(ModelFiles.read(folder.resolve(name))).isEqualTo(Samples.MODEL);
    assertThat(fileNames()).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void replacingAFileKeepsLinksToItAndItsPermissions() throws IOException {
    Path target =
        Files.setPosixFilePermissions(
            Samples.write(folder.resolve("target"), "old"),
            PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    AtomicFiles.writeString(link, "new");
    assertThat(target).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-------");
  }

  @Test
  void whatCannotBeWrittenIsRefusedBeforehand() throws IOException {
    assertRefused(() -> ModelFiles.checkWritable(folder.resolve("x.xlsx")), ".mat, .json or .mtx");
    assertRefused(() -> ModelFiles.checkWritable(folder.resolve("absent/x.mat")), "no folder");
    Path taken = Files.createDirectory(folder.resolve("x.mat"));
    assertRefused(() -> ModelFiles.checkWritable(taken), "is a folder");
    assertRefused(
        () -> ModelFiles.checkWritable(Samples.write(folder.resolve("x.mtx"), "")),
        "would hide it");
    assertRefused(
        () ->
            ModelFiles.writeMatrices(
                Map.of("../A", matrix("1")), folder.resolve("y.mtx"), Precision.DOUBLE),
        "cannot name");
    assertRefused(
        () ->
            ModelFiles.writeMatrices(
                Map.of("A", Matrix.identity(80_000)), folder.resolve("y.json"), Precision.DOUBLE),
        "keeps it sparse");
    assertThat(fileNames()).containsExactlyInAnyOrder("x.mat", "x.mtx");
  }

  /** Ends its JVM in the middle of a write, through the hooks that Ctrl-C runs. */
  static final class Interrupted {
    public static void main(String[] file) {
      AtomicFiles.write(
          Path.of(file[0]),
          out -> {
            out.write(new byte[1 << 17]);
            System.exit(0);
          });
    }
  }

  @Test
  void anInterruptedWriteLeavesNoDraft() throws Exception {
    Path file = Samples.write(folder.resolve("kept.json"), "old");
    Samples.run(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Interrupted.class.getName(),
            file.toString()));
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(file);
    }
    assertThat(file).hasContent("old");
  }
}
