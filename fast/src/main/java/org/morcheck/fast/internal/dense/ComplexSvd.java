package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.NoAnswerException;

/**
 * A = UΣV* for a small complex matrix, by one-sided Jacobi rotations (Hestenes, 1958). Each value
 * errs by a modest multiple of εσ₁. A sweep costs O(mn²), and about ten are needed.
 */
public final class ComplexSvd {
  private static final int MAX_SWEEPS = 60;

  private final ComplexMatrix u;
  private final double[] values;
  private final ComplexMatrix v;

  private ComplexSvd(ComplexMatrix u, double[] values, ComplexMatrix v) {
    this.u = u;
    this.values = values;
    this.v = v;
  }

  /** Factors a matrix of any shape, which is left unchanged. */
  public static ComplexSvd of(ComplexMatrix a) {
    if (a.rows() < a.columns()) {
      ComplexSvd tall = of(a.adjoint());
      return new ComplexSvd(tall.v, tall.values, tall.u);
    }
    double scale = Roundoff.normalizer(a.norm());
    ComplexMatrix w = a.times(Complex.of(scale));
    ComplexMatrix v = ComplexMatrix.identity(a.columns());
    for (int sweeps = 0; sweep(w, v); sweeps++) {
      if (sweeps == MAX_SWEEPS) {
        throw new NoAnswerException(
            "Jacobi rotations did not converge in double precision. Use --engine reference.");
      }
    }
    double[] norms =
        IntStream.range(0, a.columns()).mapToDouble(j -> w.column(j).norm() / scale).toArray();
    int[] order = Svd.descending(norms);
    return new ComplexSvd(
        completed(select(w, order)),
        Arrays.stream(order).mapToDouble(j -> norms[j]).toArray(),
        select(v, order));
  }

  /** Returns the square, unitary U. */
  public ComplexMatrix u() {
    return u;
  }

  /** Returns the min(m, n) singular values, in descending order. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the square, unitary V. */
  public ComplexMatrix v() {
    return v;
  }

  private static ComplexMatrix select(ComplexMatrix a, int[] columns) {
    return new ComplexMatrix(a.re().selectColumns(columns), a.im().selectColumns(columns));
  }

  /** Normalises orthogonal columns, and extends them to a unitary matrix. */
  private static ComplexMatrix completed(ComplexMatrix orthogonal) {
    ComplexQr qr = ComplexQr.of(orthogonal);
    ComplexMatrix q = qr.q(orthogonal.rows());
    ComplexMatrix r = qr.r();
    for (int j = 0; j < r.rows(); j++) {
      q.column(j).assign(q.column(j).times(r.get(j, j).phase()));
    }
    return q;
  }

  /** Makes each pair of columns of W orthogonal in turn, and returns whether one was not. */
  private static boolean sweep(ComplexMatrix w, ComplexMatrix v) {
    boolean rotated = false;
    double tolerance = 2 * Math.sqrt(w.rows()) * Roundoff.EPSILON;
    for (int q = 1; q < w.columns(); q++) {
      for (int p = 0; p < q; p++) {
        double first = w.column(p).norm();
        double second = w.column(q).norm();
        Complex overlap = w.column(p).dot(w.column(q));
        if (Math.min(first, second) > Roundoff.EPSILON * Roundoff.EPSILON
            && overlap.abs() > tolerance * first * second) {
          double cotangent = (second - first) * (second + first) / (2 * overlap.abs());
          double tangent =
              Math.copySign(1, cotangent) / (Math.abs(cotangent) + Vectors.hypot(1, cotangent));
          double cosine = 1 / Vectors.hypot(1, tangent);
          Complex sine = overlap.phase().times(cosine * tangent);
          rotate(w.column(p), w.column(q), cosine, sine);
          rotate(v.column(p), v.column(q), cosine, sine);
          rotated = true;
        }
      }
    }
    return rotated;
  }

  private static void rotate(ComplexMatrix x, ComplexMatrix y, double cosine, Complex sine) {
    ComplexMatrix saved = x.copy();
    x.assign(x.times(Complex.of(cosine)).minus(y.times(sine.conjugate())));
    y.assign(y.times(Complex.of(cosine)).plus(saved.times(sine)));
  }
}
