package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.fixture;
import static org.morcheck.model.files.Samples.matrix;
import static org.morcheck.model.files.Samples.variable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Matrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Files that other programs saved; the scripts that wrote them lie beside them. */
class SavedModelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "octave-v4.mat",
        "octave-v6.mat",
        "octave-v7.mat",
        "octave-text.mat",
        "octave-text.gz",
        "octave-struct.txt",
        "octave-struct.mat",
        "scipy-v4.mat",
        "scipy-v5.mat",
        "scipy-struct.mat",
        "numpy-plain.npz",
        "numpy-mixed.npz",
        "h5py-v73.mat",
        "octave-object.txt",
        "octave-object.mat",
        "octave-object-v6.mat",
        "set.zip",
        "set.tar",
        "set.tar.gz",
        "set.tar.bz2"
      })
  void theModelIsTheSameHoweverItWasSavedOrNamed(String name) throws IOException {
    assertThat(ModelFiles.read(fixture(name))).isEqualTo(Samples.MODEL);
    assertThat(ModelFiles.read(Files.copy(fixture(name), folder.resolve("my model.dat"))))
        .isEqualTo(Samples.MODEL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"octave-v7.mat", "h5py-v73.mat", "numpy-plain.npz"})
  void aWholeModelMayBeGzippedOrZipped(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(fixture(name));
    assertThat(ModelFiles.read(Samples.write(folder.resolve("m.gz"), Samples.gzip(bytes))))
        .isEqualTo(Samples.MODEL);
    assertThat(ModelFiles.read(Samples.zip(folder.resolve("m.zip"), Map.of("in/" + name, bytes))))
        .isEqualTo(Samples.MODEL);
  }

  @Test
  void theChunkIndexesOfLaterHdf5AreReadOrRefused() {
    Path file = Samples.fixture("h5py-latest.mat");
    assertThat(Samples.variable(file, "fixed")).isEqualTo(Samples.matrix("1 9; 9 2"));
    Samples.assertRefused(() -> Samples.variable(file, "growing"), "libver");
  }

  @Test
  void anUnwrittenChunkHasTheFillValue() {
    assertThat(variable(fixture("h5py-faults.mat"), "unwritten")).isEqualTo(Matrix.zeros(4, 4));
    assertThat(variable(fixture("h5py-cells.mat"), "partly")).isEqualTo(matrix("1 2 9; 9 9 9"));
  }

  @ParameterizedTest
  @CsvSource({
    "mask, 1 0 1; 0 1 1",
    "sparseMask, 1 0 1; 0 1 1",
    "wave, 1+2i 0; 0 -0.5i",
    "sparseWave, 1+2i 0; 0 -0.5i",
    "singleWave, 1+2i 0; 0 -0.5i",
    "diagonalWave, 1+2i 0; 0 -0.5i",
    "tenth, 13421773/134217728",
    "yes, 1",
    "small, -3",
    "steps, 2 4 6",
    "sparseZero, 0 0 0; 0 0 0",
    "rowSwap, 0 1 0; 0 0 1; 1 0 0",
    "columnSwap, 0 0 1; 1 0 0; 0 1 0"
  })
  void everyKindOfStorageGivesItsValues(String name, String expected) {
    assertThat(variable(fixture("octave-kinds.txt"), name)).isEqualTo(matrix(expected));
    assertThat(variable(fixture("octave-kinds.mat"), name)).isEqualTo(matrix(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"octave-kinds.txt", "octave-kinds.mat"})
  void anEmptyMatrixKeepsItsSize(String file) {
    assertThat(variable(fixture(file), "nothing")).isEqualTo(Matrix.zeros(0, 3));
    assertThat(ModelFiles.readMatrix(fixture(file), "absent")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"numpy-plain.npz", "numpy-mixed.npz"})
  void numpyComplexArraysKeepTheirParts(String file) {
    assertThat(variable(fixture(file), "wave")).isEqualTo(matrix("1+2i 0; 0 -0.5i"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numpy-b.npy",
        "scipy-b-csr.npz",
        "scipy-b-csc.npz",
        "scipy-b-coo.npz",
        "scipy-b-dia.npz",
        "scipy-b-bsr.npz",
        "scipy-b.rua"
      })
  void aFileOfOneArrayIsThatMatrix(String file) {
    assertThat(ModelFiles.readMatrix(fixture(file), notice -> {})).isEqualTo(Samples.MODEL.b());
  }

  @Test
  void anObjectInAnHdf5FileGetsTheLineThatExportsIt() {
    assertRefused(
        () -> ModelFiles.read(fixture("h5py-faults.mat")),
        "[A,B,C,D,E,dt] = dssdata(plant); save(");
  }

  @Test
  void soDoesAnObjectWhoseInsidesAreMissing() {
    ByteBuffer file = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
    file.put((" ".repeat(124) + "\0\1IM").getBytes(StandardCharsets.US_ASCII));
    file.putInt(14).putInt(48).putInt(6).putInt(8).putInt(17).putInt(0);
    for (String text : List.of("sys", "MCOS", "ss")) {
      file.putInt(text.length() << 16 | 1)
          .put(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), 4));
    }
    file.putInt(14).putInt(0);
    assertRefused(
        () -> ModelFiles.read(Samples.write(folder.resolve("sys.mat"), file.array())),
        "dssdata(sys)");
  }

  @Test
  void aCompressedBigEndianFileReads() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(1024);
    us.hebi.matlab.mat.types.Matrix pair = Mat5.newMatrix(1, 2);
    pair.setDouble(1, 0.75);
    try (Sink sink = Sinks.wrap(bytes).order(ByteOrder.BIG_ENDIAN)) {
      Mat5.newWriter(sink)
          .setDeflateLevel(6)
          .writeMat(Mat5.newMatFile().addArray("s", Mat5.newStruct().set("pair", pair)));
    }
    Path file =
        Samples.write(folder.resolve("big.mat"), Arrays.copyOf(bytes.array(), bytes.position()));
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).substring(126, 128))
        .isEqualTo("MI");
    assertThat(variable(file, "s.pair")).isEqualTo(matrix("0 0.75"));
  }

  @ParameterizedTest
  @CsvSource({
    "octave-v7.mat, cube, 3 dimensions",
    "octave-v7.mat, gap, NaN",
    "octave-v7.mat, shelf, cell array",
    "octave-v7.mat, runs, array of structs",
    "octave-v7.mat, note, text",
    "octave-text.mat, cube, 3 dimensions",
    "octave-text.mat, span, range with fractions",
    "octave-text.mat, note, string",
    "numpy-plain.npz, pickled, toarray",
    "numpy-mixed.npz, odd, no double equals",
    "h5py-faults.mat, vast, the limit",
    "h5py-faults.mat, swollen, longer than its header",
    "h5py-faults.mat, lzf, compressed in a way",
    "h5py-v73.mat, elsewhere, not a numeric",
    "h5py-loop.mat, s, nest deeper",
    "h5py-plain.h5, A, rows or columns come first",
    "octave-binary.mat, A, save -v7",
    "numpy-b.npy, A, one matrix"
  })
  void whatIsNoMatrixIsRefusedWithTheReason(String file, String name, String reason) {
    assertRefused(() -> variable(fixture(file), name), reason);
  }
}
