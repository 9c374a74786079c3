package org.morcheck.fast.internal.kernel;

import static org.morcheck.fast.internal.kernel.Kernels.TILE_DEPTH;

import java.util.Arrays;

/**
 * One thread's share of a product (Goto and van de Geijn, 2008): a block of A is packed to stay in
 * the second-level cache, and a few columns of B at a time stay in the first. Zeros at either end
 * of a tile's sums are skipped, so triangular and banded factors cost only their share.
 */
final class PackedProduct {
  static final int BLOCK_ROWS = 160;
  private static final int BLOCK_COLUMNS = 1008;

  /** So many columns of B are packed just before their first use, while they stay in cache. */
  private static final int FRESH_COLUMNS = 24;

  private static final int MAX_TILE_ROWS = 16;
  private static final int MAX_TILE_COLUMNS = 6;
  private static final int DOUBLES_PER_LINE = 8;
  private static final ThreadLocal<PackedProduct> BUFFERS =
      ThreadLocal.withInitial(PackedProduct::new);

  /** What becomes of the old C. */
  enum Mode {
    ADD,
    /** C is A, whose columns fit one block. */
    REPLACE_A,
    /** C is B, whose rows fit one block. */
    REPLACE_B
  }

  private final Panels left = new Panels();
  private final Panels right = new Panels();
  private final double[] edge = new double[MAX_TILE_ROWS * MAX_TILE_COLUMNS];

  /** Keeps the reads of {@link #prefetch} from being optimised away. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  private PackedProduct() {}

  static void run(
      Mode mode, int rows, int columns, int depth, double alpha, Operand a, Operand b, Operand c) {
    Kernels kernels = KernelChoice.current();
    PackedProduct buffers = BUFFERS.get();
    int depthStep = evenStep(depth, TILE_DEPTH, 1);
    int columnStep =
        rows <= BLOCK_ROWS ? columns : evenStep(columns, BLOCK_COLUMNS, kernels.tileColumns());
    for (int j = 0; j < columns; j += columnStep) {
      for (int p = 0; p < depth; p += depthStep) {
        buffers.addBlock(
            kernels,
            mode,
            rows,
            Math.min(columnStep, columns - j),
            Math.min(depthStep, depth - p),
            alpha,
            a.from(0, p),
            b.from(p, j),
            c.from(0, j));
      }
    }
  }

  private void addBlock(
      Kernels kernels,
      Mode mode,
      int rows,
      int columns,
      int depth,
      double alpha,
      Operand a,
      Operand b,
      Operand c) {
    int tileColumns = kernels.tileColumns();
    int rowStep = evenStep(rows, BLOCK_ROWS, kernels.tileRows());
    // B is kept only if further blocks of A will need it.
    int kept = rows > rowStep ? columns : FRESH_COLUMNS;
    left.shape(rowStep, kernels.tileRows(), depth);
    right.shape(kept, tileColumns, depth);
    for (int i = 0; i < rows; i += rowStep) {
      int high = Math.min(rowStep, rows - i);
      left.pack(kernels, 0, high, a.from(i, 0));
      for (int j = 0; j < columns; j += tileColumns) {
        int panel = j % kept / tileColumns;
        if (i == 0 && j % FRESH_COLUMNS == 0) {
          right.pack(
              kernels, panel, Math.min(FRESH_COLUMNS, columns - j), b.from(0, j).transpose());
        }
        int wide = Math.min(tileColumns, columns - j);
        for (int q = 0; q < wide && mode != Mode.ADD; q++) {
          Arrays.fill(c.data, c.index(i, j + q), c.index(i + high, j + q), 0);
        }
        addPanel(kernels, high, wide, alpha, panel, c.data, c.index(i, j), c.stride);
      }
    }
  }

  /** Returns a multiple of the grain that cuts a size into nearly equal blocks within a limit. */
  private static int evenStep(int size, int limit, int grain) {
    int blocks = (size + limit - 1) / limit;
    return ((size + blocks - 1) / blocks + grain - 1) / grain * grain;
  }

  private void addPanel(
      Kernels kernels,
      int rows,
      int columns,
      double alpha,
      int panel,
      double[] c,
      int cAt,
      int cStride) {
    prefetch(rows, columns, c, cAt, cStride);
    int tileRows = kernels.tileRows();
    for (int i = 0, tile = 0; i < rows; i += tileRows, tile++) {
      int high = Math.min(tileRows, rows - i);
      int from = Math.max(right.start(panel), left.start(tile));
      int to = Math.min(right.stop(panel), left.stop(tile));
      if (high == tileRows && columns == kernels.tileColumns()) {
        kernels.tile(from, to, alpha, left.get(tile), right.get(panel), c, cAt + i, cStride);
      } else {
        copy(high, columns, c, cAt + i, cStride, edge, 0, tileRows);
        kernels.tile(from, to, alpha, left.get(tile), right.get(panel), edge, 0, tileRows);
        copy(high, columns, edge, 0, tileRows, c, cAt + i, cStride);
      }
    }
  }

  /**
   * Reads each cache line of a panel of C, so that the misses overlap and no tile waits for one.
   */
  private void prefetch(int rows, int columns, double[] c, int at, int stride) {
    long bits = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i += DOUBLES_PER_LINE) {
        bits |= Double.doubleToRawLongBits(c[at + i + j * stride]);
      }
    }
    touched = bits;
  }

  private static void copy(
      int rows,
      int columns,
      double[] source,
      int from,
      int sourceStride,
      double[] target,
      int to,
      int targetStride) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(source, from + j * sourceStride, target, to + j * targetStride, rows);
    }
  }
}
