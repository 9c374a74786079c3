package org.morcheck.fast.internal.system;

import org.morcheck.fast.internal.dense.RealMatrix;

/** A left basis W and a right basis V, both states × order, with WᵀV = I. */
public record Bases(RealMatrix left, RealMatrix right) {
  /** Returns both bases, each followed by the other pair's. */
  public Bases beside(Bases other) {
    return new Bases(left.beside(other.left), right.beside(other.right));
  }

  /** Returns the bases of this projection followed by another. */
  public Bases times(Bases inner) {
    return new Bases(left.times(inner.left), right.times(inner.right));
  }
}
