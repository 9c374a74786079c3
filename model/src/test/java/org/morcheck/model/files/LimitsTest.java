package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;

class LimitsTest {
  private static final String BANNER = "%%MatrixMarket matrix ";

  @TempDir Path folder;

  /** Prints the size or the error of each file, in a JVM of its own. */
  static final class SmallHeap {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          Path path = Path.of(file);
          System.out.println(
              "rows "
                  + (file.matches(".*\\.(mat|zip|tgz|json)")
                          ? ModelFiles.read(path).a()
                          : ModelFiles.readMatrix(path, notice -> {}))
                      .rows());
        } catch (BadInputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private Path write(String name, String text) {
    return Samples.write(folder.resolve(name), text);
  }

  /** Returns a MAT file whose A claims a size that its bytes do not have. */
  private Path claiming(int size) throws IOException {
    Path file = folder.resolve(size + ".mat");
    ModelFiles.write(Samples.MODEL, file);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    return Samples.write(file, bytes.putInt(160, size).putInt(164, size).array());
  }

  private Path tridiagonal(int states) {
    int[] entries = IntStream.range(1, 3 * states - 1).toArray();
    Matrix a =
        SparseMatrix.ofTriplets(
            states,
            states,
            Arrays.stream(entries).map(entry -> entry / 3 + entry % 3 - 1).toArray(),
            Arrays.stream(entries).map(entry -> entry / 3).toArray(),
            Arrays.stream(entries).mapToDouble(entry -> entry % 3 == 1 ? -2 : 1).toArray(),
            null);
    Path file = folder.resolve("rod.mat");
    ModelFiles.write(LinearSystem.of(a, Matrix.zeros(states, 1), Matrix.zeros(1, states)), file);
    return file;
  }

  /** Returns 100 × 100 transfer functions, each of which is small. */
  private Path transferMatrix(int degree) {
    String table = "3";
    for (int copies : new int[] {degree + 1, 100, 100}) {
      table = "[" + (table + ",").repeat(copies - 1) + table + "]";
    }
    return write(degree + ".json", "{\"num\": " + table + ", \"den\": " + table + "}");
  }

  /** Gzip streams may be joined, so a long one is cheap to make. */
  private Path bomb(String name, String start, String repeated) throws IOException {
    byte[] piece =
        Samples.gzip(
            repeated.repeat((1 << 20) / repeated.length()).getBytes(StandardCharsets.UTF_8));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(Samples.gzip(start.getBytes(StandardCharsets.UTF_8)));
      for (int megabyte = 0; megabyte < 500; megabyte++) {
        out.write(piece);
      }
    }
    return folder.resolve(name);
  }

  @Test
  void aSmallHeapHoldsAMillionStatesAndRefusesTooMuchBeforeAllocating() throws Exception {
    Map<Path, String> outcomes = new LinkedHashMap<>();
    outcomes.put(tridiagonal(1_000_000), "rows 1000000");
    outcomes.put(claiming(2_000_000_000), "rows or columns; the limit");
    outcomes.put(claiming(40_000), "entries; the limit");
    outcomes.put(claiming(10_000), "-Xmx");
    outcomes.put(write("array", BANNER + "array real general\n10000 10000\n1\n"), "-Xmx");
    outcomes.put(write("entries", BANNER + "coordinate real general\n9 9 200000000\n"), "-Xmx");
    outcomes.put(write("columns", BANNER + "coordinate real general\n9 40000000 0\n"), "-Xmx");
    outcomes.put(
        write(
            "octave",
            "# name: A\n# type: diagonal matrix\n# rows: 40000000\n# columns: 40000000\n"),
        "-Xmx");
    outcomes.put(write("exponents", "{\"A\": [" + "\"1e99999\",".repeat(20_000) + "1]}"), "-Xmx");
    outcomes.put(transferMatrix(30), "-Xmx");
    outcomes.put(transferMatrix(40), "-Xmx");
    outcomes.put(bomb("zeros", "{\"A\": [", "0,"), "-Xmx");
    outcomes.put(bomb("line", "1", "0"), "longer than the limit");

    outcomes.put(bomb("rows", "", "0 0 0\n"), "-Xmx");
    outcomes.put(write("wide", "0 ".repeat(8_000_000)), "-Xmx");
    outcomes.put(
        bomb("comments", BANNER + "array real general\n", "%" + " ".repeat(1000) + "\n"),
        "decompresses to more");
    outcomes.put(write("fields", "t\n3 1 1 1\nRUA 9 9 200000000 0\n"), "-Xmx");
    outcomes.put(write("triplets.mtx", "1 40000000 1.5\n"), "-Xmx");
    outcomes.put(bomb("packed.mat", " ".repeat(124) + "\0\1IM", "\0"), "Unpack it first");
    outcomes.put(
        bomb("tail.tgz", Files.readString(Samples.fixture("set.tar")), "\0"),
        "decompresses to more");
    byte[] comments = Files.readAllBytes(folder.resolve("comments"));
    outcomes.put(
        Samples.zip(
            folder.resolve("set.zip"), Map.of("A.mtx", comments, "B.txt", new byte[] {'1'})),
        "decompresses to more");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName()));
    outcomes.keySet().forEach(file -> command.add(file.toString()));
    assertThat(Samples.run(command))
        .zipSatisfy(
            List.copyOf(outcomes.values()),
            (line, expected) -> assertThat(line).contains(expected));
  }

  @Test
  void nestingNamesAndNumbersAreBounded() {
    assertRefused(
        () -> ModelFiles.read(write("name.json", "{\"" + "n".repeat(501) + "\": 1}")),
        "name is longer");
    assertRefused(
        () -> ModelFiles.read(write("deep.json", "{\"A\": " + "[".repeat(100_000))),
        "nesting depth");
    assertRefused(
        () ->
            ModelFiles.read(
                write(
                    "deep.txt", "# name: s\n# type: scalar struct\n# length: 1\n".repeat(10_000))),
        "nest deeper");
    assertRefused(
        () -> ModelFiles.read(write("many.txt", "# name: s\n# type: bool\n1\n".repeat(100_001))),
        "100000 variables");
    assertRefused(
        () ->
            ModelFiles.read(
                write("long.json", "{\"B\": 1, \"A\": \"" + "7".repeat(60_000) + "\"}")),
        "longer than the limit");
  }
}
