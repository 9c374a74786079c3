package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** Sylvester and Stein equations between two Schur forms (Bartels and Stewart, 1972). */
final class SchurEquations {
  private SchurEquations() {}

  /** Returns the X with AX + XB = F, or if discrete AXB − X = F. It is real for real data. */
  static BigMatrix solve(Schur a, Schur b, BigMatrix f, boolean discrete) {
    if (PairEquations.suits(a) && PairEquations.suits(b) && f.isReal()) {
      return PairEquations.solve(a.a(), b.a(), f, discrete);
    }
    BigMatrix rotated = fromRight(a.size() == 1 ? f : a.q().adjoint().multiply(f), b.q());
    BigMatrix y = discrete ? stein(a.t(), b.t(), rotated) : sylvester(a.t(), b.t(), rotated);
    BigMatrix x = fromRight(a.size() == 1 ? y : a.q().multiply(y), b.q().adjoint());
    return a.a().isReal() && b.a().isReal() && f.isReal() ? x.realPart() : x;
  }

  private static BigMatrix fromRight(BigMatrix m, BigMatrix q) {
    return q.rows() == 1 ? m : m.multiply(q);
  }

  /** (sᵢᵢ + tⱼⱼ)yᵢⱼ = fᵢⱼ − Σ_{k>i} sᵢₖyₖⱼ − Σ_{k<j} yᵢₖtₖⱼ. */
  private static BigMatrix sylvester(BigMatrix s, BigMatrix t, BigMatrix f) {
    Complex[][] y = f.toArray();
    for (int j = 0; j < t.rows(); j++) {
      for (int i = s.rows() - 1; i >= 0; i--) {
        ComplexSum known = laterRows(s, y, i, j, f.bits()).add(f.get(i, j).negate());
        for (int k = 0; k < j; k++) {
          known.addProduct(y[i][k], t.get(k, j));
        }
        y[i][j] = divide(known.round().negate(), s.get(i, i).add(t.get(j, j)));
      }
    }
    return BigMatrix.of(f.rows(), f.columns(), f.bits(), (i, j) -> y[i][j]);
  }

  /** With Z = SY: (1 − sᵢᵢtⱼⱼ)yᵢⱼ = tⱼⱼ Σ_{k>i} sᵢₖyₖⱼ + Σ_{k<j} zᵢₖtₖⱼ − fᵢⱼ. */
  private static BigMatrix stein(BigMatrix s, BigMatrix t, BigMatrix f) {
    Complex[][] y = f.toArray();
    Complex[][] z = f.toArray();
    for (int j = 0; j < t.rows(); j++) {
      for (int i = s.rows() - 1; i >= 0; i--) {
        Complex later = laterRows(s, y, i, j, f.bits()).round();
        ComplexSum known =
            new ComplexSum(f.bits()).addProduct(later, t.get(j, j)).add(f.get(i, j).negate());
        for (int k = 0; k < j; k++) {
          known.addProduct(z[i][k], t.get(k, j));
        }
        y[i][j] = divide(known.round(), Complex.ONE.addProduct(s.get(i, i).negate(), t.get(j, j)));
        z[i][j] = later.addProduct(s.get(i, i), y[i][j]);
      }
    }
    return BigMatrix.of(f.rows(), f.columns(), f.bits(), (i, j) -> y[i][j]);
  }

  private static ComplexSum laterRows(BigMatrix s, Complex[][] y, int i, int j, int bits) {
    ComplexSum sum = new ComplexSum(bits);
    for (int k = i + 1; k < s.rows(); k++) {
      sum.addProduct(s.get(i, k), y[k][j]);
    }
    return sum;
  }

  private static Complex divide(Complex known, Complex pivot) {
    if (pivot.isZero()) {
      throw new PrecisionTooLowException("a matrix equation is singular");
    }
    return known.divide(pivot);
  }
}
