package org.morcheck.reference.spi.precision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * How far a system's units are from natural ones, in bits.
 *
 * <p>Give each equation, state, input and output a unit 2^u, and time the unit 2^τ, such that the
 * logarithms of the non-zero entries of [A B; C 0] and of E have the least sum of squares (Curtis
 * and Reid, J. Inst. Math. Appl. 10, 1972, 118–124; Ward, SIAM J. Sci. Stat. Comput. 2, 1981,
 * 141–152). The entries in those units do not depend on the units that the system came in. The
 * imbalance is the range of the exponents. It costs at most 200 passes over the entries.
 */
final class Imbalance {
  private static final int MAX_STEPS = 200;
  private static final double SETTLED = 1e-4;

  /** The equation u[row] + u[column] + (timed ? τ : 0) = size. */
  private record Entry(int row, int column, boolean timed, double size) {}

  private final List<Entry> entries = new ArrayList<>();

  /** The exponents of the rows come first, then those of the columns, and τ last. */
  private final int time;

  private Imbalance(LinearSystem system) {
    int n = system.states();
    int columns = n + system.outputs();
    time = columns + n + system.inputs();
    add(system.a(), 0, columns, false);
    add(system.e().orElseGet(() -> Matrix.identity(n)), 0, columns, true);
    add(system.b(), 0, columns + n, false);
    add(system.c(), n, columns, false);
  }

  static int bits(LinearSystem system) {
    var range = Arrays.stream(new Imbalance(system).exponents()).summaryStatistics();
    return (int) (Math.max(range.getMax(), 0) - Math.min(range.getMin(), 0));
  }

  private void add(Matrix matrix, int firstRow, int firstColumn, boolean timed) {
    // Only a matrix of doubles converts to sparse storage without loss.
    SparseMatrix stored = matrix.holdsDoubles() ? matrix.toSparse() : null;
    int[] starts = stored == null ? new int[0] : stored.columnStarts();
    int[] rows = stored == null ? IntStream.range(0, matrix.rows()).toArray() : stored.rowIndices();
    double[] real = stored == null ? new double[0] : stored.storedRealParts();
    double[] imaginary = stored == null ? new double[0] : stored.storedImaginaryParts();
    for (int j = 0; j < matrix.columns(); j++) {
      int end = stored == null ? rows.length : starts[j + 1];
      for (int k = stored == null ? 0 : starts[j]; k < end; k++) {
        double size =
            stored == null
                ? Complex.of(matrix.get(k, j), Double.SIZE).log2()
                : Math.log(Math.max(Math.abs(real[k]), Math.abs(imaginary[k]))) / Math.log(2);
        if (Double.isFinite(size)) {
          entries.add(new Entry(firstRow + rows[k], firstColumn + j, timed, size));
        }
      }
    }
  }

  /** Conjugate gradients on the normal equations, from zero, find the solution of least norm. */
  private double[] exponents() {
    double[] u = new double[time + 1];
    double[] residual = gather(Entry::size);
    double[] direction = residual.clone();
    double square = dot(residual, residual);
    for (int step = 0; step < MAX_STEPS && square > SETTLED; step++) {
      double[] image =
          gather(
              entry ->
                  direction[entry.row]
                      + direction[entry.column]
                      + (entry.timed ? direction[time] : 0));
      double length = square / dot(direction, image);
      Arrays.setAll(u, i -> u[i] + length * direction[i]);
      Arrays.setAll(residual, i -> residual[i] - length * image[i]);
      double ratio = dot(residual, residual) / square;
      Arrays.setAll(direction, i -> residual[i] + ratio * direction[i]);
      square *= ratio;
    }
    return u;
  }

  /** Multiplies by the transpose of the equations' matrix. */
  private double[] gather(ToDoubleFunction<Entry> value) {
    double[] sums = new double[time + 1];
    for (Entry entry : entries) {
      double term = value.applyAsDouble(entry);
      sums[entry.row] += term;
      sums[entry.column] += term;
      sums[time] += entry.timed ? term : 0;
    }
    return sums;
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }
}
