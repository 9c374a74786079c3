package org.morcheck.model.krylov;

import java.util.Optional;
import org.morcheck.model.LinearSystem;

/** A method that runs a {@link KrylovProcess}, and so can be filtered and stabilised. */
public sealed interface ProcessRequest extends SinglePointRequest permits PadeViaLanczos, Arnoldi {
  /**
   * Returns the filter F, if the model is to match the moments of F·H. It is scalar, or square with
   * an input for each output of H.
   */
  Optional<LinearSystem> filter();

  /**
   * Returns whether an all-pass factor is to reflect the model's unstable poles. That keeps the
   * order and the gain on the boundary, but not the phase and so not the moments.
   */
  boolean stabilize();

  @Override
  default void requireFit(LinearSystem system) {
    KrylovErrors.requireOrderFits(
        order(),
        system.states()
            + filter().map(f -> f.states() * KrylovErrors.filterCopies(system, f)).orElse(0));
  }
}
