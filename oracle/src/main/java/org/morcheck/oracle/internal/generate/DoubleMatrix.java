package org.morcheck.oracle.internal.generate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;

/** A small immutable matrix of doubles, with just the algebra that building test systems needs. */
final class DoubleMatrix {
  /** Gives one entry. */
  interface Entries {
    double at(int row, int column);
  }

  private final int rows;
  private final int columns;
  private final double[] values;

  private DoubleMatrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  static DoubleMatrix of(int rows, int columns, Entries entries) {
    double[] values = new double[rows * columns];
    Arrays.setAll(values, index -> entries.at(index % rows, index / rows));
    return new DoubleMatrix(rows, columns, values);
  }

  static DoubleMatrix rounded(Matrix matrix) {
    return new DoubleMatrix(matrix.rows(), matrix.columns(), matrix.realParts());
  }

  static DoubleMatrix diagonal(int size, IntToDoubleFunction entry) {
    return of(size, size, (row, column) -> row == column ? entry.applyAsDouble(row) : 0);
  }

  int rows() {
    return rows;
  }

  double at(int row, int column) {
    return values[row + column * rows];
  }

  DoubleMatrix times(DoubleMatrix other) {
    return of(
        rows,
        other.columns,
        (row, column) -> {
          double sum = 0;
          for (int inner = 0; inner < columns; inner++) {
            sum += at(row, inner) * other.at(inner, column);
          }
          return sum;
        });
  }

  DoubleMatrix times(double factor) {
    return of(rows, columns, (row, column) -> factor * at(row, column));
  }

  DoubleMatrix plus(DoubleMatrix other) {
    return of(rows, columns, (row, column) -> at(row, column) + other.at(row, column));
  }

  DoubleMatrix above(DoubleMatrix other) {
    return of(rows + other.rows, columns, (i, j) -> i < rows ? at(i, j) : other.at(i - rows, j));
  }

  DoubleMatrix blockDiagonal(DoubleMatrix other) {
    return of(
        rows + other.rows,
        columns + other.columns,
        (i, j) ->
            (i < rows) != (j < columns)
                ? 0
                : i < rows ? at(i, j) : other.at(i - rows, j - columns));
  }

  DoubleMatrix transpose() {
    return of(columns, rows, (row, column) -> at(column, row));
  }

  /** Returns the largest sum of absolute values in a row, which bounds every eigenvalue. */
  double rowSumNorm() {
    return IntStream.range(0, rows)
        .mapToDouble(
            row ->
                IntStream.range(0, columns).mapToDouble(column -> Math.abs(at(row, column))).sum())
        .max()
        .orElse(0);
  }

  Matrix toMatrix() {
    return Matrix.dense(rows, columns, values);
  }
}
