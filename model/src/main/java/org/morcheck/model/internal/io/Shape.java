package org.morcheck.model.internal.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;

/**
 * The size of a matrix, within the limits.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 */
public record Shape(int rows, int columns) {
  private static final long BYTES_PER_EXACT_ENTRY = 256;

  /** Reads an array's dimensions. None is a scalar, one is a row, and trailing ones are dropped. */
  public static Shape of(long... dimensions) {
    if (Arrays.stream(dimensions).skip(2).anyMatch(size -> size != 1)) {
      throw new BadInputException(
          "It has " + dimensions.length + " dimensions. Save one matrix of it.");
    }
    return switch (dimensions.length) {
      case 0 -> new Shape(1, 1);
      case 1 -> new Shape(1, Limits.dimension(dimensions[0]));
      default -> new Shape(Limits.dimension(dimensions[0]), Limits.dimension(dimensions[1]));
    };
  }

  /** Returns the number of entries, if there is room for them all. */
  public int denseCount(boolean complex) {
    return Limits.dense(rows, columns, complex);
  }

  /** Arranges cells that are listed column by column into rows. */
  public <T> List<List<T>> table(List<T> cells) {
    return IntStream.range(0, cells.isEmpty() ? 0 : rows)
        .mapToObj(
            row ->
                IntStream.range(0, columns)
                    .mapToObj(column -> cells.get(row + column * rows))
                    .toList())
        .toList();
  }

  /** Returns the number of cells of a cell array, if it is within the limit. */
  public int cellCount() {
    if ((long) rows * columns > Limits.CELLS) {
      throw new BadInputException(
          "It has more than the limit of " + Limits.CELLS + " cells. Give A, B, C and D.");
    }
    return rows * columns;
  }

  /** Splits a matrix into its rows, each of which is to be a cell. */
  public static List<Matrix> rowsOf(Matrix matrix) {
    Limits.requireMemory(BYTES_PER_EXACT_ENTRY * matrix.rows() * matrix.columns());
    return IntStream.range(0, new Shape(matrix.rows(), 1).cellCount())
        .mapToObj(row -> Matrix.of(1, matrix.columns(), (only, column) -> matrix.get(row, column)))
        .toList();
  }
}
