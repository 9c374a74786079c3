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
    for (int j = 0; j < c.columns() && tau != 0; j++) {
      double step =
          -tau
              * (c.get(0, j) + Vectors.dot(tail, v.data(), v.index(1, 0), c.data(), c.index(1, j)));
      c.add(0, j, step);
      Vectors.addScaled(tail, step, v.data(), v.index(1, 0), c.data(), c.index(1, j));
    }
  }

  /** Overwrites C with QC. */
  void apply(RealMatrix c) {
    for (int first = lastBlock(); first >= 0; first -= BLOCK) {
      applyBlock(first, false, c);
    }
  }

  /** Overwrites C with QᵀC. */
  void applyTransposed(RealMatrix c) {
    for (int first = 0; first < tau.length; first += BLOCK) {
      applyBlock(first, true, c);
    }
  }

  /** Overwrites the leading columns of an identity with those of Q, skipping its known zeros. */
  void expand(RealMatrix identity) {
    for (int first = lastBlock(); first >= 0; first -= BLOCK) {
      applyBlock(
          first,
          false,
          identity.columnRange(Math.min(first, identity.columns()), identity.columns()));
    }
  }

  private int lastBlock() {
    return Math.floorDiv(tau.length - 1, BLOCK) * BLOCK;
  }

  /** Applies the block of reflectors that starts with the given one, or its transpose. */
  void applyBlock(int first, boolean transposed, RealMatrix c) {
    int count = Math.min(BLOCK, tau.length - first);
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
    v.rowRange(0, count).assign(Triangle.UNIT_LOWER.of(v.rowRange(0, count)));
    RealMatrix overlaps = v.transposeTimes(v);
    RealMatrix t = RealMatrix.zeros(count, count);
    for (int k = 0; k < count; k++) {
      extend(t, k, tau[first + k], overlaps.block(0, k, k, 1));
    }
    RealMatrix weights = v.transposeTimes(target);
    target.addProduct(-1, v, transposed ? t.transposeTimes(weights) : t.times(weights));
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
