package org.morcheck.model.internal.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.spi.AtomicFiles;

/** The formats that can be written, each chosen by its extension. */
public enum OutputFormat {
  MAT(".mat"),
  JSON(".json"),
  MATRIX_MARKET(".mtx");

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
                        + " in. End the name with .mat, .json or .mtx."));
  }

  /** Returns the files that writing a model under this name can replace. */
  public static List<Path> filesOf(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(MATRIX_MARKET.extension)
        ? Stream.of("A", "B", "C", "D", "E", "dt", "Z", "V")
            .map(name -> MATRIX_MARKET.member(path, name))
            .toList()
        : List.of(path);
  }

  /** Fails, with the reason, if nothing could be written under this name now. */
  public void checkWritable(Path path) {
    AtomicFiles.checkWritable(path);
    if (this == MATRIX_MARKET && Files.exists(path)) {
      throw new BadInputException(
          "Cannot write the set "
              + path
              + ": a file of that very name would hide it. Choose another name.");
    }
  }

  /** Writes named matrices; {@code strings} asks JSON for exact strings even for doubles. */
  public void write(Map<String, Matrix> matrices, boolean strings, Path path) {
    switch (this) {
      case MAT -> AtomicFiles.write(path, out -> Mat5Writer.write(matrices, out));
      case JSON -> AtomicFiles.write(path, out -> JsonWriter.write(matrices, strings, out));
      case MATRIX_MARKET -> writeSet(matrices, path);
    }
  }

  /** The name x.mtx stands for x.A.mtx, x.B.mtx and so on. */
  private void writeSet(Map<String, Matrix> matrices, Path path) {
    checkWritable(path);
    Map<String, Matrix> members = new LinkedHashMap<>(matrices);
    Matrix a = matrices.get("A");
    // The E of an earlier model must not become part of this one.
    if (a != null && Files.exists(member(path, "E"))) {
      members.putIfAbsent("E", Matrix.identity(a.rows()));
    }
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    members.forEach(
        (name, matrix) ->
            files.put(member(path, name), out -> MatrixMarketWriter.write(matrix, out)));
    AtomicFiles.writeAll(files);
  }

  private Path member(Path path, String name) {
    String file = String.valueOf(path.getFileName());
    return path.resolveSibling(
        file.substring(0, file.length() - extension.length()) + "." + name + extension);
  }
}
