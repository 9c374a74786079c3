package org.morcheck.cli;

import java.util.Optional;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.properties.spi.Systems;

/** Notices a discrete-time model in a file that does not say so. */
final class DiscreteTimeHint {
  /** Above this size the poles would delay a refusal too long. */
  private static final int MAX_STATES = 500;

  private DiscreteTimeHint() {}

  static Optional<String> of(LinearSystem system, Analysis analysis) {
    boolean likely =
        !system.isDiscrete()
            && !analysis.isStable()
            && analysis.poles().stream().anyMatch(pole -> pole.real().signum() > 0)
            && Systems.unstableCount(analysis.poles(), true) == 0;
    return likely
        ? Optional.of(
            "The model is unstable, but all its poles lie inside the unit circle. If its time is discrete, give --dt.")
        : Optional.empty();
  }

  static BadInputException addTo(BadInputException refusal, LinearSystem system) {
    try {
      return system.states() > MAX_STATES
          ? refusal
          : of(system, FastEngine.create().analyze(system))
              .map(hint -> new BadInputException(refusal.getMessage() + " " + hint, refusal))
              .orElse(refusal);
    } catch (MorcheckException noPoles) {
      return refusal;
    }
  }
}
