package org.morcheck.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.oracle.Gallery;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a model, and the reading itself. */
final class ModelInput {
  static final String MODEL_HELP =
      "A model file, or a built-in system such as gallery:butterworth-20.";

  private static final String GALLERY = "gallery:";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--dt",
      paramLabel = "T",
      description = "The sample time, for discrete-time files that do not say.")
  private @Nullable Rational sampleTime;

  /** Reads the command's main model. */
  LinearSystem load(String name) {
    return load(name, sampleTime);
  }

  /**
   * Reads a second model, such as a reduced one; if its file names no sample time it has the main
   * model's.
   */
  LinearSystem loadBeside(String name, LinearSystem main) {
    return load(name, main.isDiscrete() ? main.sampleTime() : null);
  }

  private LinearSystem load(String name, @Nullable Rational assumedSampleTime) {
    if (name.startsWith(GALLERY)) {
      return Gallery.get(name.substring(GALLERY.length()));
    }
    ReadOptions options =
        ReadOptions.defaults()
            .withNotices(notice -> command.commandLine().getErr().println("morcheck: " + notice));
    return ModelFiles.read(
        Path.of(name),
        assumedSampleTime == null ? options : options.withSampleTime(assumedSampleTime));
  }
}
