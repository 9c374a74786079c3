package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.testing.SharedFiles;

class PublicModelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "build, 48, 1, 1, false",
    "pde, 84, 1, 1, false",
    "CDplayer, 120, 2, 2, false",
    "heat-cont, 200, 1, 1, false",
    "iss, 270, 3, 3, false",
    "heat-disc, 200, 1, 1, true",
    "tline, 256, 2, 2, true",
    "MNA_1, 578, 9, 9, true",
    "MNA_5, 10913, 9, 9, true",
    "rail_371, 371, 7, 6, true",
    "rail_1357, 1357, 7, 6, true",
    "rail_79841, 79841, 7, 6, true",
    "LF10, 36, 1, 1, true"
  })
  void everyModelLoadsAndSurvivesAMatFile(
      String name, int states, int inputs, int outputs, boolean hasE) {
    LinearSystem system = ModelFiles.read(SharedFiles.require("models/" + name + ".mat"));
    assertThat(List.of(system.states(), system.inputs(), system.outputs()))
        .containsExactly(states, inputs, outputs);
    assertThat(system.e().isPresent()).isEqualTo(hasE);
    ModelFiles.write(system, folder.resolve("copy.mat"));
    assertThat(ModelFiles.read(folder.resolve("copy.mat"))).isEqualTo(system);
  }

  @Test
  void railIsIdenticalFromItsTwoForms() {
    assertThat(ModelFiles.read(SharedFiles.require("models/rail_371")))
        .isEqualTo(ModelFiles.read(SharedFiles.require("models/rail_371/rail_371_c60")))
        .isEqualTo(ModelFiles.read(SharedFiles.require("models/rail_371.mat")));
  }

  @Test
  void orrSommerfeldNeedsItsInputsAndOutputsSupplied() {
    Path file = SharedFiles.require("models/Orr-Som.mat");
    assertThatThrownBy(() -> ModelFiles.read(file)).hasMessageContaining("B=identity");
    LinearSystem system =
        ModelFiles.read(file, ReadOptions.defaults().withIdentity(Role.B).withIdentity(Role.C));
    assertThat(system.isReal()).isFalse();
    assertThat(system.c()).isEqualTo(Matrix.identity(100));
    ModelFiles.write(system, folder.resolve("copy.json"));
    assertThat(ModelFiles.read(folder.resolve("copy.json"))).isEqualTo(system);
  }
}
