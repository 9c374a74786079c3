package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.kernel.Workers;

/** AΠ = QR by Householder reflectors, for any shape, in 2mn² − 2n³/3 operations. */
public final class Qr {
  /** A downdated column norm is recomputed once it has shrunk by this factor. */
  private static final double STALE_NORM = 1e-4;

  private final RealMatrix factors;
  private final int steps;
  private final int[] permutation;
  private final Reflectors reflectors;

  private Qr(RealMatrix factors, double[] tau, int[] permutation) {
    this.factors = factors;
    this.steps = tau.length;
    this.permutation = permutation;
    this.reflectors = new Reflectors(factors, tau);
  }

  /** Factors a matrix in blocks, with Π = I. */
  public static Qr of(RealMatrix a) {
    RealMatrix factors = a.copy();
    double[] tau = new double[Math.min(a.rows(), a.columns())];
    Qr qr = new Qr(factors, tau, IntStream.range(0, a.columns()).toArray());
    for (int first = 0; first < tau.length; first += Reflectors.BLOCK) {
      int end = Math.min(tau.length, first + Reflectors.BLOCK);
      for (int k = first; k < end; k++) {
        RealMatrix v = factors.block(k, k, a.rows() - k, 1);
        tau[k] = Reflectors.generate(v);
        Reflectors.reflect(v, tau[k], factors.block(k, k + 1, v.rows(), end - k - 1));
      }
      qr.reflectors.applyBlock(
          first, Reflectors.BLOCK, true, factors.columnRange(end, a.columns()));
    }
    return qr;
  }

  /**
   * Factors a matrix with the largest remaining column first (Businger and Golub, 1965), and stops
   * when none has a norm above {@code negligible}. A negative limit never stops it.
   */
  public static Qr pivoted(RealMatrix a, double negligible) {
    RealMatrix factors = a.copy();
    int n = a.columns();
    double[] tau = new double[Math.min(a.rows(), n)];
    int[] order = IntStream.range(0, n).toArray();
    double[] norms = IntStream.range(0, n).mapToDouble(j -> a.column(j).norm()).toArray();
    double[] lastExact = norms.clone();
    for (int k = 0; k < tau.length; k++) {
      int best = k;
      for (int j = k + 1; j < n; j++) {
        best = norms[order[j]] > norms[order[best]] ? j : best;
      }
      int chosen = order[best];
      if (norms[chosen] <= negligible) {
        return new Qr(factors, Arrays.copyOf(tau, k), order);
      }
      order[best] = order[k];
      order[k] = chosen;
      RealMatrix saved = factors.column(k).copy();
      factors.column(k).assign(factors.column(best));
      factors.column(best).assign(saved);
      int step = k;
      RealMatrix rest = factors.rowRange(k, a.rows());
      tau[k] = Reflectors.generate(rest.column(k));
      Workers.split(
          n - k - 1,
          4,
          2.0 * rest.rows() * (n - k),
          (from, to) -> {
            Reflectors.reflect(
                rest.column(step), tau[step], rest.columnRange(step + 1 + from, step + 1 + to));
            for (int j = step + 1 + from; j < step + 1 + to; j++) {
              downdate(rest, j, order[j], norms, lastExact);
            }
          });
    }
    return new Qr(factors, tau, order);
  }

  /** Removes the head of a column from its norm. */
  private static void downdate(RealMatrix rest, int j, int id, double[] norms, double[] lastExact) {
    if (norms[id] > 0) {
      double share = rest.get(0, j) / norms[id];
      norms[id] *= Math.sqrt(Math.max(0, 1 - share * share));
      if (norms[id] <= STALE_NORM * lastExact[id]) {
        norms[id] = rest.block(1, j, rest.rows() - 1, 1).norm();
        lastExact[id] = norms[id];
      }
    }
  }

  /** Returns the rows of R: the numerical rank if pivoting stopped early, or else min(m, n). */
  public int rank() {
    return steps;
  }

  /** Returns, for each column of R, the column of A that it stands for. */
  public int[] permutation() {
    return permutation.clone();
  }

  /** Returns the upper trapezoidal R, with {@link #rank} rows. */
  public RealMatrix r() {
    return Triangle.UPPER.of(factors.rowRange(0, steps));
  }

  /** Returns RΠᵀ, whose product with {@link #q()} is A. */
  public RealMatrix unpermutedR() {
    RealMatrix r = RealMatrix.zeros(steps, permutation.length);
    for (int j = 0; j < permutation.length; j++) {
      int height = Math.min(j + 1, steps);
      r.block(0, permutation[j], height, 1).assign(factors.block(0, j, height, 1));
    }
    return r;
  }

  /** Returns the first {@link #rank} columns of Q. */
  public RealMatrix q() {
    return q(steps);
  }

  /** Returns leading columns of the square Q; those past the rank span the complement. */
  public RealMatrix q(int columns) {
    RealMatrix q = RealMatrix.zeros(factors.rows(), columns);
    q.addToDiagonal(1);
    reflectors.expand(q);
    return q;
  }

  /** Returns the product of as many leading columns of Q as X has rows, with X. */
  public RealMatrix qTimes(RealMatrix x) {
    RealMatrix product = x.above(RealMatrix.zeros(factors.rows() - x.rows(), x.columns()));
    reflectors.apply(product);
    return product;
  }

  /** Returns the first {@link #rank} rows of QᵀX. */
  public RealMatrix qTransposeTimes(RealMatrix x) {
    RealMatrix product = x.copy();
    reflectors.applyTransposed(product);
    return product.rowRange(0, steps);
  }

  /** Returns an X that minimises ‖AX − B‖, using only the first {@link #rank} columns of AΠ. */
  public RealMatrix solve(RealMatrix b) {
    RealMatrix leading = qTransposeTimes(b);
    Triangle.UPPER.solve(factors.block(0, 0, steps, steps), leading);
    RealMatrix x = RealMatrix.zeros(permutation.length, b.columns());
    for (int i = 0; i < steps; i++) {
      x.rowRange(permutation[i], permutation[i] + 1).assign(leading.rowRange(i, i + 1));
    }
    return x;
  }
}
