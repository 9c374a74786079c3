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
  void pack(int firstPanel, int rows, Operand source) {
    if (source.transposed) {
      for (int i = 0; i < rows; i += height) {
        copyRows(source.from(i, 0), Math.min(height, rows - i), panels[firstPanel + i / height]);
      }
    } else {
      for (int p = 0; p < depth; p++) {
        copyColumn(source.data, source.index(0, p), rows, firstPanel, p * height);
      }
    }
    for (int i = 0; i < rows; i += height) {
      findNonZeros(firstPanel + i / height);
    }
  }

  /** Two rows at a time halve the passes over the panel; an odd last one is copied twice. */
  private void copyRows(Operand source, int rows, double[] panel) {
    double[] data = source.data;
    for (int i = 0; i < rows; i += 2) {
      int next = Math.min(i + 1, rows - 1);
      int upper = source.index(i, 0);
      int lower = source.index(next, 0);
      for (int p = 0, at = 0, step = height, end = depth; p < end; p++, at += step) {
        panel[at + i] = data[upper + p];
        panel[at + next] = data[lower + p];
      }
    }
  }

  private void copyColumn(double[] data, int from, int rows, int firstPanel, int to) {
    for (int i = 0, panel = firstPanel; i < rows; i += height, panel++) {
      System.arraycopy(data, from + i, panels[panel], to, Math.min(height, rows - i));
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
