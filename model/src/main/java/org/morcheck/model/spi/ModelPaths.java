package org.morcheck.model.spi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.morcheck.model.internal.formats.InputFormats;
import org.morcheck.model.internal.formats.OutputFormat;
import org.morcheck.model.internal.io.Damage;

/** What the name of a model stands for on disk. */
public final class ModelPaths {
  private ModelPaths() {}

  /** Returns whether the format that this name asks for keeps entries that are no doubles. */
  public static boolean keepsExactEntries(Path output) {
    return OutputFormat.of(output) == OutputFormat.JSON;
  }

  /** Returns whether a model's file holds nothing that writing the model would leave out. */
  public static boolean holdsOnlyAModel(Path input) {
    try {
      for (Path file : InputFormats.filesOf(input)) {
        if (InputFormats.holdsUnreadText(file)) {
          return false;
        }
      }
      return InputFormats.variables(input, notice -> {}).stream()
          .allMatch(variable -> variable.path().matches("[A-E]|dt|Ts"));
    } catch (IOException e) {
      throw Damage.of(e);
    }
  }

  /**
   * Returns whether writing {@code output} would replace a file that {@code input} is read from.
   * Links and the members of a set count.
   */
  public static boolean wouldReplace(Path output, Path input) {
    try {
      for (Path written : OutputFormat.filesOf(output)) {
        if (Files.exists(written)) {
          for (Path read : InputFormats.filesOf(input)) {
            if (Files.exists(read) && Files.isSameFile(written, read)) {
              return true;
            }
          }
        }
      }
      return false;
    } catch (IOException e) {
      throw Damage.of(e);
    }
  }
}
