package org.morcheck.model.krylov;

import java.util.Optional;
import org.morcheck.model.Scalar;

/**
 * Asymptotic waveform evaluation (Pillage and Rohrer, 1990): the Padé approximant, from explicit
 * moments. It matches ⌊k/m⌋ + ⌊k/p⌋ of them. In double it stops improving near order 8.
 *
 * @param order the number k of states to keep
 * @param point see {@link #pointFor}
 */
public record Awe(int order, Optional<Scalar> point) implements SinglePointRequest {
  /** Checks the order. */
  public Awe {
    KrylovErrors.requireOrder(order);
  }

  /** Requests so many states, about the default point. */
  public static Awe toOrder(int order) {
    return new Awe(order, Optional.empty());
  }

  /** Returns this request about another point. */
  public Awe at(Scalar newPoint) {
    return new Awe(order, Optional.of(newPoint));
  }
}
