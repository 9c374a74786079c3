package org.morcheck.properties.spi;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;

/** The rounding errors from which the judge measures its allowances. */
public final class Perturbations {
  private Perturbations() {}

  /** Returns a dense system as a backward stable algorithm of some precision may see it. */
  public static LinearSystem of(LinearSystem system, Precision precision) {
    Standard standard = Standard.of(precision, 1, Progress.NONE);
    Descriptor moved =
        Descriptor.of(system, standard)
            .balanced()
            .moved(new RoundingErrors(RoundingErrors.Kind.NORMWISE, standard.roundoff(), 0));
    LinearSystem plain = moved.matrices().toSystem(2 * standard.digits());
    return moved.e().map(e -> plain.withE(e.toDecimal(2 * standard.digits()))).orElse(plain);
  }
}
