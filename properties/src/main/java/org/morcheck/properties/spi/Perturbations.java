package org.morcheck.properties.spi;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;

/** The rounding errors from which the judge measures its allowances. */
public final class Perturbations {
  private Perturbations() {}

  /** Returns a dense system as a backward stable algorithm of some precision may see it. */
  public static LinearSystem of(LinearSystem system, Precision precision) {
    return new Rounding(new Standard(precision, Progress.NONE)).inNorm(system, 0);
  }
}
