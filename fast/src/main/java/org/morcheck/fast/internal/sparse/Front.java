package org.morcheck.fast.internal.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * One dense frontal matrix, reused from front to front. Its leading rows and columns are <em>fully
 * summed</em>: nothing more will be added to them, so only they can hold pivots.
 */
final class Front {
  /** A pivot must be this large beside the rest of its column, which bounds the multipliers. */
  private static final double PIVOT_THRESHOLD = 0.02;

  /** A diagonal pivot causes no fill, so it is preferred unless it is this much smaller. */
  private static final double DIAGONAL_PREFERENCE = 0.1;

  private static final int PANEL_WIDTH = 24;

  /**
   * What a front leaves for its parent: the Schur complement, whose first {@code delayed} rows and
   * columns are fully summed but held no acceptable pivot.
   */
  static final class Update {
    final int[] rows;
    final int[] columns;
    final int delayed;

    /** Where its entries start on the stack. */
    final int at;

    Update(int[] rows, int[] columns, int delayed, int at) {
      this.rows = rows;
      this.columns = columns;
      this.delayed = delayed;
      this.at = at;
    }
  }

  private final int[] rowPlaces;
  private final int[] columnPlaces;
  private Values values;

  /** The entries of the updates that wait. A front's children are always the last of them. */
  private Values stack;

  private int stackTop;
  private int[] rows = {};
  private int[] columns = {};
  private int size;
  private int summed;
  private int eliminated;

  Front(int variables, boolean complex) {
    rowPlaces = new int[variables];
    columnPlaces = new int[variables];
    values = Values.zeros(0, complex);
    stack = Values.zeros(0, complex);
  }

  /** Starts a front with the sum of its children's updates. */
  void assemble(int[] pivots, int[] border, List<Update> children) {
    summed = pivots.length;
    for (Update child : children) {
      summed += child.delayed;
    }
    size = summed + border.length;
    eliminated = 0;
    rows = Arrays.copyOf(pivots, size);
    System.arraycopy(border, 0, rows, summed, border.length);
    columns = rows.clone();
    int next = pivots.length;
    for (Update child : children) {
      System.arraycopy(child.rows, 0, rows, next, child.delayed);
      System.arraycopy(child.columns, 0, columns, next, child.delayed);
      next += child.delayed;
    }
    for (int place = 0; place < size; place++) {
      rowPlaces[rows[place]] = place;
      columnPlaces[columns[place]] = place;
    }
    values = values.clearedTo(Math.multiplyExact(size, size));
    for (Update child : children) {
      add(child);
      stackTop = Math.min(stackTop, child.at);
    }
  }

  private void add(Update child) {
    int count = child.rows.length;
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      places[i] = rowPlaces[child.rows[i]];
    }
    for (int j = 0; j < count; j++) {
      values.scatterAdd(columnPlaces[child.columns[j]] * size, places, stack, child.at + j * count);
    }
  }

  /** Adds the entries of the matrix itself that the plan gives to this front. */
  void addEntries(EliminationPlan plan, int front, Values source) {
    for (int i = plan.entryStarts[front]; i < plan.entryStarts[front + 1]; i++) {
      int entry = plan.entries[i];
      int column = columnPlaces[plan.entryColumns[i]];
      values.add(rowPlaces[plan.pattern.rows[entry]] + column * size, source, entry);
    }
  }

  /** Eliminates every fully summed column that has an acceptable pivot, a panel at a time. */
  void eliminate() {
    int candidates = summed;
    while (eliminated < candidates) {
      int first = eliminated;
      int end = Math.min(first + PANEL_WIDTH, candidates);
      for (int column = first; column < end; column++) {
        pivotOn(column, end);
      }
      updateColumns(first, eliminated, end, summed);
      for (int failed = end - 1; failed >= eliminated; failed--) {
        swapColumns(failed, --candidates);
      }
    }
    // The border waits until now, so that most of the work is one large product.
    for (int first = 0; first < eliminated; first += PANEL_WIDTH) {
      int end = Math.min(first + PANEL_WIDTH, eliminated);
      solveRows(first, end, summed, size);
      values.subtractProduct(size, end, eliminated, first, end, summed, size);
    }
    values.subtractProduct(size, eliminated, size, 0, eliminated, summed, size);
  }

  private void pivotOn(int column, int panelEnd) {
    int row = choosePivotRow(column);
    if (row < 0) {
      return;
    }
    int pivot = eliminated++;
    swapColumns(pivot, column);
    swapRows(pivot, row);
    int below = pivot * size + pivot + 1;
    values.divide(below, size - pivot - 1, values, below - 1);
    for (int other = pivot + 1; other < panelEnd; other++) {
      int top = other * size + pivot;
      values.subtractMultiple(top + 1, values, below, size - pivot - 1, top);
    }
  }

  private int choosePivotRow(int column) {
    int offset = column * size;
    int best = values.largest(offset + eliminated, offset + summed);
    double largest = values.magnitude(best);
    double needed = 0;
    if (summed < size) {
      needed = PIVOT_THRESHOLD * values.magnitude(values.largest(offset + summed, offset + size));
    }
    if (!(largest > 0 && largest >= needed)) {
      return -1;
    }
    double diagonal = values.magnitude(offset + column);
    return diagonal >= Math.max(needed, DIAGONAL_PREFERENCE * largest) ? column : best - offset;
  }

  private void updateColumns(int firstPivot, int endPivot, int from, int to) {
    solveRows(firstPivot, endPivot, from, to);
    values.subtractProduct(size, endPivot, size, firstPivot, endPivot, from, to);
  }

  /** Forms the rows of U that belong to some pivots, in a range of columns. */
  private void solveRows(int firstPivot, int endPivot, int from, int to) {
    for (int column = from; column < to; column++) {
      for (int pivot = firstPivot; pivot + 1 < endPivot; pivot++) {
        int top = column * size + pivot;
        values.subtractMultiple(
            top + 1, values, pivot * size + pivot + 1, endPivot - pivot - 1, top);
      }
    }
  }

  private void swapRows(int first, int second) {
    if (first != second) {
      values.swap(first, second, size, size);
      swap(rows, first, second);
    }
  }

  private void swapColumns(int first, int second) {
    if (first != second) {
      values.swap(first * size, second * size, size, 1);
      swap(columns, first, second);
    }
  }

  private static void swap(int[] indices, int first, int second) {
    int held = indices[first];
    indices[first] = indices[second];
    indices[second] = held;
  }

  Supernode factors() {
    return new Supernode(
        rows,
        columns,
        eliminated,
        values.block(0, size, size, eliminated),
        values.transposedBlock(eliminated * size, size, eliminated, size - eliminated));
  }

  Update update() {
    int left = size - eliminated;
    int at = stackTop;
    stackTop = Math.addExact(at, left * left);
    stack = stack.withRoom(stackTop);
    values.copyBlock(eliminated * size + eliminated, size, left, left, stack, at);
    return new Update(
        Arrays.copyOfRange(rows, eliminated, size),
        Arrays.copyOfRange(columns, eliminated, size),
        summed - eliminated,
        at);
  }
}
