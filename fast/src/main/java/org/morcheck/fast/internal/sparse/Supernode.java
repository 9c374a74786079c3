package org.morcheck.fast.internal.sparse;

/**
 * The columns of L and the rows of U that one front produced. Each step of a solve copies the
 * entries that it needs into a dense work vector.
 */
final class Supernode {
  private final int[] rows;
  private final int[] columns;
  private final int pivots;
  private final int size;

  /** The pivot columns: the triangle of U on top, and L below its unit diagonal. */
  private final Values panel;

  /** The rest of the pivot rows, transposed so that each is contiguous. */
  private final Values upper;

  Supernode(int[] rows, int[] columns, int pivots, Values panel, Values upper) {
    this.rows = rows;
    this.columns = columns;
    this.pivots = pivots;
    this.size = rows.length;
    this.panel = panel;
    this.upper = upper;
  }

  int pivots() {
    return pivots;
  }

  int size() {
    return size;
  }

  long entries() {
    return (long) pivots * (2L * size - pivots);
  }

  /** One step of solving with L, in place. */
  void solveLower(Values byRow, Values work) {
    work.gather(byRow, rows, 0, size);
    for (int p = 0; p < pivots; p++) {
      work.subtractMultiple(p + 1, panel, p * size + p + 1, size - p - 1, p);
    }
    work.scatter(byRow, rows, size);
  }

  /** One step of solving with U, from equations to unknowns. */
  void solveUpper(Values byRow, Values byColumn, Values work) {
    int border = size - pivots;
    work.gather(byRow, rows, 0, pivots);
    work.gather(byColumn, columns, pivots, size);
    for (int p = 0; p < pivots; p++) {
      work.subtractDot(p, pivots, upper, p * border, border);
    }
    for (int p = pivots - 1; p >= 0; p--) {
      work.divide(p, 1, panel, p * size + p);
      work.subtractMultiple(0, panel, p * size, p, p);
    }
    work.scatter(byColumn, columns, pivots);
  }

  /** One step of solving with Uᵀ, in place. */
  void solveUpperTransposed(Values byColumn, Values work) {
    int border = size - pivots;
    work.gather(byColumn, columns, 0, size);
    for (int p = 0; p < pivots; p++) {
      work.subtractDot(p, 0, panel, p * size, p);
      work.divide(p, 1, panel, p * size + p);
      work.subtractMultiple(pivots, upper, p * border, border, p);
    }
    work.scatter(byColumn, columns, size);
  }

  /** One step of solving with Lᵀ. */
  void solveLowerTransposed(Values byColumn, Values byRow, Values work) {
    work.gather(byColumn, columns, 0, pivots);
    work.gather(byRow, rows, pivots, size);
    for (int p = pivots - 1; p >= 0; p--) {
      work.subtractDot(p, p + 1, panel, p * size + p + 1, size - p - 1);
    }
    work.scatter(byRow, rows, pivots);
  }

  /** One step of solving with a real L or Uᵀ, for several vectors, in place. */
  void solveForward(Lanes right, Lanes work, boolean transposed) {
    int[] places = transposed ? columns : rows;
    int border = size - pivots;
    work.gather(right, places, 0, size);
    for (int i = 0; i < size; i++) {
      if (!transposed) {
        work.eliminate(i, 0, Math.min(i, pivots), panel.re, i, size, 1);
      } else if (i < pivots) {
        work.eliminate(i, 0, i, panel.re, i * size, 1, panel.re[i * size + i]);
      } else {
        work.eliminate(i, 0, pivots, upper.re, i - pivots, border, 1);
      }
    }
    work.scatter(right, places, size);
  }

  /** One step of solving with a real U or Lᵀ, for several vectors. */
  void solveBackward(Lanes right, Lanes solution, Lanes work, boolean transposed) {
    int[] unknowns = transposed ? rows : columns;
    work.gather(right, transposed ? columns : rows, 0, pivots);
    work.gather(solution, unknowns, pivots, size);
    for (int p = pivots - 1; p >= 0; p--) {
      int diagonal = p * size + p;
      if (transposed) {
        work.eliminate(p, p + 1, size, panel.re, diagonal + 1, 1, 1);
      } else {
        work.eliminate(p, pivots, size, upper.re, p * (size - pivots), 1, 1);
        work.eliminate(p, p + 1, pivots, panel.re, diagonal + size, size, panel.re[diagonal]);
      }
    }
    work.scatter(solution, unknowns, pivots);
  }
}
