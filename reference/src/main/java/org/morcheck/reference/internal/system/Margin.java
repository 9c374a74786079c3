package org.morcheck.reference.internal.system;

import org.morcheck.model.Rational;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;

/** The line that lies a stability margin inside the boundary. A pole on it counts as inside. */
public final class Margin {
  private final Modes modes;
  private final Working working;
  private final Real margin;

  /** With a margin of zero, no pole may lie on the boundary. */
  public Margin(Rational margin, Modes modes, Working working) {
    this.modes = margin.signum() == 0 ? modes.requireClearance(working) : modes;
    this.working = working;
    this.margin = working.real(margin);
  }

  /** Returns whether a pole is stable by at least the margin. */
  public boolean isInside(Complex pole) {
    return excessOf(pole).signum() >= 0;
  }

  Real excessOf(Complex pole) {
    Real excess = modes.system().depthOf(pole).subtract(margin);
    if (margin.isZero()) {
      return excess;
    }
    working.requireSpare(modes.dynamicsSize() - margin.log2(), "the margin is very small");
    return working.isNegligible(excess, margin) ? Real.ZERO : excess;
  }
}
