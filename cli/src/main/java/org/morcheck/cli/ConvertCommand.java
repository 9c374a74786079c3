package org.morcheck.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.files.ModelFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model in another format. */
@Command(
    name = "convert",
    description = "Write a model in another format.",
    footer = "  morcheck convert model.mat --out model.json")
final class ConvertCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Its extension picks the format.")
  private Path file = Path.of("");

  @Mixin private ModelInput input;
  @Mixin private EngineOptions engine;
  @Mixin private Output output;

  @Override
  public Integer call() {
    ModelFiles.checkWritable(file);
    LinearSystem system = input.load(modelName);
    ModelFiles.write(system, file);
    output.result(
        new TreeMap<>(Map.of("states", system.states(), "file", file)),
        engine.precision(),
        () -> "Wrote " + file + "\n");
    return ExitCode.DONE;
  }
}
