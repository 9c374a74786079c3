package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.fixture;
import static org.morcheck.model.files.Samples.matrix;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.ExactValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.testing.SharedFiles;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** The ss, tf and zpk objects of MATLAB and Octave, and the workspaces that they are saved in. */
class SystemObjectsTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().withNotices(notices::add);

  private LinearSystem object(String name) {
    return ModelFiles.read(fixture("matlab-objects.mat"), options.withVariable(Role.A, name));
  }

  private static Matrix atSeven(LinearSystem system) {
    return ExactValues.at(system, Scalar.of(7));
  }

  private void assertReadAsByMfl(Path file, String name) throws IOException {
    Struct data = Mat5.readFromFile(file.toFile()).getStruct(name).getStruct("Data_");
    LinearSystem system = ModelFiles.read(file, options.withVariable(Role.A, name));
    Map.of("a", system.a(), "b", system.b(), "c", system.c(), "d", system.d())
        .forEach(
            (field, ours) -> {
              us.hebi.matlab.mat.types.Matrix theirs = data.getMatrix(field);
              assertThat(ours)
                  .isEqualTo(
                      Matrix.of(
                          theirs.getNumRows(),
                          theirs.getNumCols(),
                          (row, column) -> Scalar.of(theirs.getDouble(row, column))));
            });
    assertThat(system.sampleTime().doubleValue()).isEqualTo(data.getMatrix("Ts").getDouble(0));
    assertThat(notices).isEmpty();
  }

  @Test
  void anObjectThatMatlabSavedReadsAsItDoesInMfl() throws IOException {
    assertReadAsByMfl(SharedFiles.require("failing/files/matlab-ss-object.mat"), "test_ss");
  }

  @ParameterizedTest
  @CsvSource({"matlab-objects.mat, plant", "matlab-objects-v6.mat, sysr"})
  void soDoesOneThatOurScriptLaidOut(String file, String name) throws IOException {
    assertReadAsByMfl(fixture(file), name);
  }

  @Test
  void eachClassGivesItsModel() {
    assertThat(object("plant")).isEqualTo(Samples.MODEL);
    assertThat(atSeven(object("G"))).isEqualTo(matrix("9/75 3/8"));
    assertThat(atSeven(object("Z"))).isEqualTo(matrix("2/65"));
    assertRefused(() -> object("late"), "late.Delay.Input gives the model a time delay");
    assertRefused(() -> ModelFiles.read(fixture("matlab-objects.mat")), "--matrix A=plant");
  }

  @ParameterizedTest
  @CsvSource({
    "octave-tf.txt, 9/75 3/8",
    "octave-tf.mat, 9/75 3/8",
    "octave-tfdata.mat, 9/75 3/8",
    "h5py-cells.mat, 9/75 3/8",
    "scipy-nested.mat, 9/75 3/8",
    "numpy-nested.npz, 9/75 3/8",
    "octave-zpkdata.txt, 9/68 3/8"
  })
  void aMatrixOfTransferFunctionsReadsInEveryFormat(String file, String value) {
    LinearSystem system = ModelFiles.read(fixture(file), options);
    assertThat(atSeven(system)).isEqualTo(matrix(value));
    assertThat(system.states()).isEqualTo(3);
    assertThat(system.isDiscrete()).isFalse();
    assertThat(notices).allMatch(notice -> notice.startsWith("Did not use partly."));
  }

  @ParameterizedTest
  @CsvSource({"'|c|', '|x|'", "'|Ts|', '|Tx|'", "'|Data_|', '|Other|'"})
  void anUnknownPropertyLeavesTheObjectClosed(String known, String unknown, @TempDir Path folder)
      throws IOException {
    String bytes = Files.readString(fixture("matlab-objects-v6.mat"), StandardCharsets.ISO_8859_1);
    // The defaults are renamed too.
    String changed = bytes.replace(known.replace('|', '\0'), unknown.replace('|', '\0'));
    Path file = Files.writeString(folder.resolve("m.mat"), changed, StandardCharsets.ISO_8859_1);
    assertRefused(
        () -> ModelFiles.read(file, options.withVariable(Role.A, "plant")), "dssdata(plant)");
  }

  @Test
  void aWorkspaceGivesItsFullModelAndItsReducedOne() {
    Path file = fixture("octave-workspace.mat");
    LinearSystem full = ModelFiles.read(file, options);
    assertThat(full.a()).isEqualTo(Samples.MODEL.a());
    assertThat(full.isDiscrete()).isFalse();
    assertThat(String.join(" ", notices)).contains("ignored sysd, sysr", "Took Ts to belong to");
    assertThat(ModelFiles.read(file, options.preferringReduced()).a()).isEqualTo(matrix("-1"));
  }

  @Test
  void theFullModelMayBeTheObjectAndTheReducedOneTheMatrices() {
    assertThat(ModelFiles.read(fixture("octave-mixed.mat")).states()).isEqualTo(3);
    assertThat(ModelFiles.read(fixture("octave-mixed.mat"), options.preferringReduced()).states())
        .isEqualTo(1);
  }

  @Test
  void aSmallerObjectOfAnyNameIsNotPassedOverForTheFullModel() {
    assertRefused(
        () -> ModelFiles.read(fixture("octave-unnamed.mat"), options.preferringReduced()),
        "--matrix Ar=G2");
  }

  @Test
  void anObjectThatRepeatsTheMatricesNeedsNoNotice() {
    assertThat(ModelFiles.read(fixture("octave-copy.mat"), options.preferringReduced()).a())
        .isEqualTo(Samples.MODEL.a());
    assertThat(notices).isEmpty();
  }
}
