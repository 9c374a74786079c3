package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import org.morcheck.fast.internal.kernel.Vectors;

/**
 * An orthogonal Q = H₀H₁…, with Hₖ = I − τₖvₖvₖᵀ. Column k of the storage holds vₖ below the
 * diagonal; its leading 1 is implied. Blocks are applied as I − VTVᵀ (Schreiber and Van Loan,
 * 1989).
 */
final class Reflectors {
  static final int BLOCK = 32;

  /** Applying reflectors repays larger blocks than finding them does. */
  private static final int WIDE = 48;

  /** So many columns stay in the first cache between their two uses. */
  private static final int CACHED_COLUMNS = 4;

  private final RealMatrix storage;
  private final double[] tau;

  Reflectors(RealMatrix storage, double[] tau) {
    this.storage = storage;
    this.tau = tau;
  }

  /** Finds the reflector that maps a column x to βe₁, overwrites x with β and v, and returns τ. */
  static double generate(RealMatrix x) {
    RealMatrix tail = x.rowRange(1, x.rows());
    double tailNorm = tail.norm();
    if (tailNorm == 0) {
      return 0;
    }
    double head = x.get(0, 0);
    double beta = -Math.copySign(Vectors.hypot(head, tailNorm), head);
    if (Math.abs(beta) < Roundoff.TINY) {
      x.scale(1 / Roundoff.TINY);
      double scaledTau = generate(x);
      x.set(0, 0, x.get(0, 0) * Roundoff.TINY);
      return scaledTau;
    }
    tail.scale(1 / (head - beta));
    x.set(0, 0, beta);
    return (beta - head) / beta;
  }

  /** Overwrites C with HC, for one reflector whose leading 1 is implied. */
  static void reflect(RealMatrix v, double tau, RealMatrix c) {
    int tail = v.rows() - 1;
    double[] dots = new double[CACHED_COLUMNS];
    for (int first = 0; first < c.columns() && tau != 0; first += CACHED_COLUMNS) {
      int count = Math.min(CACHED_COLUMNS, c.columns() - first);
      Arrays.fill(dots, 0);
      Vectors.addDots(tail, count, 1, c.operand().from(1, first), v.data(), v.index(1, 0), dots, 0);
      for (int j = first; j < first + count; j++) {
        double step = -tau * (c.get(0, j) + dots[j - first]);
        c.add(0, j, step);
        Vectors.addScaled(tail, step, v.data(), v.index(1, 0), c.data(), c.index(1, j));
      }
    }
  }

  /** Overwrites C with CH, likewise. */
  static void reflectColumns(RealMatrix v, double tau, RealMatrix c) {
    double[] image = c.column(0).toArray();
    Vectors.addColumns(
        c.rows(), c.columns() - 1, 1, c.operand().from(0, 1), v.operand().from(1, 0), image, 0);
    for (int j = 0; j < c.columns(); j++) {
      Vectors.addScaled(
          c.rows(), j == 0 ? -tau : -tau * v.get(j, 0), image, 0, c.data(), c.index(0, j));
    }
  }

  /** Overwrites C with QC. */
  void apply(RealMatrix c) {
    for (int first = lastBlock(); first >= 0; first -= WIDE) {
      applyBlock(first, WIDE, false, c);
    }
  }

  /** Overwrites C with QᵀC. */
  void applyTransposed(RealMatrix c) {
    for (int first = 0; first < tau.length; first += WIDE) {
      applyBlock(first, WIDE, true, c);
    }
  }

  /** Overwrites the leading columns of an identity with those of Q, skipping its known zeros. */
  void expand(RealMatrix identity) {
    for (int first = lastBlock(); first >= 0; first -= WIDE) {
      applyBlock(
          first,
          WIDE,
          false,
          identity.columnRange(Math.min(first, identity.columns()), identity.columns()));
    }
  }

  private int lastBlock() {
    return Math.floorDiv(tau.length - 1, WIDE) * WIDE;
  }

  /** Applies a block of at most so many reflectors from the given one on, or its transpose. */
  void applyBlock(int first, int most, boolean transposed, RealMatrix c) {
    int count = Math.min(most, tau.length - first);
    int height = storage.rows() - first;
    RealMatrix target = c.rowRange(first, c.rows());
    if (c.columns() < 8 || height < 16 || isIdentity(first, count)) {
      for (int step = 0; step < count; step++) {
        int k = transposed ? step : count - 1 - step;
        reflect(
            storage.block(first + k, first + k, height - k, 1),
            tau[first + k],
            target.rowRange(k, height));
      }
      return;
    }
    RealMatrix v = storage.block(first, first, height, count).copy();
    for (int k = 0; k < count; k++) {
      v.block(0, k, k, 1).fill(0);
      v.set(k, k, 1);
    }
    RealMatrix overlaps = v.transposeTimes(v);
    RealMatrix t = RealMatrix.zeros(count, count);
    for (int k = 0; k < count; k++) {
      extend(t, k, tau[first + k], overlaps.block(0, k, k, 1));
    }
    target.inColumnShares(
        (double) height * count,
        share -> {
          RealMatrix weights = v.transposeTimes(share);
          share.addProduct(-1, v, transposed ? t.transposeTimes(weights) : t.times(weights));
        });
  }

  private boolean isIdentity(int first, int count) {
    return Arrays.stream(tau, first, first + count).allMatch(value -> value == 0);
  }

  /** Fills column k of T, given the products of the earlier vectors with vₖ. */
  static void extend(RealMatrix t, int k, double tau, RealMatrix overlaps) {
    t.block(0, k, k, 1).addProduct(-tau, t.block(0, 0, k, k), overlaps);
    t.set(k, k, tau);
  }
}
