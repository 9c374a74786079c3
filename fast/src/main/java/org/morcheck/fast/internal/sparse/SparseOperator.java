package org.morcheck.fast.internal.sparse;

import org.morcheck.fast.internal.dense.ComplexMatrix;

/** A square sparse matrix that multiplies dense blocks. */
public final class SparseOperator {
  final Pattern pattern;
  final Values entries;

  SparseOperator(Pattern pattern, Values entries) {
    this.pattern = pattern;
    this.entries = entries;
  }

  /** Returns this matrix, or its plain transpose, times a block. */
  public ComplexMatrix times(ComplexMatrix block, boolean transposed) {
    return Values.mapColumns(block, column -> times(column, transposed));
  }

  Values times(Values x, boolean transposed) {
    Values y = Values.zeros(pattern.size, x.isComplex() || entries.isComplex());
    addProduct(1, entries.re, x.re, y.re, transposed);
    if (x.isComplex()) {
      addProduct(1, entries.re, x.im, y.im, transposed);
    }
    if (entries.isComplex()) {
      addProduct(1, entries.im, x.re, y.im, transposed);
    }
    if (x.isComplex() && entries.isComplex()) {
      addProduct(-1, entries.im, x.im, y.re, transposed);
    }
    return y;
  }

  private void addProduct(
      double sign, double[] values, double[] x, double[] y, boolean transposed) {
    int[] starts = pattern.starts;
    int[] rows = pattern.rows;
    for (int column = 0; column < pattern.size; column++) {
      if (transposed) {
        double sum = 0;
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          sum += values[entry] * x[rows[entry]];
        }
        y[column] += sign * sum;
      } else {
        double factor = sign * x[column];
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          y[rows[entry]] += values[entry] * factor;
        }
      }
    }
  }
}
