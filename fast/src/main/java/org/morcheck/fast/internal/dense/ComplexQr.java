package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;

/** A = QR for a complex matrix of any shape, by unblocked Householder reflectors. */
public final class ComplexQr {
  private final ComplexMatrix r;

  /** Unit vectors v of the reflectors I − 2vv*, each as long as the part that it acts on. */
  private final List<ComplexMatrix> reflectors = new ArrayList<>();

  private ComplexQr(ComplexMatrix a) {
    r = a.copy();
    for (int k = 0; k < Math.min(a.rows(), a.columns()); k++) {
      ComplexMatrix rest = r.block(k, k, a.rows() - k, a.columns() - k);
      ComplexMatrix v =
          rest.column(0).times(Complex.of(Roundoff.normalizer(rest.column(0).norm())));
      v.set(0, 0, v.get(0, 0).plus(v.get(0, 0).phase().times(v.norm())));
      reflectors.add(v.norm() == 0 ? v : v.times(Complex.of(1 / v.norm())));
      reflect(reflectors.get(k), rest);
    }
  }

  /** Factors a matrix, which is left unchanged. */
  public static ComplexQr of(ComplexMatrix a) {
    return new ComplexQr(a);
  }

  /** Returns the upper trapezoidal R, with min(m, n) rows. */
  public ComplexMatrix r() {
    int rows = reflectors.size();
    return new ComplexMatrix(
        Triangle.UPPER.of(r.re().rowRange(0, rows)), Triangle.UPPER.of(r.im().rowRange(0, rows)));
  }

  /** Returns the leading columns of the square, unitary Q. */
  public ComplexMatrix q(int columns) {
    ComplexMatrix q = ComplexMatrix.zeros(r.rows(), columns).copy();
    q.re().addToDiagonal(1);
    for (int k = reflectors.size() - 1; k >= 0; k--) {
      reflect(reflectors.get(k), q.block(k, 0, r.rows() - k, columns));
    }
    return q;
  }

  private static void reflect(ComplexMatrix v, ComplexMatrix target) {
    target.subtractProduct(v, v.adjointTimes(target).times(2));
  }
}
