package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.sparse.Block;

/** An operator N with start blocks R and Cᵀ, whose moments are CNⁱR. */
interface Expansion {
  int size();

  /** Returns N or Nᵀ times a block. */
  Block apply(Side side, Block block);

  /** Returns R or Cᵀ. */
  Block start(Side side);
}
