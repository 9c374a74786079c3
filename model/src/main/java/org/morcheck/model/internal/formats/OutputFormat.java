package org.morcheck.model.internal.formats;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.AtomicFiles;

/** The formats that can be written, each chosen by its extension. */
public enum OutputFormat {
  MAT(".mat"),
  JSON(".json");

  private final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  /** Returns the format that a name asks for. */
  public static OutputFormat of(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> name.endsWith(format.extension))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "Cannot tell which format to write "
                        + path
                        + " in. End the name with .mat or .json."));
  }

  /** Writes named matrices; {@code strings} asks JSON for exact strings even for doubles. */
  public void write(Map<String, Matrix> matrices, boolean strings, Path path) {
    switch (this) {
      case MAT -> AtomicFiles.write(path, out -> Mat5Writer.write(matrices, out));
      case JSON -> AtomicFiles.write(path, out -> JsonWriter.write(matrices, strings, out));
    }
  }
}
