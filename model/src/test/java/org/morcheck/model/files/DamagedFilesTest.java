package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.morcheck.model.BadInputException;

/** Whatever happens to a file, only our own errors come out. */
class DamagedFilesTest {
  private static final List<String> FIXTURES =
      List.of(
          "octave-v4.mat",
          "scipy-v4.mat",
          "octave-v6.mat",
          "scipy-v5.mat",
          "octave-struct.mat",
          "octave-text.mat",
          "octave-struct.txt",
          "octave-kinds.txt",
          "octave-text.gz",
          "numpy-plain.npz",
          "numpy-b.npy",
          "scipy-b-csr.npz",
          "h5py-v73.mat",
          "h5py-cells.mat",
          "matlab-objects-v6.mat",
          "octave-object-v6.mat",
          "octave-object.txt",
          "octave-tf.txt",
          "octave-zpkdata.txt",
          "scipy-nested.mat",
          "numpy-nested.npz",
          "scipy-b-bsr.npz",
          "scipy-b-dia.npz",
          "scipy-b.rua",
          "set.zip",
          "set.tar",
          "set.tar.bz2");
  private static final List<String> TEXTS =
      List.of(
          "{\"A\": [[-1, \"1/3\"], [0, -2e0]], \"B\": [1, \"2+1i\"], \"s\": {\"dt\": null}}",
          "{\"zeros\": [-1], \"poles\": [\"-1+2i\", \"-1-2i\"], \"gain\": 5, \"Ts\": 1}",
          "{\"M\": [[1]], \"K\": 2, \"D\": [3], \"B\": 1, \"Cv\": 1}",
          "%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n1 1 1.5 0\n3 2 1 -2e1\n",
          "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
          "{\"num\": [[[1, 0], [2]], [[3], 4]], \"den\": [[[1, 1], [1, 2]], [[1], [1, 1]]]}",
          ",0,1\n0,1.5,2\n1,3,4\n",
          "2 2 3\n1 1 -1\n1 2 2\n2 2 -3\n",
          "Title\n\"1,5\";2;3D0\n4;(5+1j);6\n");
  private static final List<String> NAMES =
      List.of("sparseWave", "diagonalWave", "rowSwap", "steps", "small");
  private static final String TOKENS = "0123456789-+.,;e \n\"[]{}#%()/i";

  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("damaged", "");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  @Provide
  Arbitrary<byte[]> samples() throws IOException {
    List<byte[]> samples = new ArrayList<>();
    for (String name : FIXTURES) {
      samples.add(Files.readAllBytes(Samples.fixture(name)));
    }
    TEXTS.forEach(text -> samples.add(text.getBytes(StandardCharsets.UTF_8)));
    return Arbitraries.of(samples);
  }

  private static byte[] damage(byte[] original, Random random) {
    byte[] bytes = original.clone();
    int place = random.nextInt(bytes.length);
    int end = Math.min(bytes.length, place + 4);
    switch (random.nextInt(6)) {
      case 0 -> bytes[place] = (byte) (bytes[place] ^ (1 << random.nextInt(8)));
      case 1 -> bytes[place] = (byte) TOKENS.charAt(random.nextInt(TOKENS.length()));
      case 2 -> Arrays.fill(bytes, place, end, (byte) (random.nextBoolean() ? 0xff : '9'));
      case 3 -> bytes[place] = (byte) random.nextInt(20);
      case 4 -> System.arraycopy(original, end, bytes, place, bytes.length - end);
      default -> bytes = Arrays.copyOf(bytes, place + 1);
    }
    return bytes;
  }

  private static void assertOnlyOurError(Runnable reading) {
    try {
      reading.run();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith("Cannot read");
    }
  }

  @Property(seed = "7", tries = 3000)
  void damageGivesAModelOrOurError(@ForAll("samples") byte[] sample, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = damage(sample, random);
    Samples.write(file, random.nextBoolean() ? bytes : damage(bytes, random));
    assertOnlyOurError(() -> ModelFiles.read(file));
    assertOnlyOurError(() -> ModelFiles.read(file, ReadOptions.defaults().preferringReduced()));
    assertOnlyOurError(
        () ->
            ModelFiles.read(
                Samples.fixture("scipy-v5.mat"), ReadOptions.defaults().withFile(Role.A, file)));
    assertOnlyOurError(() -> ModelFiles.readMatrix(file, notice -> {}));
    assertOnlyOurError(() -> ModelFiles.readMatrix(file, NAMES.get(random.nextInt(NAMES.size()))));
  }

  @Example
  void aTarCutBetweenItsMembersGivesNoOtherModel() throws IOException {
    byte[] whole = Files.readAllBytes(Samples.fixture("set.tar"));
    for (int length = 512; length < whole.length; length += 256) {
      Samples.write(file, Arrays.copyOf(whole, length));
      assertOnlyOurError(() -> assertThat(ModelFiles.read(file)).isEqualTo(Samples.MODEL));
    }
  }

  @Provide
  Arbitrary<String> checksummed() {
    return Arbitraries.of(
        "octave-v7.mat",
        "scipy-struct.mat",
        "octave-struct.mat",
        "octave-text.gz",
        "set.tar.gz",
        "set.tar.bz2");
  }

  @Property(seed = "11", tries = 500)
  void aChecksumLetsNoOtherModelThrough(@ForAll("checksummed") String name, @ForAll long seed)
      throws IOException {
    byte[] original = Files.readAllBytes(Samples.fixture(name));
    // Padding keeps the length: a MAT file cut between two variables is a valid file.
    Samples.write(file, Arrays.copyOf(damage(original, new Random(seed)), original.length));
    assertOnlyOurError(() -> assertThat(ModelFiles.read(file)).isEqualTo(Samples.MODEL));
  }
}
