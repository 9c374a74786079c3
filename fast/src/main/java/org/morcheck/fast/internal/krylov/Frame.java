package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.dense.ComplexMatrix;

/**
 * The coordinates that {@link Lanczos} works in: the system's own, or a window that moves down T.
 */
interface Frame {
  /**
   * Returns the length of vectors. It may grow, and then older vectors count as padded with zeros.
   */
  int length();

  /** Returns the dimension of the whole space. */
  int dimension();

  /** Returns N or Nᵀ times a vector. */
  ComplexMatrix image(Side side, ComplexMatrix vector);

  /** Removes from a vector its components along the closed clusters that reach past a state. */
  ComplexMatrix project(Side side, ComplexMatrix vector, int fromState);

  /** Takes in a cluster that has closed. */
  void close(Pair cluster);

  /** Returns what is left of a waiting vector after the last closing. */
  ComplexMatrix carry(Side side, ComplexMatrix vector);

  /**
   * The vectors of one cluster.
   *
   * @param first the number of vectors before these
   * @param delta WᵀV
   */
  record Pair(int first, ComplexMatrix v, ComplexMatrix w, ComplexMatrix delta) {
    int end() {
      return first + delta.rows();
    }

    /** Returns W·Δ⁻ᵀ, the left vectors that are dual to V. */
    ComplexMatrix duals() {
      return w.times(delta.inverse().transpose());
    }

    /** Subtracts the oblique projection on this cluster, in place. */
    void removeFrom(Side side, ComplexMatrix vector) {
      ComplexMatrix overlap = side.pick(w, v).transposeTimes(vector);
      vector.subtractProduct(side.pick(v, w), side.pick(delta, delta.transpose()).solve(overlap));
    }
  }
}
