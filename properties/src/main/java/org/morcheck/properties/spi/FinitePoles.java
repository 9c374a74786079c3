package org.morcheck.properties.spi;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.Original;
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

  /** Counts those of a reduced model, whose poles at infinity rounding may have brought back. */
  public static int count(LinearSystem original, LinearSystem reduced) {
    Standard standard = Standard.of(Precision.DOUBLE, 1, Progress.NONE);
    return original.e().isEmpty() || Descriptor.of(reduced, standard).hasPlainlyRegularE(standard)
        ? count(reduced)
        : Probes.attempt(
                () -> new Original(original, Rational.ZERO, standard).read(reduced).exact().order())
            .orElseGet(() -> count(reduced));
  }
}
