package org.morcheck.fast.internal.analysis;

import java.util.Optional;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.system.PolynomialPart;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MinimalDetails;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;

/**
 * Drops the states that rounding errors could explain. Stable poles are judged by their Hankel
 * singular values, and the others as a {@link KeptPart}.
 */
public final class MinimalReduction {
  private MinimalReduction() {}

  /** Returns a minimal realisation as a result. */
  public static Reduction reduce(
      LinearSystem system, MinimalRealization request, Progress progress) {
    SchurSystem form = SchurSystem.of(StandardForm.of(system), progress);
    PolynomialPart polynomial = form.source().polynomial();
    StateSpace minimal = of(form, progress);
    return form.source()
        .reduction(
            minimal,
            new MinimalDetails(system.states() - minimal.states() - polynomial.states()),
            Optional.empty());
  }

  /**
   * Returns a minimal realisation of the proper part; one that is minimal already keeps its states.
   */
  static StateSpace of(SchurSystem form, Progress progress) {
    SplitSystem split = SplitSystem.of(form, form::isStable);
    Balancing stable = Balancing.of(split.stable(), progress);
    return stable.minimalOrder() + split.kept().states() == form.poles().size()
        ? form.source().system()
        : stable.truncated(stable.minimalOrder()).plus(split.kept());
  }
}
