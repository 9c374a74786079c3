package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/** Finds a file's format and lists its variables. */
public final class InputFormats {
  private InputFormats() {}

  /** Lists the variables of a file. */
  public static List<Variable> read(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("There is no such file. Check the path.");
    }
    Source source = Source.of(path);
    return Mat5Reader.recognises(source.head(Mat5Reader.HEADER_BYTES))
        ? Mat5Reader.read(source)
        : JsonReader.read(source);
  }
}
