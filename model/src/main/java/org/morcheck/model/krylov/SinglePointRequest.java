package org.morcheck.model.krylov;

import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/**
 * A method that expands about one point. A complex point gives a complex model. The model has fewer
 * states than requested only if it is exact, or if AWE has stalled in double.
 */
public sealed interface SinglePointRequest extends KrylovRequest permits Awe, ProcessRequest {
  /** Returns the number of states to keep. */
  int order();

  /** Returns the expansion point, if one was chosen. */
  Optional<Scalar> point();

  /** Returns the chosen point, or else that of the steady state. */
  default Scalar pointFor(LinearSystem system) {
    return point().orElse(steadyState(system));
  }

  @Override
  default void requireFit(LinearSystem system) {
    KrylovErrors.requireOrderFits(order(), system.states());
  }

  /** Returns s = 0, or in discrete time z = 1. */
  static Scalar steadyState(LinearSystem system) {
    return system.isDiscrete() ? Scalar.ONE : Scalar.ZERO;
  }
}
