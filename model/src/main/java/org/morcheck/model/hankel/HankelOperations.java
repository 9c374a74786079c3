package org.morcheck.model.hankel;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;

/** Hankel-norm approximation and the constructions around it. */
public interface HankelOperations {
  /** Reduces a system. The details are {@link HankelDetails}. */
  Reduction reduce(LinearSystem system, HankelRequest request);

  /** Decomposes a stable system into all-pass parts. */
  DyadicDecomposition decompose(LinearSystem system);

  /**
   * Returns the Θ that generates all suboptimal approximants of the stable part at a level ε: Θ(s)
   * = I − C̃(sI − Ã)⁻¹Q̃⁻¹C̃*J with Ã = diag(A, −A*), C̃ = diag(C, B*), Q̃ = [Q εI; εI P] and J =
   * diag(Iₚ, −Iₘ). On the boundary Θ*JΘ = J. For a discrete system it is the bilinear image.
   */
  LinearSystem generator(LinearSystem system, Rational level);
}
