package org.morcheck.reference.internal.gain;

import org.morcheck.reference.internal.gain.Gain.Point;
import org.morcheck.reference.internal.gain.Gain.Tangent;
import org.morcheck.reference.spi.number.Real;

/**
 * Climbs to a local maximum of the gain: brackets a zero of its slope, then runs Dekker's method.
 */
final class Ascent {
  private final Gain gain;
  private final int toleranceBits;
  private int stepsLeft;
  private Point highest;

  private Ascent(Gain gain, Point start, int toleranceBits) {
    this.gain = gain;
    this.toleranceBits = toleranceBits;
    this.stepsLeft = 8 * gain.system().bits();
    this.highest = start;
  }

  /** Returns a point no lower than the start, where the gain is level to 2^−toleranceBits. */
  static Point from(Point start, Gain gain, int toleranceBits) {
    Ascent ascent = new Ascent(gain, start, toleranceBits);
    Point top = ascent.climb(ascent.visit(start.frequency())).point();
    Real noise = top.gain().timesPowerOfTwo(-toleranceBits);
    return top.gain().add(noise).isLessThan(ascent.highest.gain()) ? ascent.highest : top;
  }

  private Tangent visit(Real frequency) {
    Tangent tangent = gain.tangentAt(frequency);
    highest = highest.higher(tangent.point());
    stepsLeft--;
    return tangent;
  }

  private boolean isFinished(Tangent tangent) {
    double change = tangent.slope().log2() + gain.reach(tangent.frequency()).log2();
    return stepsLeft <= 0 || change <= tangent.point().gain().log2() - toleranceBits;
  }

  private Tangent climb(Tangent start) {
    Tangent current = start;
    while (!isFinished(current)) {
      Real step =
          gain.reach(current.frequency()).timesPowerOfTwo(-2).multiply(current.slope().signum());
      Tangent next = visit(current.frequency().add(step));
      if (next.slope().signum() != current.slope().signum()) {
        return close(current, next);
      }
      current = next;
    }
    return current;
  }

  /** Secant steps while they halve the slope and stay in the bracket; else bisection. */
  private Tangent close(Tangent first, Tangent second) {
    Tangent opposite = first;
    Tangent previous = first;
    Tangent current = second;
    boolean converging = true;
    while (!isFinished(current)) {
      Real width = opposite.frequency().subtract(current.frequency());
      Real step = converging ? secantStep(previous, current) : Real.ZERO;
      boolean inside = step.signum() == width.signum() && step.abs().isLessThan(width.abs());
      Tangent next = visit(current.frequency().add(inside ? step : width.timesPowerOfTwo(-1)));
      converging = !inside || next.slope().log2() < current.slope().log2() - 1;
      opposite = next.slope().signum() == current.slope().signum() ? opposite : current;
      previous = current;
      current = next;
    }
    return current;
  }

  private static Real secantStep(Tangent previous, Tangent current) {
    Real rise = previous.slope().subtract(current.slope());
    return rise.isZero()
        ? rise
        : current.frequency().subtract(previous.frequency()).multiply(current.slope()).divide(rise);
  }
}
