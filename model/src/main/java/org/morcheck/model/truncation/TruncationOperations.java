package org.morcheck.model.truncation;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;

/**
 * Modal truncation, and the projection behind any reduced model (Gallivan, Vandendorpe and Van
 * Dooren, 2003, whose theorem numbers are used here). Everything is dense, and costs O(n³). Time
 * may be discrete. A system with an invertible E stands for (E⁻¹A, E⁻¹B, C, D), and a {@link
 * Projection} is for the matrices as given.
 */
public interface TruncationOperations {
  /** Reduces a system. */
  Reduction reduce(LinearSystem system, TruncationRequest request);

  /**
   * Returns the generalised controllability matrix 𝒞: for each point s the blocks (sI − A)⁻ʲB, or
   * Aʲ⁻¹B at infinity, with j from 1 to its multiplicity. A point that is a pole is bad input.
   */
  Matrix controllability(LinearSystem system, InterpolationSet points);

  /** Returns the generalised observability matrix 𝒪, with blocks C(sI − A)⁻ʲ, or CAʲ⁻¹. */
  Matrix observability(LinearSystem system, InterpolationSet points);

  /**
   * Returns the projectors of Theorem 20, Zᵀ = 𝒪̂(I₁)⁻¹𝒪(I₁) and V = 𝒞(I₂)𝒞̂(I₂)⁻¹, for SISO
   * systems. They truncate the original to the reduced model if the two interpolate each other at
   * I₁ and I₂ together; that is not tested here.
   *
   * @param split two sets, each with as many points as the reduced model has states
   */
  Projection projectors(LinearSystem original, LinearSystem reduced, InterpolationSet.Split split);

  /**
   * Returns where two systems interpolate each other, and the poles that they share.
   *
   * @throws BadInputException unless they meet {@link Embeddability#require}
   */
  List<ErrorZero> errorZeros(LinearSystem original, LinearSystem reduced);

  /**
   * Finds Z and V that truncate the original to the reduced model (Theorem 23). They are real if
   * both systems are, and the roots of the error can be split without parting conjugates.
   *
   * @throws BadInputException unless the systems meet {@link Embeddability#require}
   * @throws UndecidedException if the identities would hold to under half the engine's digits
   */
  Embedding embed(LinearSystem original, LinearSystem reduced);

  /**
   * Carries the projection of a method over to another realisation of its result. This works for
   * MIMO systems too. The identities hold as closely as the two realisations agree.
   *
   * @throws NoAnswerException if the method is no projection, or the two realisations are not
   *     similar to six digits
   */
  Projection transfer(Reduction known, LinearSystem reduced);

  /**
   * Completes a projection to the change of basis in which the reduced model is the leading block:
   * square Z and V that begin with the given columns, and have ZᵀEV = diag(Ê, I).
   */
  Projection complete(LinearSystem original, Projection projection);
}
