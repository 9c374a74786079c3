package org.morcheck.fast.internal.lowrank;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.model.SparseMatrix;

/**
 * Powers of two for the equations and the states of a sparse pencil, so that norms of vectors mean
 * something. The diagonal of E is brought near 1, and Osborne's iteration (1960) then evens out
 * each row with its column. A symmetric pencil stays symmetric.
 */
final class SparseUnits {
  private static final int MAX_SWEEPS = 50;

  private final double[] equations;
  private final double[] states;

  SparseUnits(SparseMatrix a, SparseMatrix e, RealMatrix b, RealMatrix c) {
    int n = a.rows();
    Lines[] columns = {new Lines(a), new Lines(e)};
    Lines[] rows = {new Lines(a.transpose()), new Lines(e.transpose())};
    double rate = median(IntStream.range(0, n).mapToDouble(i -> rows[0].lead(i) / rows[1].lead(i)));

    equations = new double[n];
    for (int i = 0; i < n; i++) {
      double size = rows[1].lead(i) > 0 ? rows[1].lead(i) : rows[0].lead(i) / rate;
      equations[i] = size > 0 ? Math.scalb(1.0, -Math.getExponent(size) / 2) : 1;
    }
    states = equations.clone();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
      moved = false;
      for (int i = 0; i < n; i++) {
        double row = equations[i] * (rows[0].off(i, states) / rate + rows[1].off(i, states));
        double column =
            states[i] * (columns[0].off(i, equations) / rate + columns[1].off(i, equations));
        int step =
            row > 0 && column > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
        equations[i] = Math.scalb(equations[i], -step);
        states[i] = Math.scalb(states[i], step);
        moved |= step != 0;
      }
    }
    // This leaves the pencil as it is, and keeps the squares of B and C from overflowing.
    int step = (exponent(b, equations) - exponent(c, states)) / 2;
    Arrays.setAll(equations, i -> Math.scalb(equations[i], -step));
    Arrays.setAll(states, i -> Math.scalb(states[i], step));
  }

  private static int exponent(RealMatrix ports, double[] factors) {
    double size = ComplexMatrix.of(ports).rowsScaledBy(factors).norm();
    return size == 0 ? 0 : Math.getExponent(size);
  }

  /** Returns the middle one of the positive, finite values; 1 if there is none. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(x -> x > 0 && Double.isFinite(x)).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  /** Returns the factor of each row of the pencil. */
  double[] equations() {
    return equations;
  }

  /** Returns the factor of each column. */
  double[] states() {
    return states;
  }

  SparsePencil applyTo(SparsePencil pencil) {
    return pencil.scaledBy(Arrays.stream(equations).map(factor -> 1 / factor).toArray(), states);
  }

  /** The columns of a matrix. */
  private static final class Lines {
    private final int[] starts;
    private final int[] places;
    private final double[] values;

    Lines(SparseMatrix matrix) {
      starts = matrix.columnStarts();
      places = matrix.rowIndices();
      values = matrix.storedRealParts();
    }

    /** Returns the size of the diagonal entry, or of the largest if that is zero. */
    double lead(int line) {
      double largest = 0;
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        if (places[k] == line) {
          return Math.abs(values[k]);
        }
        largest = Math.max(largest, Math.abs(values[k]));
      }
      return largest;
    }

    /** Returns the weighted sum of the sizes off the diagonal. */
    double off(int line, double[] weights) {
      double sum = 0;
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        sum += places[k] == line ? 0 : Math.abs(values[k]) * weights[places[k]];
      }
      return sum;
    }
  }
}
