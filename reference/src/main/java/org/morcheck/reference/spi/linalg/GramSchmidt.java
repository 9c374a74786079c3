package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.reference.spi.matrix.Column;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * A growing basis whose span is right to the working precision, and which is orthonormal to about
 * nine digits. The coefficients h of x − Vh do not affect the span, so they are found in double,
 * and only the subtraction is made in full. It is repeated while it cancels much.
 */
public final class GramSchmidt {
  /** A pass that cancels more bits than this is followed by another. */
  private static final int CANCELLED_BITS = 20;

  private static final int DOUBLE_BITS = 53;

  private Columns basis;
  private final List<double[][]> rounded = new ArrayList<>();

  /** Starts from columns that are orthonormal. */
  public GramSchmidt(Columns start) {
    basis = start;
  }

  /** Returns as many orthonormal columns, with the same span, however nearly dependent they are. */
  public static Columns orthonormal(Columns vectors) {
    GramSchmidt span = new GramSchmidt(vectors.range(0, 0));
    for (int j = 0; j < vectors.count(); j++) {
      span.add(span.rest(vectors.range(j, j + 1)));
    }
    return span.basis;
  }

  /** Returns the basis so far. */
  public Columns basis() {
    return basis;
  }

  /** Adds a column, scaled to length one unless it is zero. */
  public void add(Columns column) {
    double size = column.log2();
    if (Double.isInfinite(size)) {
      basis = basis.beside(column);
      return;
    }
    Real factor =
        Real.of(StrictMath.pow(2, Math.floor(size) - size), DOUBLE_BITS)
            .timesPowerOfTwo((int) -Math.floor(size));
    basis = basis.beside(column.combined(List.of(Complex.of(factor))));
  }

  /** Returns the part of one column outside the span, to the working precision of the column. */
  public Columns rest(Columns column) {
    Columns x = column;
    int size = x.list().get(0).exponent();
    int noise = size - column.bits();
    int before = Integer.MAX_VALUE;
    while (basis.count() > 0 && size < before - CANCELLED_BITS && size > noise) {
      x = basis.beside(x).combined(factors(x.list().get(0), size));
      before = size;
      size = x.list().get(0).exponent();
    }
    return x;
  }

  /** Returns −h and then 1, by two passes of the modified Gram–Schmidt process. */
  private List<Complex> factors(Column column, int size) {
    int count = basis.count();
    basis.list().subList(rounded.size(), count).forEach(v -> rounded.add(doubles(v, 0)));
    double[][] own = doubles(column, -size);
    double[][] x = {
      own[0], column.isReal() && !basis.isReal() ? new double[column.length()] : own[1]
    };
    double[][] h = new double[count][2];
    for (int k = 0; k < 2 * count; k++) {
      double[][] v = rounded.get(k % count);
      double real = dot(v[0], x[0]) + dot(v[1], x[1]);
      double imaginary = dot(v[0], x[1]) - dot(v[1], x[0]);
      subtract(x[0], real, v[0]);
      subtract(x[0], -imaginary, v[1]);
      subtract(x[1], real, v[1]);
      subtract(x[1], imaginary, v[0]);
      h[k % count][0] -= real;
      h[k % count][1] -= imaginary;
    }
    List<Complex> factors = new ArrayList<>();
    for (double[] factor : h) {
      factors.add(Complex.of(factor[0], factor[1], DOUBLE_BITS).timesPowerOfTwo(size));
    }
    factors.add(Complex.ONE);
    return factors;
  }

  /** Returns both parts times 2^power; one that is zero has no entries. */
  private static double[][] doubles(Column x, int power) {
    return new double[][] {
      x.parts().get(0).scaledDoubles(power),
      x.isReal() ? new double[0] : x.parts().get(1).scaledDoubles(power)
    };
  }

  private static double dot(double[] v, double[] x) {
    double sum = 0;
    for (int i = 0; i < Math.min(v.length, x.length); i++) {
      sum += v[i] * x[i];
    }
    return sum;
  }

  private static void subtract(double[] x, double factor, double[] v) {
    for (int i = 0; i < Math.min(v.length, x.length); i++) {
      x[i] -= factor * v[i];
    }
  }
}
