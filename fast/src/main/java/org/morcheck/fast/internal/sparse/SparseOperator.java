package org.morcheck.fast.internal.sparse;

import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;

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

  /** Returns this matrix, which must be real, or its transpose, times a real block. */
  public RealMatrix times(RealMatrix block, boolean transposed) {
    RealMatrix product = RealMatrix.zeros(pattern.size, block.columns());
    for (int j = 0; j < block.columns(); j++) {
      addProduct(
          1,
          entries.re,
          block.data(),
          block.index(0, j),
          product.data(),
          product.index(0, j),
          transposed);
    }
    return product;
  }

  Values times(Values x, boolean transposed) {
    Values y = Values.zeros(pattern.size, x.isComplex() || entries.isComplex());
    addProduct(1, entries.re, x.re, 0, y.re, 0, transposed);
    if (x.isComplex()) {
      addProduct(1, entries.re, x.im, 0, y.im, 0, transposed);
    }
    if (entries.isComplex()) {
      addProduct(1, entries.im, x.re, 0, y.im, 0, transposed);
    }
    if (x.isComplex() && entries.isComplex()) {
      addProduct(-1, entries.im, x.im, 0, y.re, 0, transposed);
    }
    return y;
  }

  private void addProduct(
      double sign, double[] values, double[] x, int from, double[] y, int to, boolean transposed) {
    int[] starts = pattern.starts;
    int[] rows = pattern.rows;
    for (int column = 0; column < pattern.size; column++) {
      if (transposed) {
        double sum = 0;
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          sum += values[entry] * x[from + rows[entry]];
        }
        y[to + column] += sign * sum;
      } else {
        double factor = sign * x[from + column];
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          y[to + rows[entry]] += values[entry] * factor;
        }
      }
    }
  }
}
