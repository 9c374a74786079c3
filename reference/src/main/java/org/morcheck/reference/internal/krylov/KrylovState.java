package org.morcheck.reference.internal.krylov;

import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** A Lanczos or Arnoldi factorisation within one run. */
interface KrylovState {
  /** Returns the large problem. */
  OperatorForm problem();

  /** Returns (T, b, c) at the last order that a chase can start from. */
  OperatorForm small();

  /** Runs on to the highest order, up to a given one, that it can go on from. */
  KrylovState approach(int order);

  /** Runs on to an order, or to a lower one at which the model is exact. */
  KrylovState runTo(int order);

  /**
   * Chases a changed small problem back into form, and returns the process of the large problem
   * that was changed in the same way. Any new states come first.
   *
   * @param lost how many of the vectors the small problem is too short to give
   */
  KrylovState chase(OperatorForm large, OperatorForm changed, int lost);

  /** Returns whether the left vectors come from a Krylov space of their own, as in Lanczos. */
  default boolean isTwoSided() {
    return false;
  }

  int order();

  /** Returns V. */
  BigMatrix right();

  /** Returns W, with WᵀV = I. */
  BigMatrix left();

  /** Returns NV. */
  BigMatrix images();

  /** Returns (WᵀNV, WᵀR, CV). */
  default OperatorForm projected() {
    BigMatrix rows = left().transpose();
    return OperatorForm.of(
        rows.multiply(images()),
        rows.multiply(problem().right().start()),
        problem().left().start().transpose().multiply(right()),
        problem().d());
  }

  Outcome.Diagnostics diagnostics(Scalar point);
}
