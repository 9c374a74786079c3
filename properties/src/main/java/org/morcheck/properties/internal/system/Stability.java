package org.morcheck.properties.internal.system;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.number.Complex;

/** The count of a tested model's poles that are not stable. */
public final class Stability {
  private Stability() {}

  /**
   * Judges the count. The model's own entries excuse it only if rounding them changes that count.
   */
  public static Check atMost(String property, Probes<ModalForm> tested, int allowed) {
    List<Complex> unstable = tested.exact().unstablePoles();
    if (unstable.size() <= allowed) {
      return Checks.atMost(property, unstable.size(), allowed, "unstable poles");
    }
    Complex worst =
        Collections.min(unstable, Comparator.comparing(tested.exact().boundary()::depth));
    Check check =
        Checks.atMost(
            property,
            unstable.size(),
            allowed,
            "the pole " + Poles.describe(worst) + " is not stable");
    Movement count =
        tested.movement(form -> form.unstablePoles().size() <= allowed ? Size.ONE : Size.ZERO);
    return count.entrywiseWidth().isZero()
        ? check
        : Checks.atWorstUndecided(
            check,
            "rounding the model's own entries changes that; export it in balanced or modal form");
  }

  /** Excuses a count that rounding errors can change in the exact answer too. */
  public static Check excuse(Check check) {
    return Checks.atWorstUndecided(
        check,
        "the exact answer has a pole that rounding errors can carry across the boundary; use more digits or another order");
  }
}
