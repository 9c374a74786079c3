package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;

class FastAloneTest {
  @Test
  void reducesAndSavesAModel(@TempDir Path folder) {
    // Two separate channels, 4/(s + 1) and 1/(s + 2): truncation keeps the first.
    LinearSystem system =
        LinearSystem.of(
            Matrix.ofRows(new double[][] {{-1, 0}, {0, -2}}),
            Matrix.ofRows(new double[][] {{4, 0}, {0, 1}}),
            Matrix.identity(2));
    FastEngine engine = FastEngine.create();
    Path file = folder.resolve("reduced.mat");

    ModelFiles.write(engine.reduce(system, BalancedTruncation.toOrder(1)).model(), file);

    assertEquals(2, engine.analyze(ModelFiles.read(file)).hankelNorm().doubleValue(), 1e-14);
  }

  @Test
  void bringsNoReferenceEngineAlong() {
    assertThrows(
        ClassNotFoundException.class,
        () -> Class.forName("org.morcheck.reference.ReferenceEngine"));
  }
}
