package org.morcheck.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

/** Builds a matrix from blocks that do not overlap: sparse if they hold doubles, else exact. */
public final class Blocks {
  private static final int BYTES_PER_EXACT_ENTRY = 64;

  private final int rows;
  private final int columns;
  private final List<Block> blocks = new ArrayList<>();

  private record Block(int top, int left, Matrix matrix, int sign) {
    void copyTo(Scalar[][] entries) {
      for (int row = 0; row < matrix.rows(); row++) {
        for (int column = 0; column < matrix.columns(); column++) {
          Scalar entry = matrix.get(row, column);
          entries[top + row][left + column] = sign < 0 ? entry.negate() : entry;
        }
      }
    }

    void addTo(Triplets triplets) {
      Triplets.forEach(
          matrix.toSparse(),
          (row, column, real, imaginary) ->
              triplets.add(top + row, left + column, sign * real, sign * imaginary));
    }
  }

  /** Starts a matrix of zeros. */
  public Blocks(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Places a block. */
  public Blocks add(int top, int left, Matrix block) {
    blocks.add(new Block(top, left, block, 1));
    return this;
  }

  /** Places the negative of a block. */
  public Blocks subtract(int top, int left, Matrix block) {
    blocks.add(new Block(top, left, block, -1));
    return this;
  }

  /** Returns the matrix. */
  public Matrix build() {
    if (blocks.stream().allMatch(block -> block.matrix.holdsDoubles())) {
      Triplets triplets = new Triplets(Shape.of(rows, columns));
      blocks.forEach(block -> block.addTo(triplets));
      return triplets.toMatrix();
    }
    Limits.requireMemory((long) BYTES_PER_EXACT_ENTRY * rows * columns);
    Scalar[][] entries = new Scalar[rows][columns];
    Arrays.stream(entries).forEach(row -> Arrays.fill(row, Scalar.ZERO));
    blocks.forEach(block -> block.copyTo(entries));
    return Matrix.of(rows, columns, (row, column) -> entries[row][column]);
  }
}
