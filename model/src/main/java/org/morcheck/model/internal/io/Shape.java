package org.morcheck.model.internal.io;

import java.util.Arrays;
import org.morcheck.model.BadInputException;

/**
 * The size of a matrix, within the limits.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 */
public record Shape(int rows, int columns) {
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
}
