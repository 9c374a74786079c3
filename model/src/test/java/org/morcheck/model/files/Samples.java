package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** The model that every fixture holds, and ways to make small files. */
final class Samples {
  static final LinearSystem MODEL =
      LinearSystem.of(
              Matrix.ofRows(new double[][] {{-1, 0.1, 0}, {0, -2, 1.0 / 3}, {1e-300, 0, -3}}),
              matrix("1 0; 0 2; 3 4"),
              matrix("1 0 5"),
              matrix("0 7"))
          .withE(matrix("1 0 0; 0 2 0; 0 0 4"))
          .withSampleTime(Rational.of(1, 4));

  private Samples() {}

  /** Returns the exact matrix written as "1 2; 3 4". */
  static Matrix matrix(String text) {
    List<String[]> rows =
        Stream.of(text.split(";", -1)).map(row -> row.strip().split(" ", -1)).toList();
    return Matrix.of(
        rows.size(), rows.get(0).length, (row, column) -> Scalar.parse(rows.get(row)[column]));
  }

  static Path fixture(String name) {
    try {
      return Path.of(Objects.requireNonNull(Samples.class.getResource(name), name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path file, byte[] bytes) {
    try {
      // Some file systems flush a file that is truncated and rewritten, which is slow.
      Files.deleteIfExists(file);
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static Path zip(Path file, Map<String, byte[]> members) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue());
      }
    }
    return file;
  }

  static Matrix variable(Path file, String name) {
    return ModelFiles.readMatrix(file, name).orElseThrow();
  }

  static void assertRefused(Runnable action, String reason) {
    assertThatThrownBy(action::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  /** Runs a program to a good end, and returns the lines of its standard output. */
  static List<String> run(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertThat(process.waitFor()).as("exit code of %s", command).isZero();
    return lines;
  }
}
