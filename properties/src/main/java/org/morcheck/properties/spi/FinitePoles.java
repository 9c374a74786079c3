package org.morcheck.properties.spi;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Tested;

/** The order of a model, as the dense methods count it. */
public final class FinitePoles {
  private FinitePoles() {}

  /** Returns the number of states, less those that a singular E gives to a polynomial part. */
  public static int count(LinearSystem model) {
    if (model.e().isEmpty()) {
      return model.states();
    }
    Standard standard =
        Standard.of(Precision.ofDigits(Precision.DOUBLE.digits() * 4), 1, Progress.NONE);
    return Tested.finitePoles(model, standard);
  }
}
