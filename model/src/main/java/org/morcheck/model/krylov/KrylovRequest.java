package org.morcheck.model.krylov;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Request;

/**
 * A method that matches moments. With K = s₀E − A, the moments at a finite point s₀ are
 * C(−K⁻¹E)ⁱK⁻¹B, and those at infinity are the Markov parameters C(E⁻¹A)ⁱE⁻¹B. Every method keeps
 * D. E may be singular unless a point is infinite, and the reduced model may have an E of its own.
 */
public sealed interface KrylovRequest extends Request
    permits SinglePointRequest, RationalInterpolation, Irka {
  /** Throws BadInputException if the system, with any filter, has too few states. */
  default void requireFit(LinearSystem system) {
    KrylovErrors.requireOrderFits(1, system.states());
  }
}
