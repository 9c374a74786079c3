package org.morcheck.reference.internal.gain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.gain.Gain.Point;
import org.morcheck.reference.internal.gain.Gain.Tangent;
import org.morcheck.reference.internal.seed.DoubleEigenvalues;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The level-set iteration of Boyd, Balakrishnan, Bruinsma and Steinbuch (1990): γ is a singular
 * value of H(iω) exactly if iω is an eigenvalue of a Hamiltonian matrix. Gains and local maxima are
 * always computed at the working precision; the eigenvalues only say where to look.
 *
 * <p>Eigenvalues in double belong to a system whose gain differs by some δ. So at the level γ(1 −
 * √δ) they show every peak that could match γ. If each of those is a narrow, isolated parabola,
 * climbing them settles the matter. Otherwise, as for a flat gain, the eigenvalues are computed in
 * full, at a level just above γ.
 */
final class LevelSets {
  /** What is left of double after a margin for the growth of errors. */
  private static final int DOUBLE_BITS = 50;

  private static final int LEAST_DROP_BITS = 10;
  private static final int MOST_DROP_BITS = 22;
  private static final int SHORT_BITS = 64;
  private static final int FEW_STATES = 24;

  private final Gain gain;
  private final boolean symmetric;
  private final int toleranceBits;
  private final double clearance;
  private Point best;

  private enum Outcome {
    SETTLED,
    IMPROVED,
    UNCLEAR
  }

  private record Interval(Real low, Real high, Point middle) {
    boolean contains(Point point) {
      return !point.frequency().isLessThan(low) && !high.isLessThan(point.frequency());
    }
  }

  private LevelSets(Gain gain, boolean symmetric, Point start, int toleranceBits) {
    this.gain = gain;
    this.symmetric = symmetric;
    this.toleranceBits = toleranceBits;
    this.clearance =
        gain.system().a().diagonalEntries().stream()
            .mapToDouble(pole -> pole.real().log2())
            .min()
            .orElseThrow();
    this.best = climb(start);
  }

  /**
   * Returns the highest point, to 2^−toleranceBits, unless the gain at infinity is as high.
   *
   * @param symmetric whether the gain is an even function, as that of a real system is
   */
  static Point highest(
      Gain gain, boolean symmetric, Point start, int toleranceBits, DoubleEigenvalues inDouble) {
    LevelSets search = new LevelSets(gain, symmetric, start, toleranceBits);
    StateSpace rounded = InputNormal.of(gain.system(), SHORT_BITS);
    Outcome outcome = Outcome.IMPROVED;
    while (outcome == Outcome.IMPROVED) {
      outcome = search.testInDouble(rounded, inDouble);
    }
    if (outcome == Outcome.UNCLEAR) {
      StateSpace full = search.inFull();
      do {
        outcome = search.testInFull(full);
      } while (outcome == Outcome.IMPROVED);
    }
    return search.best;
  }

  private Point climb(Point start) {
    return Ascent.from(start, gain, toleranceBits);
  }

  private StateSpace inFull() {
    // A level next to a singular value of D costs as many bits as it is near.
    int bits = gain.system().bits() + toleranceBits;
    if (gain.system().states() <= FEW_STATES) {
      return InputNormal.of(gain.system(), bits);
    }
    return WeakStateTruncation.of(
        gain.system(), best.gain().timesPowerOfTwo(-toleranceBits - 2), bits);
  }

  private Outcome testInFull(StateSpace normal) {
    Real top = best.gain().max(gain.atInfinity());
    Real level = top.add(top.timesPowerOfTwo(-toleranceBits));
    Point highest =
        intervals(Spectrum.eigenvaluesOf(hamiltonian(normal, level))).stream()
            .map(Interval::middle)
            .reduce(best, Point::higher);
    if (highest.gain().isLessThan(level)) {
      return Outcome.SETTLED;
    }
    best = climb(highest);
    return Outcome.IMPROVED;
  }

