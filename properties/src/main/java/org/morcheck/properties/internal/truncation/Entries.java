package org.morcheck.properties.internal.truncation;

import java.util.Arrays;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;

/**
 * Walks the non-zero entries of an exact matrix, so that a sparse or a tall one is never copied.
 */
final class Entries {
  private Entries() {}

  /** Receives one entry. */
  interface Visitor {
    void visit(int row, int column, Complex value);
  }

  /** Visits every entry that is not zero, rounded to so many bits. */
  static void forEach(Matrix matrix, int bits, Visitor visitor) {
    if (!matrix.holdsDoubles()) {
      for (int column = 0; column < matrix.columns(); column++) {
        for (int row = 0; row < matrix.rows(); row++) {
          Scalar entry = matrix.get(row, column);
          if (!entry.isZero()) {
            visitor.visit(row, column, Complex.of(entry, bits));
          }
        }
      }
      return;
    }
    SparseMatrix sparse = matrix.toSparse();
    int[] starts = sparse.columnStarts();
    int[] rows = sparse.rowIndices();
    double[] real = sparse.storedRealParts();
    double[] imaginary = sparse.storedImaginaryParts();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int place = starts[column]; place < starts[column + 1]; place++) {
        visitor.visit(rows[place], column, Complex.of(real[place], imaginary[place], bits));
      }
    }
  }

  /** Returns how many entries a walk may visit. */
  static long count(Matrix matrix) {
    return matrix instanceof SparseMatrix sparse
        ? sparse.nonZeros()
        : (long) matrix.rows() * matrix.columns();
  }

  /** Returns MX, or MᵀX, with each entry rounded once. */
  static BigMatrix times(Matrix m, boolean transposed, BigMatrix x) {
    int rows = transposed ? m.columns() : m.rows();
    ComplexSum[] sums = new ComplexSum[rows * x.columns()];
    Arrays.setAll(sums, index -> new ComplexSum(x.bits()));
    forEach(
        m,
        x.bits(),
        (row, column, value) -> {
          for (int j = 0; j < x.columns(); j++) {
            sums[(transposed ? column : row) * x.columns() + j].addProduct(
                value, x.get(transposed ? row : column, j));
          }
        });
    return BigMatrix.of(rows, x.columns(), x.bits(), (i, j) -> sums[i * x.columns() + j].round());
  }
}
