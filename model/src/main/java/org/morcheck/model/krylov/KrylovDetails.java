package org.morcheck.model.krylov;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.morcheck.model.Details;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * What happened inside a moment-matching method.
 *
 * @param points the expansion points; for IRKA, those it converged to
 * @param deflations how many Krylov vectors were dropped as dependent, on both sides together
 * @param lookAheadBlocks the sizes of the look-ahead blocks, in order; single steps are left out
 * @param smallestPivot how near the method came to a breakdown, from 1 down to 0. For Lanczos it is
 *     the least singular value of a block's WᵀV, with orthonormal columns; for the others, the
 *     reciprocal condition number of the small matrix that must be invertible
 * @param biorthogonalityLoss the largest entry of WᵀV − I, or of V*V − I for an orthonormal basis
 * @param unstablePoles the model's finite poles that are not stable; if it was stabilised, those
 *     that were reflected
 * @param exact whether a Krylov space ran out, so that the model has the system's transfer function
 * @param iterations IRKA's steps; 0 for the other methods
 */
public record KrylovDetails(
    List<Scalar> points,
    int deflations,
    List<Integer> lookAheadBlocks,
    Rational smallestPivot,
    Rational biorthogonalityLoss,
    List<Scalar> unstablePoles,
    boolean exact,
    int iterations)
    implements Details {
  /** Copies the lists. */
  public KrylovDetails {
    points = List.copyOf(points);
    lookAheadBlocks = List.copyOf(lookAheadBlocks);
    unstablePoles = List.copyOf(unstablePoles);
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("points", points);
    facts.put("deflations", deflations);
    facts.put("lookAheadBlocks", lookAheadBlocks);
    facts.put("smallestPivot", smallestPivot);
    facts.put("biorthogonalityLoss", biorthogonalityLoss);
    facts.put("unstablePoles", unstablePoles);
    facts.put("exact", exact);
    if (iterations > 0) {
      facts.put("iterations", iterations);
    }
    return facts;
  }
}
