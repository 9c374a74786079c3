package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Angles;
import org.morcheck.reference.spi.number.Real;

/**
 * The peak gain by branch and bound, to one rounding error.
 *
 * <p>Let the squared singular values range over W on the boundary, and let the phase of the {@link
 * Contour} turn by δ between two samples. By the Bernstein–Szegő inequality, a peak between them
 * exceeds the higher one by at most W·sin²(δ/4). The same inequality bounds W from the samples, so
 * a flat gain is settled at once. It costs a few values for each state, and a hundred for each
 * peak.
 */
final class PeakSearch {
  /** The phase is a sum in double, so it cannot measure a shorter turn. */
  private static final double LEAST_TURN = 1e-9;

  /** The square of the largest singular value, and a lower bound on that of the least. */
  private record Sample(Real frequency, double phase, Real most, Real least) {}

  private record Piece(Sample low, Sample high) {
    double share() {
      return Math.pow(StrictMath.sin(Math.min(high.phase - low.phase, 2 * Math.PI) / 4), 2);
    }
  }

  private final ModalForm system;
  private final Contour contour;
  private final List<Sample> samples = new ArrayList<>();

  private PeakSearch(ModalForm system) {
    this.system = system;
    contour = Contour.of(system);
  }

  /** Gives up beside a pole on the boundary, and where only the largest singular value is flat. */
  static Optional<PeakGain> of(ModalForm system) {
    Size sharpest = system.standard().roundoff();
    return system.order() == 0
            || system.poles().stream()
                .anyMatch(
                    pole ->
                        system.isNearBoundary(pole)
                            || !Size.of(system.boundary().depth(pole))
                                .exceeds(Size.of(pole).times(sharpest)))
        ? Optional.empty()
        : new PeakSearch(system).search();
  }

  /** Asks the reference, and confirms the value at its frequency. */
  static PeakGain byLevelSets(ModalForm system) {
    Standard standard = system.standard();
    PeakGain peak = standard.reference(standard.digits()).analyze(system.toSystem()).peakGain();
    if (!peak.gain().isInfinite()) {
      Standard.require(
          Size.of(system.gainAt(peak.frequency()).subtract(standard.lift(peak.gain()))),
          Size.of(peak.gain()).times(Allowance.relativeCeiling(standard)),
          "the peak gain is not attained");
    }
    return peak;
  }

  private Optional<PeakGain> search() {
    List<Sample> first = sample(contour.frequenciesToInfinity());
    List<Piece> open =
        IntStream.range(1, first.size())
            .mapToObj(i -> new Piece(first.get(i - 1), first.get(i)))
            .toList();
    int bits = system.system().bits();
    Real tolerance = system.standard().roundoff().toReal(bits);
    double closedShare = 0;
    while (true) {
      Sample best = samples.stream().max(Comparator.comparing(Sample::most)).orElseThrow();
      Real least = samples.stream().map(Sample::least).reduce(best.most, Real::min);
      double share = open.stream().mapToDouble(Piece::share).reduce(closedShare, Math::max);
      Real range = best.most.divide(Real.of(1 - share, bits));
      if (share < 0.5) {
        range = range.min(best.most.subtract(least).divide(Real.of(1 - 2 * share, bits)));
      }
      Real enough = best.most.add(best.most.multiply(tolerance));
      List<Piece> left = new ArrayList<>();
      for (Piece piece : open) {
        if (enough.isLessThan(
            piece
                .low
                .most
                .max(piece.high.most)
                .add(range.multiply(Real.of(piece.share(), bits))))) {
          left.add(piece);
        } else {
          closedShare = Math.max(closedShare, piece.share());
        }
      }
      if (left.isEmpty()) {
        return Optional.of(result(best, best.most.subtract(best.most.multiply(tolerance))));
      }
      if (left.size() > 16 * first.size()
          || left.stream().anyMatch(piece -> piece.high.phase - piece.low.phase < LEAST_TURN)) {
        return Optional.empty();
      }
      List<Sample> middles =
          sample(
              left.stream()
                  .map(
                      piece ->
                          contour.middle(
                              piece.low.frequency,
                              piece.high.frequency,
                              piece.low.phase,
                              piece.high.phase))
                  .toList());
      open = new ArrayList<>();
      for (int i = 0; i < left.size(); i++) {
        open.add(new Piece(left.get(i).low, middles.get(i)));
        open.add(new Piece(middles.get(i), left.get(i).high));
      }
    }
  }

  private List<Sample> sample(List<Real> frequencies) {
    system.prepare(frequencies.stream().map(system.boundary()::at).toList());
    List<Sample> more = new ArrayList<>();
    for (Real frequency : frequencies) {
      BigMatrix value = system.properValue(system.boundary().at(frequency));
      Real most = Svd.norm(value).square();
      Real others = most.multiply(Math.min(value.rows(), value.columns()) - 1);
      more.add(
          new Sample(
              frequency, contour.phase(frequency), most, value.norm().square().subtract(others)));
    }
    samples.addAll(more);
    return more;
  }

  /** Among equal gains, zero and then infinity are the most useful frequencies. */
  private PeakGain result(Sample best, Real equal) {
    Sample last = samples.stream().max(Comparator.comparing(Sample::frequency)).orElseThrow();
    Sample chosen =
        samples.stream()
            .filter(
                sample ->
                    (sample.frequency.isZero() || sample.equals(last))
                        && !sample.most.isLessThan(equal))
            .findFirst()
            .orElse(best);
    int digits = 2 * system.standard().digits();
    Rational frequency =
        system.system().isDiscrete()
            ? Angles.atan(chosen.frequency)
                .timesPowerOfTwo(1)
                .toRational()
                .divide(system.system().sampleTime())
                .round(digits)
            : chosen.equals(last) ? Rational.INFINITY : chosen.frequency.toDecimal(digits);
    return new PeakGain(best.most.sqrt().toDecimal(system.standard().digits() + 2), frequency);
  }
}
