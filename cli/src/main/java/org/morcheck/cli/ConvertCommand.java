package org.morcheck.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.spi.ModelPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model in another format. */
@Command(
    name = "convert",
    description = "Write a model in another format.",
    footer = {
      "  morcheck convert model.mat --out model.json",
      "  morcheck convert folder-of-csv-files --dt 0.1 --out model.mat",
      "  morcheck convert flow.mat --matrix B=identity --matrix C=identity --out flow.mtx"
    })
final class ConvertCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "A .mat or .json file, or x.mtx for the Matrix Market files x.A.mtx, x.B.mtx, ...")
  private Path file = Path.of("");

  @Mixin private ModelInput input;
  @Mixin private EngineOptions engine;
  @Mixin private Output output;

  @Override
  public Integer call() {
    ModelFiles.checkWritable(file);
    LinearSystem system = input.load(modelName);
    boolean rounds = !ModelPaths.keepsExactEntries(file) && !holdsDoubles(system);
    if (rounds && input.isReplacedBy(modelName, file)) {
      throw new BadInputException(
          "--out " + file + " would replace the input with a rounded copy. Choose another name.");
    }
    ModelFiles.write(system, file);
    if (rounds) {
      output.notice("Rounded the entries to double. JSON keeps them exact.");
    }
    output.result(
        new TreeMap<>(Map.of("states", system.states(), "file", file)),
        engine.precision(),
        () -> "Wrote " + file + "\n");
    return ExitCode.DONE;
  }

  private static boolean holdsDoubles(LinearSystem system) {
    return Stream.concat(
            Stream.of(system.a(), system.b(), system.c(), system.d()), system.e().stream())
        .allMatch(Matrix::holdsDoubles);
  }
}
