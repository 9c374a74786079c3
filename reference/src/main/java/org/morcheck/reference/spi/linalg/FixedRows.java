package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FixedVector;
import org.morcheck.reference.spi.number.Real;

/** A matrix in fixed point, scaled so that unitary transformations keep it in range. */
final class FixedRows {
  final FixedVector[] rows;
  private final int columns;
  private final int bits;
  private final int scale;

  /** Errors are relative to the largest entry. */
  FixedRows(BigMatrix a) {
    int growth = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(a.rows(), a.columns()));
    columns = a.columns();
    bits = a.bits();
    scale = a.isZero() ? 0 : (int) a.magnitude() + growth;
    rows = new FixedVector[a.rows()];
    Parallel.forEach(
        0,
        rows.length,
        4L * columns,
        i -> rows[i] = FixedVector.of(columns, bits, j -> a.get(i, j).timesPowerOfTwo(-scale)));
  }

  int columns() {
    return columns;
  }

  int bits() {
    return bits;
  }

  Complex get(int row, int column) {
    return rows[row].get(column).timesPowerOfTwo(scale);
  }

  BigMatrix toMatrix() {
    return BigMatrix.of(rows.length, columns, bits, this::get);
  }

  /** (row, other) ← (c·row − s·other, s·row + c·other), as three shears that work in place. */
  void rotate(int row, int other, Real c, Real s) {
    if (c.signum() < 0) {
      negate(row);
      negate(other);
      rotate(row, other, c.negate(), s.negate());
      return;
    }
    Complex shear = Complex.of(s.negate().divide(Real.ONE.add(c)));
    rows[row].addMultiple(shear, rows[other], 0);
    rows[other].addMultiple(Complex.of(s), rows[row], 0);
    rows[row].addMultiple(shear, rows[other], 0);
  }

  private void negate(int row) {
    FixedVector negative = new FixedVector(columns, bits);
    negative.addMultiple(Complex.ONE.negate(), rows[row], 0);
    rows[row] = negative;
  }
}
