package org.morcheck.reference.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Compares realisations by their transfer functions, since their entries need not converge. It
 * looks beside every pole, where errors are largest, and measures against the largest gain seen.
 */
public enum Transfer implements Agreement<StateSpace> {
  /** For systems with no pole on the boundary: looks along the boundary. */
  ON_BOUNDARY,

  /** For systems that may have poles on the boundary: looks a little outside it. */
  OFF_BOUNDARY,

  /**
   * For states that are all known to be hidden, and so add only noise: compares only their number.
   */
  VANISHING;

  /** An odd fraction of a pole's depth, so that a point beside it meets no other pole or zero. */
  private static final double ASIDE = 0.6180339887;

  private static final int OFF_BOUNDARY_BITS = 10;

  /** A computation whose first run had this many guard digits needs no more in its result. */
  private static final int WRITTEN_GUARD_DIGITS = 15;

  @Override
  public double bits(StateSpace coarse, StateSpace fine) {
    return bitsOfParts(List.of(coarse), List.of(fine), Double.NEGATIVE_INFINITY);
  }

  /** Compares the parts of a sum one by one, against the largest gain of any, or 2^leastGain. */
  public double bitsOfParts(List<StateSpace> coarse, List<StateSpace> fine, double leastGain) {
    if (coarse.size() != fine.size()) {
      return NONE;
    }
    double gain = leastGain;
    double difference = Double.NEGATIVE_INFINITY;
    for (int part = 0; part < fine.size(); part++) {
      if (coarse.get(part).states() != fine.get(part).states()) {
        return NONE;
      }
      if (this != VANISHING) {
        Modes modes = Modes.of(fine.get(part));
        List<Complex> points = pointsBeside(modes);
        List<BigMatrix> expected = values(modes, points);
        List<BigMatrix> actual = values(Modes.of(coarse.get(part)), points);
        for (int i = 0; i < expected.size(); i++) {
          gain = Math.max(gain, expected.get(i).magnitude());
          difference = Math.max(difference, expected.get(i).subtract(actual.get(i)).magnitude());
        }
      }
    }
    return difference == Double.NEGATIVE_INFINITY ? EXACT : gain - difference - 1;
  }

  private static List<BigMatrix> values(Modes modes, List<Complex> points) {
    Resolvent resolvent = new Resolvent(modes.triangular());
    return Stream.concat(Stream.of(modes.system().d()), points.stream().map(resolvent::valueAt))
        .toList();
  }

  private List<Complex> pointsBeside(Modes modes) {
    StateSpace system = modes.system();
    boolean real = system.isReal();
    int size = Double.isFinite(modes.dynamicsSize()) ? (int) modes.dynamicsSize() : 0;
    Real outside =
        this == OFF_BOUNDARY
            ? Real.of(ASIDE, system.bits()).timesPowerOfTwo(size - OFF_BOUNDARY_BITS)
            : Real.ZERO;
    List<Complex> points = new ArrayList<>();
    for (Complex pole : modes.poles()) {
      if (!real || pole.imaginary().signum() >= 0) {
        Complex step =
            new Complex(
                outside, system.depthOf(pole).abs().multiply(Real.of(ASIDE, system.bits())));
        points.add(
            system.isDiscrete()
                ? pole.phase()
                    .multiply(Complex.ONE.add(step).phase())
                    .multiply(Real.ONE.add(outside))
                : step.add(new Complex(Real.ZERO, pole.imaginary())));
      }
    }
    return points;
  }

  /**
   * Writes a confirmed system in decimals, with as many guard digits as keep its transfer function
   * right to the digits asked for.
   */
  public LinearSystem write(StateSpace confirmed, Accuracy accuracy) {
    int guard = WRITTEN_GUARD_DIGITS;
    while (true) {
      LinearSystem written = confirmed.toSystem(accuracy.digits() + guard);
      if (Accuracy.bitsOf(accuracy.digits() + guard) + Accuracy.STEP_BITS >= confirmed.bits()
          || keepsDigits(StateSpace.of(written, confirmed.bits()), confirmed, accuracy)) {
        return written;
      }
      guard *= 2;
    }
  }

  private boolean keepsDigits(StateSpace written, StateSpace confirmed, Accuracy accuracy) {
    try {
      return bits(written, confirmed) >= Accuracy.bitsOf(accuracy.digits() + 2);
    } catch (PrecisionTooLowException e) {
      return false;
    }
  }
}
