package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;

/**
 * The first step of every balancing and Hankel-norm method: H is split into a stable part, which is
 * reduced, and the rest, which is added back unchanged.
 *
 * @param stable the poles that are stable by at least the margin, with the feedthrough
 */
public record SplitSystem(StandardForm source, Part stable) {
  /** Splits a system, in O(n³) operations. */
  public static SplitSystem of(LinearSystem system, Rational margin, Progress progress) {
    StandardForm source = StandardForm.of(system);
    return new SplitSystem(
        source, SchurSystem.of(source, progress).stablePart(margin.doubleValue()));
  }

  /** Returns the part that is not reduced. */
  public StateSpace kept() {
    return stable.rest().system();
  }

  /** Adds the kept part to a reduced stable part. */
  public LinearSystem restore(StateSpace reduced) {
    return reduced.plus(kept()).toSystem();
  }

  /**
   * Turns bases of the stable part into those that project the given system to the restored one.
   */
  Projection projection(Bases bases) {
    return source.projection(stable.lift(bases).beside(stable.rest().bases()));
  }
}
