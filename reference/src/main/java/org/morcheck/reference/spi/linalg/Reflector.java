package org.morcheck.reference.spi.linalg;

import java.util.function.IntFunction;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FixedVector;
import org.morcheck.reference.spi.number.Real;

/** The unitary H = I − τvv* with H*x = βe₁ and β real, acting on the places from an offset on. */
final class Reflector {
  private final BigMatrix v;
  private final Complex tau;
  private final Real beta;
  private final int offset;

  /** Takes x from the entries offset, …, end − 1. */
  Reflector(IntFunction<Complex> entries, int offset, int end, int bits) {
    this.offset = offset;
    BigMatrix x = BigMatrix.of(end - offset, 1, bits, (i, j) -> entries.apply(offset + i));
    Complex first = x.get(0, 0);
    if (first.isReal() && x.rowRange(1, x.rows()).isZero()) {
      beta = first.real();
      tau = Complex.ZERO;
      v = x.rowRange(0, 0);
    } else {
      beta = first.real().signum() < 0 ? x.norm() : x.norm().negate();
      Complex lead = first.subtract(Complex.of(beta));
      Complex scale = lead.reciprocal();
      tau = lead.negate().divide(beta);
      v =
          BigMatrix.of(
              x.rows(), 1, bits, (i, j) -> i == 0 ? Complex.ONE : x.get(i, 0).multiply(scale));
    }
  }

  Real beta() {
    return beta;
  }

  /** M ← HM. */
  void apply(FixedRows m) {
    reflectColumns(m, tau, 0);
  }

  /** M ← H*M, from a column on. */
  void applyAdjoint(FixedRows m, int firstColumn) {
    reflectColumns(m, tau.conjugate(), firstColumn);
  }

  private void reflectColumns(FixedRows m, Complex factor, int firstColumn) {
    if (tau.isZero() || firstColumn == m.columns()) {
      return;
    }
    FixedVector sum = new FixedVector(m.columns(), m.bits());
    for (int i = 0; i < v.rows(); i++) {
      sum.addMultiple(v.get(i, 0).conjugate(), m.rows[offset + i], firstColumn);
    }
    FixedVector weights = new FixedVector(m.columns(), m.bits());
    weights.addMultiple(factor.negate(), sum, firstColumn);
    Parallel.forEach(
        0,
        v.rows(),
        (m.columns() - firstColumn) / 4,
        i -> m.rows[offset + i].addMultiple(v.get(i, 0), weights, firstColumn));
  }

  /** M ← MH, from a row on. */
  void applyFromRight(FixedRows m, int firstRow) {
    if (tau.isZero()) {
      return;
    }
    FixedVector conjugate =
        FixedVector.of(
            m.columns(),
            m.bits(),
            j -> j < offset ? Complex.ZERO : v.get(j - offset, 0).conjugate());
    Complex factor = tau.negate();
    Parallel.forEach(
        firstRow,
        m.rows.length,
        v.rows() / 2,
        i -> {
          FixedVector row = m.rows[i];
          row.addMultiple(
              row.dot(conjugate, offset, m.columns()).multiply(factor), conjugate, offset);
        });
  }
}
