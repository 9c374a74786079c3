package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Triplets;

/** Builds a matrix from blocks that do not overlap: sparse if they hold doubles, else exact. */
final class Blocks {
  private static final int BYTES_PER_EXACT_ENTRY = 64;

  private final int rows;
  private final int columns;
  private final List<Block> blocks = new ArrayList<>();

  private record Block(int top, int left, Matrix matrix, int sign) {
    boolean covers(int row, int column) {
      return row >= top
          && row < top + matrix.rows()
          && column >= left
          && column < left + matrix.columns();
    }

    Scalar at(int row, int column) {
      Scalar entry = matrix.get(row - top, column - left);
      return sign < 0 ? entry.negate() : entry;
    }

    void addTo(Triplets triplets) {
      Triplets.forEach(
          matrix.toSparse(),
          (row, column, real, imaginary) ->
              triplets.add(top + row, left + column, sign * real, sign * imaginary));
    }
  }

  Blocks(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  Blocks add(int top, int left, Matrix block) {
    blocks.add(new Block(top, left, block, 1));
    return this;
  }

  Blocks subtract(int top, int left, Matrix block) {
    blocks.add(new Block(top, left, block, -1));
    return this;
  }

  Matrix build() {
    if (blocks.stream().allMatch(block -> block.matrix.holdsDoubles())) {
      Triplets triplets = new Triplets(Shape.of(rows, columns));
      blocks.forEach(block -> block.addTo(triplets));
      return triplets.toMatrix();
    }
    Limits.requireMemory((long) BYTES_PER_EXACT_ENTRY * rows * columns);
    return Matrix.of(
        rows,
        columns,
        (row, column) ->
            blocks.stream()
                .filter(block -> block.covers(row, column))
                .findFirst()
                .map(block -> block.at(row, column))
                .orElse(Scalar.ZERO));
  }
}
