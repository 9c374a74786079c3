package org.morcheck.reference.spi.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * The {@link Elimination} in double. It only proposes corrections, so its errors cost time and
 * never digits.
 */
final class DoubleLu {
  /** A column of L, by row of K, or of U, by the pivot row of each step. */
  private static final class Line {
    final int[] rows;
    final double[] values;

    Line(int[] rows, double[] values) {
      this.rows = rows;
      this.values = values;
    }

    void subtractFrom(double[] x, double factor) {
      for (int k = 0; factor != 0 && k < rows.length; k++) {
        x[rows[k]] -= factor * values[k];
      }
    }

    double dot(double[] x) {
      double sum = 0;
      for (int k = 0; k < rows.length; k++) {
        sum += values[k] * x[rows[k]];
      }
      return sum;
    }
  }

  private final int size;
  private final int[] pivotRows;
  private final double[] pivots;
  private final Line[] lower;
  private final Line[] upper;

  private DoubleLu(int size) {
    this.size = size;
    pivotRows = new int[size];
    pivots = new double[size];
    lower = new Line[size];
    upper = new Line[size];
  }

  /**
   * Factors a matrix in compressed columns; nothing if a pivot vanishes.
   *
   * @param preference the diagonal causes no fill, so it is the pivot unless another entry is this
   *     much larger
   */
  static Optional<DoubleLu> of(int[] starts, int[] rows, double[] values, double preference) {
    DoubleLu lu = new DoubleLu(starts.length - 1);
    Column column = lu.new Column();
    for (int step = 0; step < lu.size; step++) {
      int first = starts[step];
      int end = starts[step + 1];
      column.add(
          new Line(Arrays.copyOfRange(rows, first, end), Arrays.copyOfRange(values, first, end)),
          1);
      if (!column.eliminate(preference)) {
        return Optional.empty();
      }
    }
    return Optional.of(lu);
  }

  /** The column being eliminated. */
  private final class Column {
    private final double[] entries = new double[size];
    private final boolean[] reached = new boolean[size];
    private final int[] stepOfRow = new int[size];
    private final PriorityQueue<Integer> earlierSteps = new PriorityQueue<>();
    private final int[] free = new int[size];
    private final int[] taken = new int[size];
    private int freeCount;
    private int step;

    Column() {
      Arrays.fill(stepOfRow, -1);
    }

    void add(Line line, double factor) {
      for (int k = 0; k < line.rows.length; k++) {
        int row = line.rows[k];
        entries[row] += factor * line.values[k];
        if (!reached[row]) {
          reached[row] = true;
          if (stepOfRow[row] < 0) {
            free[freeCount++] = row;
          } else {
            earlierSteps.add(stepOfRow[row]);
          }
        }
      }
    }

    boolean eliminate(double preference) {
      int count = 0;
      while (!earlierSteps.isEmpty()) {
        int earlier = earlierSteps.remove();
        taken[count++] = pivotRows[earlier];
        add(lower[earlier], -entries[pivotRows[earlier]]);
      }
      upper[step] = take(taken, count, 1);
      int best = -1;
      double largest = 0;
      for (int k = 0; k < freeCount; k++) {
        double weight = Math.abs(entries[free[k]]) * (free[k] == step ? preference : 1);
        if (weight > largest) {
          largest = weight;
          best = k;
        }
      }
      if (best < 0) {
        return false;
      }
      int row = free[best];
      free[best] = free[--freeCount];
      pivotRows[step] = row;
      stepOfRow[row] = step;
      pivots[step] = take(new int[] {row}, 1, 1).values[0];
      lower[step] = take(free, freeCount, pivots[step]);
      freeCount = 0;
      step++;
      return true;
    }

    private Line take(int[] rows, int count, double divisor) {
      Line line = new Line(Arrays.copyOf(rows, count), new double[count]);
      for (int k = 0; k < count; k++) {
        line.values[k] = entries[rows[k]] / divisor;
        entries[rows[k]] = 0;
        reached[rows[k]] = false;
      }
      return line;
    }
  }

  /** Returns K⁻¹b, and overwrites b. */
  double[] solve(double[] b) {
    for (int step = 0; step < b.length; step++) {
      lower[step].subtractFrom(b, b[pivotRows[step]]);
    }
    double[] x = new double[b.length];
    for (int step = b.length - 1; step >= 0; step--) {
      x[step] = b[pivotRows[step]] / pivots[step];
      upper[step].subtractFrom(b, x[step]);
    }
    return x;
  }

  /** Returns K⁻ᵀb. */
  double[] solveTransposed(double[] b) {
    double[] x = new double[b.length];
    for (int step = 0; step < b.length; step++) {
      x[pivotRows[step]] = (b[step] - upper[step].dot(x)) / pivots[step];
    }
    for (int step = b.length - 1; step >= 0; step--) {
      x[pivotRows[step]] -= lower[step].dot(x);
    }
    return x;
  }
}
