package org.morcheck.model.internal.io;

import org.morcheck.model.Matrix;

/**
 * The size that a matrix's part in the model calls for. Plain text needs it, because a table does
 * not say whether its first row is a header, or whether it lists the entries of a sparse matrix.
 *
 * @param rows the number of rows, or {@link #FREE}
 * @param columns the number of columns, or {@link #FREE}
 * @param kind what else is known
 */
public record Fit(int rows, int columns, Kind kind) {
  /** Any number of rows or columns. */
  public static final int FREE = -1;

  /** Nothing is known. */
  public static final Fit ANY = of(FREE, FREE);

  /** One row or one column. */
  public static final Fit LIST = of(1, FREE);

  /** What is known beside the size. */
  public enum Kind {
    GENERAL,
    SQUARE,
    SYMMETRIC
  }

  /** Asks for a size. */
  public static Fit of(int rows, int columns) {
    return new Fit(rows, columns, Kind.GENERAL);
  }

  /** Asks for a square matrix. */
  public static Fit square(int size) {
    return new Fit(size, size, Kind.SQUARE);
  }

  /** Asks for a mass, a damping or a stiffness. */
  public static Fit symmetric(int size) {
    return new Fit(size, size, Kind.SYMMETRIC);
  }

  /** Returns whether a size will do. A row may stand for a column, and the reverse. */
  public boolean accepts(int rowCount, int columnCount) {
    return matches(rowCount, columnCount)
        || (Math.min(rowCount, columnCount) == 1 && matches(columnCount, rowCount));
  }

  /** Returns whether a matrix will do. */
  public boolean accepts(Matrix matrix) {
    return accepts(matrix.rows(), matrix.columns());
  }

  /** Returns whether a size will do as it stands. */
  public boolean matches(int height, int width) {
    return (rows == FREE || rows == height)
        && (columns == FREE || columns == width)
        && (kind == Kind.GENERAL || height == width);
  }
}
