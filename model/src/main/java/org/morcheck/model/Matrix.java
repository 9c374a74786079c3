package org.morcheck.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.spi.NonFiniteEntry;

/**
 * An immutable matrix of finite, exact entries: dense doubles, sparse doubles, or dense rationals.
 * Either dimension may be zero. Flat arrays run column by column, and are copied in and out. Two
 * matrices are equal if their entries are, however they are stored.
 */
public abstract sealed class Matrix permits DenseMatrix, SparseMatrix, ExactMatrix {
  private static final long MAX_DENSE_ENTRIES = Integer.MAX_VALUE - 8;

  private final int rows;
  private final int columns;

  Matrix(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new BadInputException("A matrix cannot be " + rows + "×" + columns + ".");
    }
    this.rows = rows;
    this.columns = columns;
  }

  /** Gives the entry at a place, counted from zero. */
  @FunctionalInterface
  public interface Entries {
    /** Returns one entry. */
    Scalar at(int row, int column);
  }

  /** Returns a real matrix from its rows. */
  public static Matrix ofRows(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[] values = new double[denseSize(rows.length, columns)];
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns) {
        throw new BadInputException(
            "Row "
                + (row + 1)
                + " has "
                + rows[row].length
                + " entries but row 1 has "
                + columns
                + ". Give every row the same length.");
      }
      for (int column = 0; column < columns; column++) {
        values[row + column * rows.length] = rows[row][column];
      }
    }
    return new DenseMatrix(rows.length, columns, values, null);
  }

  /** Returns a real matrix from its entries, column by column. */
  public static Matrix dense(int rows, int columns, double[] real) {
    return dense(rows, columns, real, null);
  }

  /** Returns a matrix from the parts of its entries, column by column; null means real. */
  public static Matrix dense(int rows, int columns, double[] real, double @Nullable [] imaginary) {
    return new DenseMatrix(rows, columns, real.clone(), copyUnlessZero(imaginary));
  }

  /** Returns a matrix of exact entries; it is held in doubles if they all are doubles. */
  public static Matrix of(int rows, int columns, Entries entries) {
    return ExactMatrix.tabulate(rows, columns, entries);
  }

  /** Returns a sparse matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return SparseMatrix.ofColumns(
        rows, columns, new int[columns + 1], new int[0], new double[0], null);
  }

  /** Returns a sparse identity matrix. */
  public static Matrix identity(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return SparseMatrix.ofColumns(
        size,
        size,
        IntStream.rangeClosed(0, size).toArray(),
        IntStream.range(0, size).toArray(),
        ones,
        null);
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /** Returns the size as text, such as 3×2. */
  public final String shape() {
    return rows + "×" + columns;
  }

  /** Returns the exact entry at a place, counted from zero. */
  public final Scalar get(int row, int column) {
    return entry(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
  }

  abstract Scalar entry(int row, int column);

  /** Returns whether every entry is real. */
  public abstract boolean isReal();

  /** Returns whether the parts of every entry are doubles, so that no conversion below rounds. */
  public abstract boolean holdsDoubles();

  /** Returns the real parts, column by column, each rounded to the nearest double. */
  public abstract double[] realParts();

  /** Returns the imaginary parts, column by column, each rounded to the nearest double. */
  public abstract double[] imaginaryParts();

  /** Returns the non-zero entries, each rounded to the nearest double. */
  public SparseMatrix toSparse() {
    return SparseMatrix.compress(rows, columns, realParts(), isReal() ? null : imaginaryParts());
  }

  /** Returns the transpose, not conjugated, in the same kind of storage. */
  public abstract Matrix transpose();

  /** Returns whether every entry is zero. */
  public final boolean isZero() {
    return holdsDoubles() && toSparse().nonZeros() == 0;
  }

  /** Returns whether this is a square identity matrix. */
  public final boolean isIdentity() {
    return rows == columns && equals(identity(rows));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof Matrix that) || rows != that.rows || columns != that.columns) {
      return false;
    }
    if (this instanceof ExactMatrix exact) {
      return that instanceof ExactMatrix thatExact && exact.sameEntries(thatExact);
    }
    return that.holdsDoubles() && toSparse().sameEntries(that.toSparse());
  }

  @Override
  public final int hashCode() {
    return Objects.hash(rows, columns, rows == 0 || columns == 0 ? Scalar.ZERO : entry(0, 0));
  }

  /** Lists the entries of a small matrix to 17 digits; gives only the size of a large one. */
  @Override
  public final String toString() {
    if ((long) rows * columns > 400) {
      return shape() + " matrix";
    }
    StringJoiner text = new StringJoiner("; ", "[", "]");
    for (int row = 0; row < rows; row++) {
      StringJoiner line = new StringJoiner(", ");
      for (int column = 0; column < columns; column++) {
        line.add(entry(row, column).toString(17));
      }
      text.add(line.toString());
    }
    return text.toString();
  }

  static int denseSize(int rows, int columns) {
    if (rows < 0 || columns < 0 || (long) rows * columns > MAX_DENSE_ENTRIES) {
      throw new BadInputException(
          "A dense matrix cannot be " + rows + "×" + columns + ". Keep a large matrix sparse.");
    }
    return rows * columns;
  }

  static double @Nullable [] copyUnlessZero(double @Nullable [] values) {
    return values == null || Arrays.stream(values).allMatch(value -> value == 0)
        ? null
        : values.clone();
  }

  static void requireFinite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The entry in row "
              + (row + 1)
              + ", column "
              + (column + 1)
              + " is "
              + value
              + ". Every entry must be a finite number.",
          new NonFiniteEntry(value));
    }
  }
}
