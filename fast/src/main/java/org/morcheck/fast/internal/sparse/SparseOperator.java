package org.morcheck.fast.internal.sparse;

import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Workers;

/** A square sparse matrix that multiplies dense blocks. */
public final class SparseOperator {
  private static final int GROUP = 3;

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
    int groups = block.columns() / GROUP;
    Workers.split(
        groups,
        1,
        (double) pattern.entries() * block.columns(),
        (from, to) -> {
          for (int j = GROUP * from; j < GROUP * to; j += GROUP) {
            multiplyGroup(
                block.columnRange(j, j + GROUP), product.columnRange(j, j + GROUP), transposed);
          }
        });
    for (int j = GROUP * groups; j < block.columns(); j++) {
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

  /** Short columns make the loop itself the main cost, so three vectors share it. */
  private void multiplyGroup(RealMatrix block, RealMatrix product, boolean transposed) {
    int[] starts = pattern.starts;
    int[] rows = pattern.rows;
    double[] values = entries.re;
    double[] x = block.data();
    double[] y = product.data();
    int from = block.index(0, 0);
    int to = product.index(0, 0);
    int dx = block.stride();
    int dy = product.stride();
    for (int column = 0; column < pattern.size; column++) {
      double first = transposed ? 0 : x[from + column];
      double second = transposed ? 0 : x[from + column + dx];
      double third = transposed ? 0 : x[from + column + 2 * dx];
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        double value = values[entry];
        if (transposed) {
          int at = from + rows[entry];
          first += value * x[at];
          second += value * x[at + dx];
          third += value * x[at + 2 * dx];
        } else {
          int at = to + rows[entry];
          y[at] += value * first;
          y[at + dy] += value * second;
          y[at + 2 * dy] += value * third;
        }
      }
      if (transposed) {
        y[to + column] = first;
        y[to + column + dy] = second;
        y[to + column + 2 * dy] = third;
      }
    }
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
