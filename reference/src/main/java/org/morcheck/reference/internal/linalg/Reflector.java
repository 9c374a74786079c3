package org.morcheck.reference.internal.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.morcheck.reference.internal.matrix.BigMatrix;
import org.morcheck.reference.internal.matrix.Parallel;
import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.ComplexSum;
import org.morcheck.reference.internal.number.Real;

/** The unitary H = I − τvv* with H*x = βe₁ and β real, acting on the places from an offset on. */
final class Reflector {
  private final Complex[] v;
  private final Complex[] conjugate;
  private final Complex tau;
  private final Real beta;
  private final int offset;
  private final int bits;

  /** Takes x from the entries offset, …, end − 1. */
  Reflector(IntFunction<Complex> entries, int offset, int end, int bits) {
    this.offset = offset;
    this.bits = bits;
    BigMatrix x = BigMatrix.of(end - offset, 1, bits, (i, j) -> entries.apply(offset + i));
    Complex first = x.get(0, 0);
    if (first.isReal() && x.rowRange(1, x.rows()).isZero()) {
      beta = first.real();
      tau = Complex.ZERO;
      v = new Complex[0];
    } else {
      beta = first.real().signum() < 0 ? x.norm() : x.norm().negate();
      Complex lead = first.subtract(Complex.of(beta));
      tau = lead.negate().divide(beta);
      v = x.multiply(lead.reciprocal()).transpose().toArray()[0];
      v[0] = Complex.ONE;
    }
    conjugate = Arrays.stream(v).map(Complex::conjugate).toArray(Complex[]::new);
  }

  Real beta() {
    return beta;
  }

  /** M ← HM. */
  void apply(Complex[][] m) {
    reflectColumns(m, tau, 0);
  }

  /** M ← H*M, from a column on. */
  void applyAdjoint(Complex[][] m, int firstColumn) {
    reflectColumns(m, tau.conjugate(), firstColumn);
  }

  private void reflectColumns(Complex[][] m, Complex factor, int firstColumn) {
    Complex[] weights = new Complex[v.length == 0 ? 0 : m[0].length];
    Parallel.forEach(
        firstColumn,
        weights.length,
        v.length,
        j -> {
          ComplexSum sum = new ComplexSum(bits);
          for (int i = 0; i < v.length; i++) {
            sum.addProduct(conjugate[i], m[offset + i][j]);
          }
          weights[j] = sum.round().multiply(factor).negate();
        });
    Parallel.forEach(
        0,
        v.length,
        weights.length,
        i -> {
          Complex[] row = m[offset + i];
          for (int j = firstColumn; j < row.length; j++) {
            row[j] = row[j].addProduct(v[i], weights[j]);
          }
        });
  }

  /** M ← MH, from a row on. */
  void applyFromRight(Complex[][] m, int firstRow) {
    Parallel.forEach(
        firstRow,
        m.length,
        v.length,
        i -> {
          Complex[] row = m[i];
          ComplexSum sum = new ComplexSum(bits);
          for (int j = 0; j < v.length; j++) {
            sum.addProduct(row[offset + j], v[j]);
          }
          Complex weight = sum.round().multiply(tau).negate();
          for (int j = 0; j < v.length; j++) {
            row[offset + j] = row[offset + j].addProduct(weight, conjugate[j]);
          }
        });
  }
}
