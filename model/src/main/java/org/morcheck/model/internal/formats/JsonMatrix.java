package org.morcheck.model.internal.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.io.DenseBuilder;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.TextNumbers;

/**
 * A JSON value read as a matrix: a scalar, a list (one row) or a list of rows. A number is the
 * nearest double and a string is exact. A fault is kept until the matrix is wanted.
 */
final class JsonMatrix {
  /** About what a map entry, a string and an exact scalar take, beside their digits. */
  private static final int BYTES_PER_EXACT_ENTRY = 400;

  private static final Pattern LARGE_EXPONENT = Pattern.compile("[eE][-+]?0*+(\\d{3,6})");

  private final DenseBuilder numbers = new DenseBuilder();
  private final Map<Integer, String> strings = new HashMap<>();
  private final Map<Integer, JsonMatrix> lists = new HashMap<>();
  private final boolean nested;
  private long stringBytes;
  private int rows;
  private int columns;
  private @Nullable String fault;

  private JsonMatrix(boolean nested) {
    this.nested = nested;
  }

  /** Consumes the value at which the parser stands. */
  static JsonMatrix read(JsonParser parser) throws IOException {
    return read(parser, false);
  }

  private static JsonMatrix read(JsonParser parser, boolean nested) throws IOException {
    JsonMatrix matrix = new JsonMatrix(nested);
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      matrix.addEntry(parser);
      matrix.endRow(1);
    } else if (parser.nextToken() == JsonToken.START_ARRAY) {
      matrix.addRows(parser);
    } else if (parser.currentToken() != JsonToken.END_ARRAY) {
      matrix.addRow(parser);
    }
    return matrix;
  }

  private void addRows(JsonParser parser) throws IOException {
    do {
      if (parser.currentToken() == JsonToken.START_ARRAY) {
        parser.nextToken();
        addRow(parser);
      } else {
        fail("Row " + (rows + 1) + " is not a list. Put each row in brackets.");
        parser.skipChildren();
      }
    } while (parser.nextToken() != JsonToken.END_ARRAY);
  }

  private void addRow(JsonParser parser) throws IOException {
    int length = 0;
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
      addEntry(parser);
      length++;
    }
    endRow(length);
  }

  private void endRow(int length) {
    if (rows == 0) {
      columns = length;
    } else if (length != columns) {
      fail(
          "Row "
              + (rows + 1)
              + " has "
              + length
              + " entries but row 1 has "
              + columns
              + ". Give every row the same length.");
    }
    rows = Limits.dimension(rows + 1L);
  }

  private void addEntry(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isNumeric()) {
      numbers.add(TextNumbers.real(parser.getText()).orElse(Double.NaN), 0);
    } else if (token.isBoolean()) {
      numbers.add(token == JsonToken.VALUE_TRUE ? 1 : 0, 0);
    } else if (token == JsonToken.VALUE_STRING) {
      String text = parser.getText();
      stringBytes += BYTES_PER_EXACT_ENTRY + 2L * text.length() + exponentDigits(text);
      Limits.requireMemory(stringBytes);
      strings.put(numbers.size(), text);
      numbers.add(0, 0);
    } else if (token == JsonToken.START_ARRAY && !nested && lists.size() < Limits.CELLS) {
      lists.put(numbers.size(), read(parser, true));
      numbers.add(0, 0);
    } else {
      fail(
          "Row "
              + (rows + 1)
              + " holds "
              + (token == JsonToken.VALUE_NULL ? "null" : "a nested value")
              + ". Every entry must be a number, or a string such as \"1/3\" or \"1+2i\".");
      parser.skipChildren();
    }
  }

  /** A short text such as 1e99999 stands for a long exact number. */
  private static long exponentDigits(String text) {
    return LARGE_EXPONENT
        .matcher(text)
        .results()
        .mapToLong(exponent -> Long.parseLong(exponent.group(1)))
        .sum();
  }

  private void fail(String message) {
    if (fault == null) {
      fault = message;
    }
  }

  Matrix toMatrix() {
    if (!lists.isEmpty()) {
      throw new BadInputException(
          "A row holds a nested value. Every entry must be a number, or a string such as \"1/3\" or \"1+2i\".");
    }
    return entries();
  }

  /** Rows of lists, as python-control nests its coefficients, are a table of cells. */
  List<List<Matrix>> toCells() {
    Matrix plain = entries();
    if (lists.isEmpty()) {
      return List.of(List.of(plain));
    }
    Shape shape = new Shape(rows, columns);
    List<Matrix> cells = new ArrayList<>();
    for (int index = 0; index < shape.cellCount(); index++) {
      Scalar number = plain.get(index % rows, index / rows);
      JsonMatrix list = lists.get(index / rows + index % rows * columns);
      cells.add(list == null ? Matrix.of(1, 1, (row, column) -> number) : list.toMatrix());
    }
    return shape.table(cells);
  }

  private Matrix entries() {
    if (fault != null) {
      throw new BadInputException(fault);
    }
    Matrix doubles = numbers.byRows(rows, columns);
    if (strings.isEmpty()) {
      return doubles;
    }
    Limits.requireMemory((long) BYTES_PER_EXACT_ENTRY / 2 * numbers.size());
    return Matrix.of(
        rows,
        columns,
        (row, column) -> {
          String text = strings.get(column + row * columns);
          return text == null ? doubles.get(row, column) : exact(text);
        });
  }

  private static Scalar exact(String text) {
    if (text.length() > Limits.TOKEN) {
      throw new BadInputException(
          "A number is longer than the limit of " + Limits.TOKEN + " characters. Round it.");
    }
    return Scalar.parse(text);
  }
}
