package org.morcheck.reference.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gaussian elimination of a matrix of any shape and rank, column by column, with partial pivoting
 * among the significant entries. A column without one depends on those before it. It costs n³/3
 * operations, or fewer for a sparse matrix.
 */
final class Echelon {
  /** Adds {@code multipliers[i]} times the pivot's row to each row i. */
  @SuppressWarnings("ArrayRecordComponent") // Filled in place, and never compared.
  private record Step(int row, int column, Entry inversePivot, Entry[] multipliers) {}

  private final Entry[][] rows;
  private final List<Step> steps = new ArrayList<>();
  private final List<Integer> freeRows;
  private boolean droppedNoise;

  /** Overwrites the rows. */
  Echelon(Entry[][] rows) {
    this.rows = rows;
    freeRows = new ArrayList<>(IntStream.range(0, rows.length).boxed().toList());
    for (int column = 0; rows.length > 0 && column < rows[0].length; column++) {
      clear(column);
    }
  }

  private void clear(int column) {
    // Sizes are compared as floats, so that rounding errors do not break a tie.
    Optional<Integer> chosen =
        freeRows.stream()
            .filter(row -> rows[row][column].isSignificant())
            .max(Comparator.comparing(row -> (float) rows[row][column].value().log2()));
    if (chosen.isEmpty()) {
      for (int row : freeRows) {
        droppedNoise |= !rows[row][column].isZero();
        rows[row][column] = Entry.ZERO;
      }
      return;
    }
    int pivot = chosen.get();
    freeRows.remove(chosen.get());
    Step step = new Step(pivot, column, rows[pivot][column].reciprocal(), Entry.zeros(rows.length));
    for (int row : freeRows) {
      step.multipliers[row] = rows[row][column].times(step.inversePivot).negate();
      Entry.addMultiple(rows[row], step.multipliers[row], rows[pivot]);
    }
    steps.add(step);
  }

  /** Returns the rows that depend on the others. */
  List<Integer> dependentRows() {
    return freeRows;
  }

  /** Returns the columns that do not depend on those before them. */
  int[] independentColumns() {
    return steps.stream().mapToInt(Step::column).toArray();
  }

  /** Returns whether the rank is lower than that of the exact data. */
  boolean droppedNoise() {
    return droppedNoise;
  }

  /** Returns the y with yᵀM = 0 that is 1 in one dependent row, and 0 in the others. */
  Entry[] leftNullVector(int dependentRow) {
    Entry[] y = Entry.zeros(rows.length);
    y[dependentRow] = Entry.ONE;
    for (int k = steps.size() - 1; k >= 0; k--) {
      Step step = steps.get(k);
      for (int row = 0; row < y.length; row++) {
        y[step.row] = y[step.row].plusProduct(y[row], step.multipliers[row]);
      }
    }
    return y;
  }

  /**
   * Solves Mx = b in the pivots' rows and columns, which are all if M is invertible. Overwrites b.
   */
  Entry[] solve(Entry[] b) {
    steps.forEach(step -> Entry.addMultiple(b, b[step.row], step.multipliers));
    return substitute(b);
  }

  /** Returns a column as a combination of the independent ones. */
  Entry[] coordinates(int column) {
    return substitute(Arrays.stream(rows).map(row -> row[column]).toArray(Entry[]::new));
  }

  private Entry[] substitute(Entry[] b) {
    Entry[] x = Entry.zeros(steps.size());
    for (int k = x.length - 1; k >= 0; k--) {
      Step step = steps.get(k);
      Entry rest = b[step.row].negate();
      for (int later = k + 1; later < x.length; later++) {
        rest = rest.plusProduct(rows[step.row][steps.get(later).column], x[later]);
      }
      x[k] = rest.times(step.inversePivot).negate();
    }
    return x;
  }
}
