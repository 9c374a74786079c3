package org.morcheck.fast.internal.dense;

import java.util.stream.IntStream;

/**
 * Eigenvectors from a real Schur form, by back substitution, in O(n³). Column k belongs to
 * eigenvalue k of the form and has norm 1; those of a conjugate pair are conjugate. A defective
 * eigenvalue gets nearly parallel vectors.
 */
public final class Eigenvectors {
  private Eigenvectors() {}

  /** Returns the vectors with Ax = λx. */
  public static ComplexMatrix right(Schur form) {
    ComplexMatrix x = ofQuasiTriangular(form.t().times(Roundoff.normalizer(form.t().maxAbs())));
    return ComplexMatrix.of(form.z()).times(x);
  }

  /** Returns the vectors with y*A = λy*. So 1/|y*x| is the condition number of a simple λ. */
  public static ComplexMatrix left(Schur form) {
    int n = form.t().rows();
    int[] reversed = IntStream.range(0, n).map(k -> n - 1 - k).toArray();
    ComplexMatrix y =
        right(new Schur(QuasiTriangular.flip(form.t()), form.z().selectColumns(reversed)));
    return new ComplexMatrix(y.re().selectColumns(reversed), y.im().selectColumns(reversed));
  }

  private static ComplexMatrix ofQuasiTriangular(RealMatrix t) {
    int n = t.rows();
    ComplexMatrix vectors = ComplexMatrix.zeros(n, n);
    for (int k = 0; k < n; k += QuasiTriangular.blockFrom(t, k)) {
      ComplexMatrix x = vector(t, k);
      vectors.set(0, k, x);
      if (x.rows() == k + 2) {
        vectors.set(0, k + 1, x.conjugate());
      }
    }
    return vectors;
  }

  /** Returns the leading, non-zero part of the eigenvector of T for the block at an index. */
  private static ComplexMatrix vector(RealMatrix t, int k) {
    int size = QuasiTriangular.blockFrom(t, k);
    Complex value = QuasiTriangular.eigenvalue(t, k);
    ComplexMatrix x = ComplexMatrix.zeros(k + size, 1).copy();
    x.set(k, 0, Complex.ONE);
    if (size == 2) {
      x.set(k + 1, 0, new Complex(0, value.im() / t.get(k, k + 1)));
    }
    double modulus = value.abs();
    double smallestPivot = Math.max(Roundoff.EPSILON * (modulus > 0 ? modulus : 1), 0x1p-800);
    for (int start = k, end = k + size; start > 0; ) {
      RealMatrix coupling = t.block(0, start, start, end - start);
      x.re().rowRange(0, start).addProduct(1, coupling, x.re().rowRange(start, end));
      x.im().rowRange(0, start).addProduct(1, coupling, x.im().rowRange(start, end));
      end = start;
      start -= QuasiTriangular.blockBefore(t, end);
      ComplexMatrix part =
          QuasiTriangular.solveShifted(
              t.block(start, start, end - start, end - start),
              value,
              x.rowRange(start, end),
              smallestPivot);
      x.set(start, 0, part);
      if (part.norm() > 0x1p60) {
        // A Jordan chain grows by 1/ε a step, and would overflow.
        x = x.times(Complex.of(1 / part.norm()));
      }
    }
    return x.times(Complex.of(1 / x.norm()));
  }
}
