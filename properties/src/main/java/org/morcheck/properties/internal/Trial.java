package org.morcheck.properties.internal;

import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.properties.spi.Systems;

/**
 * A reduced model, with what is claimed of it.
 *
 * @param original the system that was reduced
 * @param reduced the model under test, in any realisation
 * @param request the method that is said to have made it
 * @param account the engine's own account of it, where one of our engines made it; it adds claims,
 *     and is never evidence
 * @param standard the precision that it is held to
 */
public record Trial(
    LinearSystem original,
    LinearSystem reduced,
    Request request,
    Optional<Reduction> account,
    Standard standard) {

  /** Refuses a pair of systems that cannot be subtracted. */
  public Trial {
    Systems.requireComparable(original, reduced);
  }
}
