package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.dense.ComplexMatrix;

/** An operator N with start blocks R and Cᵀ, whose moments are CNⁱR. */
interface Expansion {
  int size();

  /** Returns N or Nᵀ times a block. */
  ComplexMatrix apply(Side side, ComplexMatrix block);

  /** Returns R or Cᵀ. */
  ComplexMatrix start(Side side);
}
