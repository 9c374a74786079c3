package org.morcheck.model.internal.formats;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.FormatVersion;
import org.morcheck.model.internal.io.TextNumbers;

/** Writes matrices as a JSON object, one row to a line. Names and entries need no escaping. */
final class JsonWriter {
  /** JSON has no sparse form, and a larger matrix would take hundreds of megabytes. */
  private static final long MAX_ENTRIES = 50_000_000;

  private JsonWriter() {}

  /**
   * Writes real doubles as numbers unless {@code strings} is set, and all else as exact strings.
   */
  static void write(Map<String, Matrix> matrices, boolean strings, OutputStream out)
      throws IOException {
    matrices.forEach(JsonWriter::requireSmall);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write("{\n  \"" + JsonReader.VERSION_KEY + "\": " + FormatVersion.CURRENT);
    for (Map.Entry<String, Matrix> entry : matrices.entrySet()) {
      text.write(",\n  \"" + entry.getKey() + "\": ");
      Matrix matrix = entry.getValue();
      if (entry.getKey().equals("dt") && matrix.rows() == 1 && matrix.columns() == 1) {
        // Scripts compare dt with 0, so it is a bare number wherever that is exact.
        text.write(entriesOf(matrix, false).at(0, 0));
      } else {
        writeRows(matrix, entriesOf(matrix, strings), text);
      }
    }
    text.write("\n}\n");
    text.flush();
  }

  private static void requireSmall(String name, Matrix matrix) {
    if ((long) matrix.rows() * matrix.columns() > MAX_ENTRIES) {
      throw new BadInputException(
          name
              + " is "
              + matrix.shape()
              + ", and JSON lists every entry, up to a limit of "
              + MAX_ENTRIES
              + ". Write a .mat file, which keeps it sparse.");
    }
  }

  private interface EntryText {
    String at(int row, int column);
  }

  private static EntryText entriesOf(Matrix matrix, boolean strings) {
    if (strings || !matrix.holdsDoubles() || !matrix.isReal()) {
      return (row, column) -> "\"" + matrix.get(row, column) + "\"";
    }
    double[] values = matrix.realParts();
    return (row, column) -> TextNumbers.format(values[row + column * matrix.rows()]);
  }

  private static void writeRows(Matrix matrix, EntryText entries, Writer text) throws IOException {
    text.write('[');
    for (int row = 0; row < matrix.rows(); row++) {
      text.write(row == 0 ? "\n    [" : ",\n    [");
      for (int column = 0; column < matrix.columns(); column++) {
        text.write(column == 0 ? "" : ", ");
        text.write(entries.at(row, column));
      }
      text.write(']');
    }
    text.write(matrix.rows() == 0 ? "]" : "\n  ]");
  }
}