  private Outcome testInDouble(StateSpace normal, DoubleEigenvalues inDouble) {
    double error = normal.a().norm().log2() + 2 - clearance - DOUBLE_BITS;
    int dropBits = (int) Math.min(MOST_DROP_BITS, -error / 2 - 1);
    // Rounded, so that the next run asks for the same level.
    Real level =
        best.gain()
            .subtract(best.gain().timesPowerOfTwo(-Math.max(dropBits, 1)))
            .withBits(Integer.SIZE);
    if (dropBits < LEAST_DROP_BITS || !gain.atInfinity().isLessThan(level)) {
      return Outcome.UNCLEAR;
    }
    BigMatrix hamiltonian = hamiltonian(normal, level);
    if (hamiltonian.norm().log2() - clearance - DOUBLE_BITS > -dropBits - LEAST_DROP_BITS) {
      return Outcome.UNCLEAR;
    }
    return inDouble
        .of(hamiltonian, gain.system().bits())
        .map(eigenvalues -> intervals(eigenvalues.stream().filter(this::isNearAxis).toList()))
        .map(
            intervals ->
                climbAll(
                    intervals.stream()
                        .filter(part -> level.isLessThan(part.middle.gain()))
                        .toList(),
                    level))
        .orElse(Outcome.UNCLEAR);
  }

  private boolean isNearAxis(Complex eigenvalue) {
    return eigenvalue.real().log2() < gain.reach(eigenvalue.imaginary()).log2() - 3;
  }

  private Outcome climbAll(List<Interval> above, Real level) {
    Point highest = above.stream().map(Interval::middle).reduce(best, Point::higher);
    if (best.gain().subtract(level).isLessThan(highest.gain().subtract(best.gain()))) {
      best = climb(highest);
      return Outcome.IMPROVED;
    }
    Point known = symmetric ? new Point(best.frequency().abs(), best.gain()) : best;
    boolean clear = above.stream().anyMatch(interval -> interval.contains(known));
    for (Interval interval : above) {
      Point top = interval.contains(known) ? known : climb(interval.middle);
      best = best.higher(top);
      clear = clear && isParabola(interval, top, level);
    }
    return clear ? Outcome.SETTLED : Outcome.UNCLEAR;
  }

  /** A parabola of height h and width w has the slopes ±4h/w at its feet. */
  private boolean isParabola(Interval interval, Point top, Real level) {
    Real width = interval.high.subtract(interval.low);
    if (!interval.contains(top)
        || gain.reach(top.frequency()).timesPowerOfTwo(-2).isLessThan(width)) {
      return false;
    }
    Real height = top.gain().subtract(level);
    return isFoot(gain.tangentAt(interval.low), width, height, level)
        && isFoot(gain.tangentAt(interval.high), width.negate(), height, level);
  }

  private static boolean isFoot(Tangent foot, Real width, Real height, Real level) {
    double steepness = foot.slope().multiply(width).divide(height).doubleValue();
    double lift = foot.point().gain().subtract(level).divide(height).doubleValue();
    return Math.abs(steepness - 4) < 0.5 && Math.abs(lift) < 0.125;
  }

  /**
   * Cuts the axis at the imaginary parts. The gain stays on one side of the level in each piece.
   */
  private List<Interval> intervals(List<Complex> eigenvalues) {
    int bits = gain.system().bits();
    List<Real> cuts =
        eigenvalues.stream()
            .map(value -> value.imaginary().withBits(bits))
            .sorted()
            .distinct()
            .toList();
    int[] ends =
        IntStream.range(1, cuts.size())
            .filter(i -> !symmetric || cuts.get(i).signum() > 0)
            .toArray();
    List<Point> middles =
        gain.at(
            Arrays.stream(ends)
                .mapToObj(i -> cuts.get(i - 1).add(cuts.get(i)).timesPowerOfTwo(-1))
                .toList());
    return IntStream.range(0, ends.length)
        .mapToObj(k -> new Interval(cuts.get(ends[k] - 1), cuts.get(ends[k]), middles.get(k)))
        .toList();
  }

  /**
   * With C and D divided by the level, R = I − D*D and F = A + BR⁻¹D*C, it is [F, BR⁻¹B*; −C*(C +
   * DR⁻¹D*C), −F*].
   */
  private static BigMatrix hamiltonian(StateSpace system, Real level) {
    Real scale = level.withBits(system.bits()).reciprocal();
    BigMatrix b = system.b();
    BigMatrix c = system.c().multiply(scale);
    BigMatrix d = system.d().multiply(scale);
    Lu r = Lu.of(d.adjoint().multiply(d).negate().addToDiagonal(Complex.ONE));
    BigMatrix feedback = r.solve(d.adjoint().multiply(c));
    BigMatrix f = system.a().add(b.multiply(feedback));
    return BigMatrix.blocks(
        f,
        b.multiply(r.solve(b.adjoint())),
        c.adjoint().multiply(c.add(d.multiply(feedback)).negate()),
        f.adjoint().negate());
  }
}
