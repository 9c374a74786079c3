package org.morcheck.properties.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * The moduli of a vector's entries, which error bounds are made of. They are doubles times a common
 * scale, so that high moments neither overflow nor underflow.
 */
final class Magnitudes {
  private static final int BITS = 53;

  private final double[] entries;
  private final Real scale;

  private Magnitudes(double[] entries, Real scale) {
    this.entries = entries;
    this.scale = scale;
  }

  static List<Magnitudes> ofColumns(BigMatrix matrix) {
    return IntStream.range(0, matrix.columns())
        .mapToObj(j -> of(matrix.columnRange(j, j + 1)))
        .toList();
  }

  private static Magnitudes of(BigMatrix column) {
    int exponent = column.isZero() ? 0 : (int) column.magnitude();
    double[] entries = new double[column.rows()];
    Arrays.setAll(
        entries,
        i ->
            Math.abs(column.get(i, 0).real().scaledDouble(-exponent))
                + Math.abs(column.get(i, 0).imaginary().scaledDouble(-exponent)));
    return new Magnitudes(entries, Real.of(1, BITS).timesPowerOfTwo(exponent));
  }

  Real norm() {
    return dot(this).sqrt();
  }

  Real dot(Magnitudes other) {
    double sum = 0;
    for (int i = 0; i < entries.length; i++) {
      sum += entries[i] * other.entries[i];
    }
    return Real.of(sum, BITS).multiply(scale).multiply(other.scale);
  }

  /** The moduli of the entries of a sparse matrix. */
  static final class Operator {
    private final int[] starts;
    private final int[] rows;
    private final Magnitudes values;

    Operator(Matrix matrix) {
      SparseMatrix sparse = matrix.toSparse();
      starts = sparse.columnStarts();
      rows = sparse.rowIndices();
      double[] moduli = sparse.storedRealParts();
      double[] imaginary = sparse.storedImaginaryParts();
      Arrays.setAll(moduli, i -> Math.abs(moduli[i]) + Math.abs(imaginary[i]));
      double largest = Arrays.stream(moduli).max().orElse(0);
      values =
          new Magnitudes(
              Arrays.stream(moduli).map(value -> value / largest).toArray(),
              Real.of(largest, BITS));
    }

    Real largest() {
      return values.scale;
    }

    Magnitudes times(Magnitudes x) {
      double[] product = new double[x.entries.length];
      for (int column = 0; column < product.length; column++) {
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          product[rows[entry]] += values.entries[entry] * x.entries[column];
        }
      }
      return new Magnitudes(product, values.scale.multiply(x.scale));
    }
  }
}
