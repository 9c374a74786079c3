package org.morcheck.reference.internal.gain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.gain.Gain.Point;
import org.morcheck.reference.internal.seed.DoubleEigenvalues;
import org.morcheck.reference.internal.system.BoundaryPoles;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.number.Angles;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The L∞ norm at one precision. A discrete system goes through the bilinear map.
 *
 * @param gain the norm
 * @param frequency where the continuous system reaches it; nothing for infinity
 */
public record Peak(Real gain, Optional<Real> frequency) {
  private static final int TOLERANCE_GUARD_BITS = 8;

  /** Gains within 2⁻¹⁶ of each other everywhere count as flat. */
  private static final int FLAT_BITS = 16;

  /**
   * Returns where the gain is infinite, if it is anywhere: at a boundary pole that does not cancel,
   * or at infinity.
   */
  public static Optional<Rational> unboundedAt(Problem problem) {
    LinearSystem system = problem.system();
    Optional<Real> lowest =
        !problem.hasBoundaryPole()
            ? Optional.empty()
            : problem
                .resuming()
                .converge(
                    "the poles on the boundary",
                    working -> {
                      BoundaryPoles boundary = problem.boundary(working);
                      Real scale = problem.modes(working).dynamicsScale();
                      return problem.visiblePoles(working).stream()
                          .filter(boundary::contains)
                          .map(boundary::placeOf)
                          .map(
                              place ->
                                  system.isDiscrete() ? Angles.argument(place) : place.imaginary())
                          // A real pole of a cluster comes with an imaginary part that is noise.
                          .map(omega -> working.isNegligible(omega, scale) ? Real.ZERO : omega)
                          .map(omega -> system.isReal() ? omega.abs() : omega)
                          .min(
                              Comparator.comparing((Real omega) -> (float) omega.log2())
                                  .thenComparing(omega -> -omega.signum()));
                    },
                    (coarse, fine) ->
                        Agreement.<Real>ofLists(Agreement::ofReals)
                            .bits(coarse.stream().toList(), fine.stream().toList()));
    return lowest
        .map(
            omega ->
                omega
                    .toRational()
                    .divide(system.isDiscrete() ? system.sampleTime() : Rational.ONE)
                    .round(problem.accuracy().outputDigits()))
        .or(
            () ->
                problem.finitePart().isImproper()
                    ? Optional.of(Rational.INFINITY)
                    : Optional.empty());
  }

  /** Returns a finite norm to the digits asked for, and a frequency at which the gain equals it. */
  public static PeakGain converge(Problem problem) {

    Accuracy accuracy = problem.accuracy();
    DoubleEigenvalues inDouble = new DoubleEigenvalues();
    Peak peak =
        accuracy.converge(
            "the peak gain",
            working -> of(problem, working, inDouble),
            (coarse, fine) -> Agreement.ofReals(coarse.gain, fine.gain));
    return new PeakGain(
        peak.gain.toDecimal(accuracy.outputDigits()), peak.frequencyIn(problem.system(), accuracy));
  }

  private static Peak of(Problem problem, Working working, DoubleEigenvalues inDouble) {
    if (problem.structure().isConstant()) {
      return new Peak(
          Svd.norm(working.matrix(problem.finitePart().feedthrough())), Optional.of(Real.ZERO));
    }
    Modes modes = problem.offBoundary(working);
    StateSpace parts =
        modes.stablePart().triangular().add(modes.unstablePart().triangular().strictlyProper());
    Gain gain = new Gain(parts.isDiscrete() ? parts.bilinear() : parts);
    boolean real = problem.system().isReal();
    List<Point> samples = gain.samples(real);
    Real scale = samples.stream().map(Point::gain).reduce(gain.atInfinity(), Real::max);
    working.requireSpare(
        modes.modeSize() - scale.log2() + TOLERANCE_GUARD_BITS, "the modes cancel");
    int toleranceBits =
        working.targetBits() + (working.isFixed() ? -TOLERANCE_GUARD_BITS : TOLERANCE_GUARD_BITS);
    Peak found =
        scale.isZero()
            ? new Peak(scale, Optional.empty())
            : search(gain, samples, real, Math.max(1, toleranceBits), inDouble);
    // Among equal gains the plainest frequency is the most useful.
    Real enough =
        found
            .gain
            .max(gain.atInfinity())
            .multiply(Real.ONE.subtract(working.real(1).timesPowerOfTwo(-toleranceBits)));
    if (!samples.get(0).gain().isLessThan(enough)) {
      return new Peak(samples.get(0).gain(), Optional.of(Real.ZERO));
    }
    return gain.atInfinity().isLessThan(enough)
        ? found
        : new Peak(gain.atInfinity(), Optional.empty());
  }

  /**
   * The Hamiltonian is ill-conditioned at a level near the gain at infinity. So if that gain is
   * high, ω = ω₀ − 1/ν first moves the lowest sample, ω₀, to infinity.
   */
  private static Peak search(
      Gain gain, List<Point> samples, boolean real, int toleranceBits, DoubleEigenvalues inDouble) {
    Point high = Collections.max(samples, Comparator.comparing(Point::gain));
    Point low = Collections.min(samples, Comparator.comparing(Point::gain));
    Real drop = gain.atInfinity().subtract(low.gain());
    if (!high.gain().subtract(gain.atInfinity()).isLessThan(drop)
        || drop.log2() < low.gain().log2() - FLAT_BITS) {
      Point top = LevelSets.highest(gain, real, high, toleranceBits, inDouble);
      return new Peak(top.gain(), Optional.of(top.frequency()));
    }
    Gain moved = new Gain(gain.system().invertedAbout(new Complex(Real.ZERO, low.frequency())));
    Real start =
        gain.atInfinity().isLessThan(high.gain())
            ? low.frequency().subtract(high.frequency()).reciprocal()
            : Real.ZERO.withBits(gain.system().bits());
    Point top =
        LevelSets.highest(
            moved, real && low.frequency().isZero(), moved.at(start), toleranceBits, inDouble);
    return new Peak(
        top.gain(),
        Optional.of(top.frequency())
            .filter(nu -> !nu.isZero())
            .map(nu -> low.frequency().subtract(nu.reciprocal())));
  }

  /** The bilinear map takes iω to exp(2i·arctan ω). */
  private Rational frequencyIn(LinearSystem system, Accuracy accuracy) {
    Optional<Real> found = frequency.map(omega -> system.isReal() ? omega.abs() : omega);
    int digits =
        Math.max(accuracy.outputDigits(), Accuracy.digitsOf(gain.bits() - 2 * Accuracy.STEP_BITS));
    if (!system.isDiscrete()) {
      return found.map(omega -> omega.toDecimal(digits)).orElse(Rational.INFINITY);
    }
    Real angle =
        found
            .map(omega -> Angles.atan(omega).timesPowerOfTwo(1))
            .orElseGet(() -> Angles.pi(gain.bits()));
    return angle.toRational().divide(system.sampleTime()).round(digits);
  }
}
