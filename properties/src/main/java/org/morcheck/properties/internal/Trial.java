package org.morcheck.properties.internal;

import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.LastOriginal;
import org.morcheck.properties.internal.system.Original;

/**
 * A reduced model, with the problem that it is said to solve.
 *
 * @param original the system that was reduced
 * @param reduced the model under test, in any realisation
 * @param fromEngine what an engine says beside its model; it adds claims, and is never evidence
 * @param standard the precision that it is held to
 * @param last what the judge has kept of earlier trials
 */
public record Trial(
    LinearSystem original,
    LinearSystem reduced,
    Optional<Reduction> fromEngine,
    Standard standard,
    LastOriginal last) {
  /** Returns the modes of the original, of which those within a margin are carried apart. */
  public Original decomposed(Rational margin) {
    return last.of(original, margin, standard);
  }

  /** Returns the engine's details, if it gave some of this type. */
  public <T> Optional<T> details(Class<T> type) {
    return fromEngine.map(Reduction::details).filter(type::isInstance).map(type::cast);
  }

  /** Refuses an order that no model of the original has. */
  public void requireFit(Target target) {
    if (target instanceof Target.Order order && order.states() > original.states()) {
      throw new BadInputException(
          "Cannot keep %d states of a system that has %d. Choose a lower order."
              .formatted(order.states(), original.states()));
    }
  }
}
