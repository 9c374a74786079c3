package org.morcheck.reference.internal.hankel;

import java.util.List;
import org.morcheck.reference.internal.balancing.Balancing;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/** The stable and the antistable part of a continuous-time dilation, at one precision. */
final class DilationParts {
  private static final int NOISE_GUARD_BITS = 16;

  private final Modes stable;
  private final Modes antistable;
  private final Working working;

  /** Splits a dilation that is known to have so many stable poles. */
  DilationParts(StateSpace dilation, int stablePoles, Working working) {
    Modes modes = Modes.of(dilation);
    this.stable = modes.stablePart();
    this.antistable = modes.unstablePart();
    this.working = working;
    if (stable.system().states() != stablePoles) {
      throw new PrecisionTooLowException("a pole of the dilation lies on the wrong side");
    }
  }

  /** Returns Ĥ₊, balanced, with the dilation's feedthrough. */
  StateSpace stable() {
    return Balancing.ofLyapunov(stable).truncated(stable.system().states());
  }

  /** Returns Ĥ₋(−s), strictly proper, without the states whose values are under a floor. */
  Balanced mirroredAntistable(Real floor) {
    Modes mirrored = Modes.of(antistable.system().strictlyProper().mirrored());
    Balancing balancing = Balancing.ofLyapunov(mirrored);
    List<Real> values = balancing.values();
    if (!values.isEmpty()) {
      // Errors of ε in the gramians can hide a value of √ε, and two runs would agree on losing it.
      double range = values.get(0).log2() - values.get(values.size() - 1).max(floor).log2();
      if (!working.isFixed() && 2 * range + NOISE_GUARD_BITS > working.bits()) {
        throw new PrecisionTooLowException(
            "the small values of the antistable part are lost",
            (int) (2 * range) + NOISE_GUARD_BITS + 1 - working.bits());
      }
    }
    return Balanced.of(balancing, (int) values.stream().filter(floor::isLessThan).count());
  }
}
