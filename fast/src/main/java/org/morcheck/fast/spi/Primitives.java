package org.morcheck.fast.spi;

import java.util.Arrays;
import java.util.function.Function;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;

/** The kernels that the benchmarks time beside other libraries. Matrices are stored by columns. */
public final class Primitives {
  private Primitives() {}

  /** Overwrites C with AB, for n × n matrices. */
  public static void multiply(int n, double[] a, double[] b, double[] c) {
    Arrays.fill(c, 0);
    RealMatrix.wrap(n, n, c).addProduct(1, RealMatrix.wrap(n, n, a), RealMatrix.wrap(n, n, b));
  }

  /** Returns QAQᵀ, where Q is the orthogonal factor of another n × n matrix. */
  public static double[] rotate(int n, double[] a, double[] other) {
    RealMatrix q = Qr.of(RealMatrix.wrap(n, n, other)).q();
    return q.times(RealMatrix.wrap(n, n, a)).timesTranspose(q).toArray();
  }

  /**
   * Returns the sparse LU factorisation of σE − A as a function of σ. Its first call also orders
   * the pattern.
   */
  public static Function<Scalar, Object> sparseLu(SparseMatrix a, SparseMatrix e) {
    SparsePencil pencil = SparsePencil.of(a, e);
    return shift -> pencil.factor(Complex.of(shift), 1);
  }
}
