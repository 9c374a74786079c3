package org.morcheck.fast.internal.kernel;

import static org.morcheck.fast.internal.kernel.Kernels.TILE_COLUMNS;

import java.util.Arrays;

/**
 * One thread's share of a product (Goto and van de Geijn, 2008): a block of A is packed to stay in
 * the second-level cache, and a few columns of B at a time stay in the first. Zeros at either end
 * of a tile's sums are skipped, so triangular and banded factors cost only their share.
 */
final class PackedProduct {
  static final int BLOCK_DEPTH = 512;
  static final int BLOCK_ROWS = 160;
  private static final int MAX_TILE_ROWS = 16;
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

  private double[] packedA = new double[0];
  private final double[] packedB = new double[BLOCK_DEPTH * TILE_COLUMNS];
  private final double[] edge = new double[MAX_TILE_ROWS * TILE_COLUMNS];

  /** For each tile of A, where its non-zero columns start and stop. */
  private final int[] starts = new int[BLOCK_ROWS];

  private final int[] stops = new int[BLOCK_ROWS];

  /** Keeps the reads of {@link #prefetch} from being optimised away. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  private PackedProduct() {}

  static void run(
      Mode mode, int rows, int columns, int depth, double alpha, Operand a, Operand b, Operand c) {
    Kernels kernels = KernelChoice.current();
    PackedProduct buffers = BUFFERS.get();
    int depthStep = evenStep(depth, BLOCK_DEPTH, 1);
    int rowStep = evenStep(rows, BLOCK_ROWS, kernels.tileRows());
    for (int p = 0; p < depth; p += depthStep) {
      int deep = Math.min(depthStep, depth - p);
      for (int i = 0; i < rows; i += rowStep) {
        int high = Math.min(rowStep, rows - i);
        buffers.packA(kernels.tileRows(), high, deep, a.from(i, p));
        for (int j = 0; j < columns; j += TILE_COLUMNS) {
          int wide = Math.min(TILE_COLUMNS, columns - j);
          Operand panel = b.from(p, j);
          if (b.transposed || wide < TILE_COLUMNS || mode == Mode.REPLACE_B) {
            panel = buffers.packB(deep, wide, panel);
          }
          for (int q = 0; q < wide && mode != Mode.ADD; q++) {
            Arrays.fill(c.data, c.index(i, j + q), c.index(i + high, j + q), 0);
          }
          buffers.addPanel(
              kernels, high, wide, deep, alpha, panel, c.data, c.index(i, j), c.stride);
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
    if (a.transposed) {
      for (int i = 0; i < rows; i += tileRows) {
        transpose(
            Math.min(tileRows, rows - i),
            depth,
            a.data,
            a.index(i, 0),
            a.stride,
            packedA,
            i * depth,
            tileRows);
      }
    } else {
      for (int p = 0; p < depth; p++) {
        for (int i = 0; i < rows; i += tileRows) {
          System.arraycopy(
              a.data,
              a.offset + i + p * a.stride,
              packedA,
              i * depth + p * tileRows,
              Math.min(tileRows, rows - i));
        }
      }
    }
    for (int i = 0, tile = 0; i < rows; i += tileRows, tile++) {
      int first = firstNonZero(packedA, i * depth, tileRows * depth);
      starts[tile] = first / tileRows;
      stops[tile] =
          (endOfNonZeros(packedA, i * depth, first, tileRows * depth) + tileRows - 1) / tileRows;
    }
  }

  private Operand packB(int depth, int columns, Operand b) {
    if (b.transposed) {
      transpose(depth, columns, b.data, b.offset, b.stride, packedB, 0, depth);
    } else {
      copy(depth, columns, b.data, b.offset, b.stride, packedB, 0, depth);
    }
    return Operand.of(packedB, 0, depth);
  }

  private void addPanel(
      Kernels kernels,
      int rows,
      int columns,
      int depth,
      double alpha,
      Operand b,
      double[] c,
      int cAt,
      int cStride) {
    prefetch(rows, columns, c, cAt, cStride);
    int start = depth;
    int stop = 0;
    for (int j = 0; j < columns && stop - start < depth; j++) {
      start = firstNonZero(b.data, b.index(0, j), start);
      stop = endOfNonZeros(b.data, b.index(0, j), Math.max(start, stop), depth);
    }
    int tileRows = kernels.tileRows();
    for (int i = 0, tile = 0; i < rows; i += tileRows, tile++) {
      int high = Math.min(tileRows, rows - i);
      int from = Math.max(start, starts[tile]);
      int deep = Math.max(0, Math.min(stop, stops[tile]) - from);
      int aAt = i * depth + from * tileRows;
      if (high == tileRows && columns == TILE_COLUMNS) {
        kernels.tile(
            deep, alpha, packedA, aAt, b.data, b.offset + from, b.stride, c, cAt + i, cStride);
      } else {
        copy(high, columns, c, cAt + i, cStride, edge, 0, tileRows);
        kernels.tile(
            deep, alpha, packedA, aAt, b.data, b.offset + from, b.stride, edge, 0, tileRows);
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

  private static int firstNonZero(double[] data, int at, int length) {
    int index = 0;
    while (index < length && data[at + index] == 0) {
      index++;
    }
    return index;
  }

  private static int endOfNonZeros(double[] data, int at, int least, int length) {
    int end = length;
    while (end > least && data[at + end - 1] == 0) {
      end--;
    }
    return end;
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

  /** Fills a rows × columns target, with the longer side in the inner loop. */
  private static void transpose(
      int rows,
      int columns,
      double[] source,
      int from,
      int sourceStride,
      double[] target,
      int to,
      int targetStride) {
    if (rows < columns) {
      for (int i = 0; i < rows; i++) {
        gather(columns, source, from + i * sourceStride, 1, target, to + i, targetStride);
      }
    } else {
      for (int j = 0; j < columns; j++) {
        gather(rows, source, from + j, sourceStride, target, to + j * targetStride, 1);
      }
    }
  }

  private static void gather(
      int count,
      double[] source,
      int from,
      int sourceStep,
      double[] target,
      int to,
      int targetStep) {
    for (int k = 0; k < count; k++) {
      target[to + k * targetStep] = source[from + k * sourceStep];
    }
  }
}
