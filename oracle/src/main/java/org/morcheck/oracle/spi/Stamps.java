package org.morcheck.oracle.spi;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;

/** A sparse matrix built as circuit simulators do: each element adds its own few entries. */
final class Stamps {
  /** Stands for the reference node, which has no row or column. */
  static final int GROUND = -1;

  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder columns = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();

  Stamps add(int row, int column, double value) {
    if (row != GROUND && column != GROUND) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }
    return this;
  }

  /** Adds a two-terminal element between two nodes. */
  Stamps between(int first, int second, double value) {
    return add(first, first, value)
        .add(second, second, value)
        .add(first, second, -value)
        .add(second, first, -value);
  }

  Matrix toMatrix(int rowCount, int columnCount) {
    return SparseMatrix.ofTriplets(
        rowCount,
        columnCount,
        rows.build().toArray(),
        columns.build().toArray(),
        values.build().toArray(),
        null);
  }
}
