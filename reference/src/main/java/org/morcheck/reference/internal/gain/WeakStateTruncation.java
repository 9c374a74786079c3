package org.morcheck.reference.internal.gain;

import java.util.List;
import org.morcheck.reference.internal.balancing.Balancing;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A balanced realisation without the states that are too weak to move a level set. Eigenvalues at
 * full precision are dear, and large stiff systems have few states that matter.
 */
final class WeakStateTruncation {
  private WeakStateTruncation() {}

  /** Returns a continuous system whose gain differs from the given one's by at most the error. */
  static StateSpace of(StateSpace system, Real error, int bits) {
    // Gramians hold the squares of what must be seen.
    Modes modes = Modes.of(system.withBits(2 * system.bits()));
    Real share = error.timesPowerOfTwo(-1);
    StateSpace unstable =
        truncated(Modes.of(modes.unstablePart().system().mirrored()), share).mirrored();
    return truncated(modes.stablePart(), share).add(unstable.strictlyProper()).withBits(bits);
  }

  private static StateSpace truncated(Modes stable, Real error) {
    Balancing balancing = Balancing.ofLyapunov(stable);
    List<Real> values = balancing.values();
    int order = values.size();
    Real bound = Real.ZERO;
    for (; order > 0; order--) {
      bound = bound.add(values.get(order - 1).timesPowerOfTwo(1));
      if (error.isLessThan(bound)) {
        break;
      }
    }
    return balancing.truncated(order);
  }
}
