package org.morcheck.properties.internal;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;

/** Removes an invertible E. */
public final class StandardForm {
  private StandardForm() {}

  /** Returns (E⁻¹A, E⁻¹B, C, D), to the reference's digits. E must be known to be invertible. */
  public static LinearSystem of(LinearSystem system, Standard standard) {
    if (system.e().isEmpty()) {
      return system;
    }
    BigMatrix solved =
        Accuracy.of(Precision.ofDigits(standard.referenceDigits()), standard.progress())
            .seeing(system)
            .earn(
                "the standard form",
                working ->
                    Lu.of(working.matrix(Systems.eOf(system)))
                        .solve(working.matrix(system.a()).beside(working.matrix(system.b()))),
                org.morcheck.reference.spi.precision.Agreement::ofMatrices);
    int states = system.states();
    return LinearSystem.of(
            solved.columnRange(0, states).toMatrix(),
            solved.columnRange(states, solved.columns()).toMatrix(),
            system.c(),
            system.d())
        .withSampleTime(system.sampleTime());
  }
}
