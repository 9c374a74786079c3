package org.morcheck.fast.internal.kernel;

import java.util.Objects;

/**
 * The matrix product, in 2·rows·columns·depth operations. Threads divide C and never a sum, so the
 * result is the same bit for bit whatever their number.
 */
public final class Product {
  /** The largest square factor of a product in place. */
  public static final int IN_PLACE = Math.min(Kernels.TILE_DEPTH, PackedProduct.BLOCK_ROWS);

  /** Up to so many columns, or so deep a sum, packing costs more than it saves. */
  private static final int THIN = 3;

  /** A packed multiply-add takes about this share of the time of a memory-bound one. */
  private static final double PACKED_COST = 0.1;

  /** A share of so many rows repays packing B for it, and leaves a quicker thread more to take. */
  private static final int LONGEST_SHARE = 6 * PackedProduct.BLOCK_ROWS;

  private Product() {}

  /** Adds α·A·B to C, which is rows × columns, is not transposed and overlaps neither factor. */
  public static void add(
      int rows, int columns, int depth, double alpha, Operand a, Operand b, Operand c) {
    if (c.transposed) {
      throw new IllegalArgumentException("the result of a product cannot be transposed");
    }
    if (rows == 0 || columns == 0 || depth == 0) {
      return;
    }
    double operations = (double) rows * columns * depth;
    KernelChoice.expect(operations);
    if (columns <= THIN || (depth <= THIN && !a.transposed)) {
      Workers.split(
          rows,
          8,
          operations,
          (from, to) ->
              addThin(to - from, columns, depth, alpha, a.from(from, 0), b, c.from(from, 0)));
      return;
    }
    if (2 * rows > columns) {
      splitRows(PackedProduct.Mode.ADD, rows, columns, depth, alpha, a, b, c);
    } else {
      splitColumns(PackedProduct.Mode.ADD, rows, columns, depth, alpha, a, b, c);
    }
  }

  /**
   * Overwrites the rows × size matrix C with C·U, for a square U of at most {@link #IN_PLACE} rows.
   */
  public static void multiplyRight(int rows, int size, Operand c, Operand u) {
    Objects.checkIndex(size, IN_PLACE + 1);
    if (rows > 0 && size > 0) {
      splitRows(PackedProduct.Mode.REPLACE_A, rows, size, size, 1, c, u, c);
    }
  }

  /**
   * Overwrites the size × columns matrix C with U·C, for a square U of at most {@link #IN_PLACE}
   * rows.
   */
  public static void multiplyLeft(int size, int columns, Operand u, Operand c) {
    Objects.checkIndex(size, IN_PLACE + 1);
    if (columns > 0 && size > 0) {
      splitColumns(PackedProduct.Mode.REPLACE_B, size, columns, size, 1, u, c, c);
    }
  }

  private static void splitRows(
      PackedProduct.Mode mode,
      int rows,
      int columns,
      int depth,
      double alpha,
      Operand a,
      Operand b,
      Operand c) {
    Workers.split(
        rows,
        KernelChoice.current().tileRows(),
        LONGEST_SHARE,
        PACKED_COST * rows * columns * depth,
        (from, to) ->
            PackedProduct.run(
                mode, to - from, columns, depth, alpha, a.from(from, 0), b, c.from(from, 0)));
  }

  private static void splitColumns(
      PackedProduct.Mode mode,
      int rows,
      int columns,
      int depth,
      double alpha,
      Operand a,
      Operand b,
      Operand c) {
    Workers.split(
        columns,
        KernelChoice.current().tileColumns(),
        PACKED_COST * rows * columns * depth,
        (from, to) ->
            PackedProduct.run(
                mode, rows, to - from, depth, alpha, a, b.from(0, from), c.from(0, from)));
  }

  private static void addThin(
      int rows, int columns, int depth, double alpha, Operand a, Operand b, Operand c) {
    for (int j = 0; j < columns; j++) {
      if (a.transposed) {
        addDots(rows, depth, alpha, a, b.from(0, j), c.data, c.index(0, j));
      } else {
        Vectors.addColumns(rows, depth, alpha, a, b.from(0, j), c.data, c.index(0, j));
      }
    }
  }

  private static void addDots(
      int rows, int depth, double alpha, Operand a, Operand x, double[] y, int yAt) {
    double[] contiguous = x.data;
    int at = x.index(0, 0);
    if (x.transposed) {
      contiguous = new double[depth];
      at = 0;
      for (int p = 0; p < depth; p++) {
        contiguous[p] = x.get(p, 0);
      }
    }
    Vectors.addDots(depth, rows, alpha, a.transpose(), contiguous, at, y, yAt);
  }
}
