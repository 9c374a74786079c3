package org.morcheck.fast.internal.kernel;

/**
 * A block of a factor, cut into panels of a few rows. Each panel lies column after column, so that
 * a kernel reads it as one stream. Rows past the edge keep stale numbers: they only reach entries
 * that are thrown away.
 */
final class Panels {
  /** A cache line more for each panel keeps short ones in different cache sets. */
  private static final int PADDING = 8;

  private double[][] panels = new double[0][];
  private int height;
  private int depth;

  /** For each panel, where its non-zero columns start and stop. */
  private int[] starts = new int[0];

  private int[] stops = new int[0];

  /** Makes room for so many rows and columns, in panels of the given height. */
  void shape(int rows, int panelHeight, int columns) {
    height = panelHeight;
    depth = columns;
    int count = (rows + height - 1) / height;
    int length = panels.length == 0 ? 0 : panels[0].length;
    if (panels.length < count || length < height * depth) {
      panels =
          new double[Math.max(count, panels.length)]
              [Math.max(length, Integer.highestOneBit(2 * depth - 1) * height + PADDING)];
      starts = new int[panels.length];
      stops = new int[panels.length];
    }
  }

  /** Copies so many rows of a matrix into the panels from the given one on. */
  void pack(Kernels kernels, int firstPanel, int rows, Operand source) {
    if (source.transposed) {
      for (int i = 0; i < rows; i += height) {
        copyRows(source.from(i, 0), Math.min(height, rows - i), panels[firstPanel + i / height]);
      }
    } else {
      for (int i = 0; i < rows; i += height) {
        double[] panel = panels[firstPanel + i / height];
        if (height == kernels.tileRows() && i + height <= rows) {
          kernels.pack(depth, source.data, source.index(i, 0), source.stride, panel);
        } else {
          copyColumns(source.from(i, 0), Math.min(height, rows - i), panel);
        }
      }
    }
    for (int i = 0; i < rows; i += height) {
      findNonZeros(firstPanel + i / height);
    }
  }

  /** A height is six or a multiple of four. Rows past the edge repeat the last one. */
  private void copyRows(Operand source, int rows, double[] panel) {
    int last = rows - 1;
    if (height == 6) {
      copySixRows(source, last, panel);
      return;
    }
    double[] data = source.data;
    for (int i = 0; i < rows; i += 4) {
      int r0 = source.index(i, 0);
      int r1 = source.index(Math.min(i + 1, last), 0);
      int r2 = source.index(Math.min(i + 2, last), 0);
      int r3 = source.index(Math.min(i + 3, last), 0);
      for (int p = 0, at = i, step = height, end = depth; p < end; p++, at += step) {
        panel[at] = data[r0 + p];
        panel[at + 1] = data[r1 + p];
        panel[at + 2] = data[r2 + p];
        panel[at + 3] = data[r3 + p];
      }
    }
  }

  private void copySixRows(Operand source, int last, double[] panel) {
    double[] data = source.data;
    int r0 = source.index(0, 0);
    int r1 = source.index(Math.min(1, last), 0);
    int r2 = source.index(Math.min(2, last), 0);
    int r3 = source.index(Math.min(3, last), 0);
    int r4 = source.index(Math.min(4, last), 0);
    int r5 = source.index(last, 0);
    for (int p = 0, end = depth; p < end; p++) {
      panel[6 * p] = data[r0 + p];
      panel[6 * p + 1] = data[r1 + p];
      panel[6 * p + 2] = data[r2 + p];
      panel[6 * p + 3] = data[r3 + p];
      panel[6 * p + 4] = data[r4 + p];
      panel[6 * p + 5] = data[r5 + p];
    }
  }

  private void copyColumns(Operand source, int rows, double[] panel) {
    double[] data = source.data;
    int stride = source.stride;
    for (int p = 0, at = source.index(0, 0), end = depth; p < end; p++, at += stride) {
      if (rows == 6 && height == 6) {
        panel[6 * p] = data[at];
        panel[6 * p + 1] = data[at + 1];
        panel[6 * p + 2] = data[at + 2];
        panel[6 * p + 3] = data[at + 3];
        panel[6 * p + 4] = data[at + 4];
        panel[6 * p + 5] = data[at + 5];
      } else {
        System.arraycopy(data, at, panel, p * height, rows);
      }
    }
  }

  private void findNonZeros(int panel) {
    double[] data = panels[panel];
    int first = 0;
    int end = height * depth;
    while (first < end && data[first] == 0) {
      first++;
    }
    while (end > first && data[end - 1] == 0) {
      end--;
    }
    starts[panel] = first / height;
    stops[panel] = (end + height - 1) / height;
  }

  double[] get(int panel) {
    return panels[panel];
  }

  int start(int panel) {
    return starts[panel];
  }

  int stop(int panel) {
    return stops[panel];
  }
}
