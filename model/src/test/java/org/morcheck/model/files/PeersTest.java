package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.SparseMatrix;
import org.morcheck.testing.SharedFiles;

/** Holds the readers to what SciPy and h5py read, and has SciPy and Octave load what is written. */
class PeersTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  private record Listed(Path file, String name, Matrix matrix) {
    static Listed parse(String line) {
      String[] fields = line.split("\t", -1);
      List<String[]> entries =
          Arrays.stream(fields).skip(4).map(entry -> entry.split(" ", -1)).toList();
      return new Listed(
          Path.of(fields[0]),
          fields[1],
          SparseMatrix.ofTriplets(
              Integer.parseInt(fields[2]),
              Integer.parseInt(fields[3]),
              entries.stream().mapToInt(entry -> Integer.parseInt(entry[0])).toArray(),
              entries.stream().mapToInt(entry -> Integer.parseInt(entry[1])).toArray(),
              entries.stream().mapToDouble(entry -> Double.parseDouble(entry[2])).toArray(),
              entries.stream().mapToDouble(entry -> Double.parseDouble(entry[3])).toArray()));
    }

    Matrix ours() {
      return name.isEmpty()
          ? ModelFiles.readMatrix(file, notice -> {})
          : Samples.variable(file, name);
    }
  }

  private static void assumeRuns(String... command) throws InterruptedException {
    try {
      Assumptions.assumeTrue(
          new ProcessBuilder(command).start().waitFor() == 0, "needs " + String.join(" ", command));
    } catch (IOException absent) {
      Assumptions.abort("needs " + command[0]);
    }
  }

  private static List<Listed> readByScipy(List<Path> files)
      throws IOException, InterruptedException {
    assumeRuns(PYTHON, "-c", "import scipy, h5py");
    List<String> command =
        new ArrayList<>(List.of(PYTHON, Samples.fixture("list-matrices.py").toString()));
    files.forEach(file -> command.add(file.toString()));
    return Samples.run(command).stream().map(Listed::parse).toList();
  }

  private static List<Path> filesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void everyPublicTestMatrixReadsAsScipyOrH5pyReadsIt() throws Exception {
    List<Path> files = new ArrayList<>(filesUnder(SharedFiles.require("formats")));
    // These two store their matrices as sparse integers.
    files.addAll(
        List.of(
            SharedFiles.require("models/pde.mat"), SharedFiles.require("models/heat-cont.mat")));
    List<Listed> listed = readByScipy(files);
    assertThat(listed)
        .hasSizeGreaterThan(60)
        .allSatisfy(
            entry -> assertThat(entry.ours()).as("%s", entry.file()).isEqualTo(entry.matrix()));
  }

  private static Map<String, Matrix> awkwardMatrices() {
    Matrix wave = Samples.matrix("1+2i 0 0; 0 -0.5i 3");
    return Map.of(
        "A", Samples.MODEL.a(),
        "S", Samples.MODEL.a().toSparse(),
        "W", wave,
        "V", wave.toSparse(),
        "Z", Matrix.zeros(2, 3),
        "N", Matrix.dense(0, 2, new double[0]),
        "X", Matrix.ofRows(new double[] {Double.MIN_VALUE, Double.MAX_VALUE, -Math.PI, 1e22}));
  }

  @Test
  void scipyLoadsWhatIsWritten() throws Exception {
    Map<String, Matrix> matrices = awkwardMatrices();
    ModelFiles.writeMatrices(matrices, folder.resolve("x.mat"), Precision.DOUBLE);
    ModelFiles.writeMatrices(matrices, folder.resolve("x.mtx"), Precision.DOUBLE);
    assertThat(readByScipy(filesUnder(folder)))
        .hasSize(2 * matrices.size())
        .allSatisfy(
            entry -> {
              String name =
                  entry.name().isEmpty()
                      ? entry.file().getFileName().toString().substring(2, 3)
                      : entry.name();
              assertThat(entry.matrix()).isEqualTo(matrices.get(name));
            });
  }

  @Test
  void octaveLoadsWhatIsWritten() throws Exception {
    assumeRuns("octave-cli", "--version");
    Path ours = folder.resolve("ours.mat");
    Path theirs = folder.resolve("theirs.txt");
    ModelFiles.writeMatrices(awkwardMatrices(), ours, Precision.DOUBLE);
    Samples.run(
        List.of(
            "octave-cli",
            "--no-history",
            "--norc",
            "--eval",
            "load('" + ours + "'); save('-text', '" + theirs + "')"));
    awkwardMatrices()
        .forEach((name, matrix) -> assertThat(Samples.variable(theirs, name)).isEqualTo(matrix));
  }
}
