package org.morcheck.fast.internal.kernel;

import static org.morcheck.fast.internal.kernel.Kernels.TILE_COLUMNS;

/**
 * One thread's share of a product (Goto and van de Geijn, 2008): a block of A is packed to stay in
 * the second-level cache, and a few columns of B at a time stay in the first.
 */
final class PackedProduct {
  private static final int BLOCK_DEPTH = 256;
  private static final int BLOCK_ROWS = 256;
  private static final int MAX_TILE_ROWS = 32;
  private static final ThreadLocal<PackedProduct> BUFFERS =
      ThreadLocal.withInitial(PackedProduct::new);

  private double[] packedA = new double[0];
  private final double[] packedB = new double[BLOCK_DEPTH * TILE_COLUMNS];
  private final double[] edge = new double[MAX_TILE_ROWS * TILE_COLUMNS];

  private PackedProduct() {}

  static void add(
      Kernels kernels,
      int rows,
      int columns,
      int depth,
      double alpha,
      Operand a,
      Operand b,
      Operand c) {
    PackedProduct buffers = BUFFERS.get();
    int depthStep = evenStep(depth, BLOCK_DEPTH, 1);
    int rowStep = evenStep(rows, BLOCK_ROWS, kernels.tileRows());
    for (int p = 0; p < depth; p += depthStep) {
      int deep = Math.min(depthStep, depth - p);
      for (int i = 0; i < rows; i += rowStep) {
        int high = Math.min(rowStep, rows - i);
        buffers.packA(kernels.tileRows(), high, deep, a.from(i, p));
        for (int j = 0; j < columns; j += TILE_COLUMNS) {
          buffers.addPanel(
              kernels,
              high,
              Math.min(TILE_COLUMNS, columns - j),
              deep,
              alpha,
              b.from(p, j),
              c.from(i, j));
        }
      }
    }
  }

  /** Returns a multiple of the grain that cuts a size into nearly equal blocks within a limit. */
  private static int evenStep(int size, int limit, int grain) {
    int blocks = (size + limit - 1) / limit;
    return ((size + blocks - 1) / blocks + grain - 1) / grain * grain;
  }

  /** Rows past the edge keep stale numbers: they only reach entries that are thrown away. */
  private void packA(int tileRows, int rows, int depth, Operand a) {
    int size = (rows + tileRows) * depth;
    if (packedA.length < size) {
      packedA = new double[size];
    }
    for (int i = 0; i < rows; i += tileRows) {
      copy(Math.min(tileRows, rows - i), depth, a.from(i, 0), packedA, i * depth, tileRows);
    }
  }

  private void addPanel(
      Kernels kernels, int rows, int columns, int depth, double alpha, Operand b, Operand c) {
    Operand panel = b;
    if (b.transposed || columns < TILE_COLUMNS) {
      copy(depth, columns, b, packedB, 0, depth);
      panel = Operand.of(packedB, 0, depth);
    }
    int tileRows = kernels.tileRows();
    for (int i = 0; i < rows; i += tileRows) {
      int high = Math.min(tileRows, rows - i);
      if (high == tileRows && columns == TILE_COLUMNS) {
        kernels.tile(
            depth,
            alpha,
            packedA,
            i * depth,
            panel.data,
            panel.offset,
            panel.stride,
            c.data,
            c.offset + i,
            c.stride);
      } else {
        copy(high, columns, c.from(i, 0), edge, 0, tileRows);
        kernels.tile(
            depth,
            alpha,
            packedA,
            i * depth,
            panel.data,
            panel.offset,
            panel.stride,
            edge,
            0,
            tileRows);
        copy(high, columns, Operand.of(edge, 0, tileRows), c.data, c.offset + i, c.stride);
      }
    }
  }

  private static void copy(
      int rows, int columns, Operand source, double[] target, int at, int stride) {
    double[] data = source.data;
    if (source.transposed) {
      for (int i = 0; i < rows; i++) {
        int from = source.index(i, 0);
        for (int j = 0; j < columns; j++) {
          target[at + i + j * stride] = data[from + j];
        }
      }
    } else {
      for (int j = 0; j < columns; j++) {
        System.arraycopy(data, source.offset + j * source.stride, target, at + j * stride, rows);
      }
    }
  }
}
