package org.morcheck.fast.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.NoAnswerException;

/**
 * The largest gain on the boundary, by the level-set iteration (Bruinsma and Steinbuch, 1990). Each
 * round climbs to a local maximum at full accuracy, and then asks where the gain is higher still;
 * so one eigenvalue problem usually proves that no peak is higher by a relative 10⁻¹¹.
 *
 * <p>Level sets come from a balanced realisation, which is small and free of cancellation. Gains
 * come from the system itself. A large system needs no level set if its modes locate the peak.
 */
final class PeakSearch {
  private static final double LEVEL_GAP = 1e-11;
  private static final int MAX_ROUNDS = 50;
  private static final int CLIMBS = 3;
  private static final int GRID_PER_DECADE = 6;
  private static final double GOLDEN_STEP = 0.3819660112501051;

  /** A peak is flat, so gains this accurate locate it well enough for twice the digits. */
  private static final double GOOD_GUIDE = 1e-7;

  /** Poles this far apart blur the slow crossings, which H(1/s) then shows. */
  private static final double STIFF = 1e5;

  /** A level within this share of ‖D‖ makes the Hamiltonian matrix huge. */
  private static final double NEAR_FEEDTHROUGH = 0.999;

  /** With fewer states, level sets cost no more than a search by modes, and never give up. */
  private static final int MANY_STATES = 100;

  /** A gain and its frequency, which in discrete time is an angle. */
  record Peak(double gain, double frequency) {}

  private final Gains gains;
  private final TimeDomain domain;
  private final List<Complex> poles;
  private final double slowest;
  private final double fastest;
  private UnaryOperator<double[]> guide;
  private Peak best = new Peak(0, 0);

  private PeakSearch(SchurSystem form) {
    gains = new Gains(form.triangular(), form.factored());
    guide = gains::rough;
    domain = form.triangular().domain();
    poles = form.poles();
    slowest = poles.stream().mapToDouble(domain::rate).min().orElse(1);
    fastest = poles.stream().mapToDouble(domain::rate).max().orElse(1);
  }

  /** Searches a system with no pole on the boundary, given a way to a balanced realisation. */
  static Peak find(SchurSystem form, Supplier<StateSpace> balanced) {
    StateSpace system = form.triangular();
    boolean triesModes =
        system.states() >= Math.max(MANY_STATES, system.d().rows() * system.d().columns());
    return (triesModes ? byModes(form) : Optional.<Peak>empty())
        .orElseGet(() -> byLevelSets(form, balanced.get()));
  }

  /** Returns the peak, if {@link ModalGains} can show where it lies. */
  static Optional<Peak> byModes(SchurSystem form) {
    PeakSearch search = new PeakSearch(form);
    ModalGains modes = new ModalGains(form.triangular());
    search.guide = modes::at;
    return modes
        .nearPeak(search.withEnds(search.firstGuesses()), LEVEL_GAP, GOOD_GUIDE)
        .map(
            frequencies -> {
              search.climb(Arrays.stream(frequencies));
              return search.best;
            })
        .filter(unused -> search.isGuidedWell());
  }

  static Peak byLevelSets(SchurSystem form, StateSpace balanced) {
    PeakSearch search = new PeakSearch(form);
    search.climb(search.firstGuesses());
    if (!search.isGuidedWell()) {
      search.guide = search.gains::refined;
      search.climb(search.firstGuesses());
    }
    if (balanced.states() > 0) {
      search.raise(balanced.isDiscrete() ? balanced.bilinear() : balanced);
    }
    return search.best;
  }

  private boolean isGuidedWell() {
    return Math.abs(guide.apply(new double[] {best.frequency})[0] - best.gain)
        <= GOOD_GUIDE * best.gain;
  }

  /** Returns the resonances, and a grid that reaches a decade past the poles. */
  private DoubleStream firstGuesses() {
    int steps =
        (int)
            Math.ceil(
                GRID_PER_DECADE * (StrictMath.log10(fastest) - StrictMath.log10(slowest) + 2));
    return DoubleStream.concat(
        IntStream.rangeClosed(0, steps)
            .mapToDouble(
                k ->
                    domain.frequencyOfRate(
                        slowest * StrictMath.pow(10, (double) k / GRID_PER_DECADE - 1))),
        poles.stream()
            .filter(pole -> Math.abs(domain.margin(pole)) < 0.3 * pole.im())
            .mapToDouble(domain::nearestFrequency));
  }

  private void raise(StateSpace continuous) {
    double feedthrough = Svd.of(continuous.d()).norm();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double level = Math.max(best.gain, Double.MIN_NORMAL) * (1 + LEVEL_GAP);
      DoubleStream rates = Arrays.stream(LevelSet.crossings(continuous, level));
      if (fastest > STIFF * slowest || feedthrough > NEAR_FEEDTHROUGH * level) {
        rates =
            DoubleStream.concat(
                rates,
                Arrays.stream(LevelSet.crossings(continuous.reciprocal(), level))
                    .map(rate -> 1 / rate));
      }
      double[] crossings = rates.filter(Double::isFinite).sorted().toArray();
      DoubleStream between =
          IntStream.range(1, crossings.length)
              .mapToDouble(k -> Math.sqrt(crossings[k - 1]) * Math.sqrt(crossings[k]));
      climb(DoubleStream.concat(Arrays.stream(crossings), between).map(domain::frequencyOfRate));
      if (best.gain <= level) {
        return;
      }
    }
    throw new NoAnswerException(
        "The peak gain did not converge in double precision. Use --engine reference.");
  }

  /**
   * Evaluates some frequencies and both ends, and climbs from the highest local maxima among them.
   */
  private void climb(DoubleStream guesses) {
    double[] points = withEnds(guesses);
    double[] heights = guide.apply(points);
    int last = points.length - 1;
    int[] highest =
        Arrays.stream(Svd.descending(heights))
            .filter(
                k ->
                    heights[k] >= heights[Math.max(0, k - 1)]
                        && heights[k] >= heights[Math.min(last, k + 1)])
            .limit(CLIMBS)
            .toArray();
    double[] tops = new double[highest.length];
    gains.share(
        tops.length,
        1,
        top -> {
          int k = highest[top];
          tops[top] = k == 0 || k == last ? points[k] : maximize(points, heights, k);
        });
    double[] refined = gains.refined(tops);
    for (int k = 0; k < tops.length; k++) {
      // A rounding error must not move a peak at zero frequency.
      if (refined[k] > best.gain * (1 + 4 * Roundoff.EPSILON)) {
        best = new Peak(refined[k], tops[k]);
      }
    }
  }

  private double[] withEnds(DoubleStream guesses) {
    return DoubleStream.concat(
            guesses, DoubleStream.of(0, domain.frequencyOfRate(Double.POSITIVE_INFINITY)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Golden-section search, until the gain is flat or the frequencies run out of digits. */
  private double maximize(double[] points, double[] heights, int k) {
    Peak left = new Peak(heights[k - 1], points[k - 1]);
    Peak middle = new Peak(heights[k], points[k]);
    Peak right =
        Double.isFinite(points[k + 1])
            ? new Peak(heights[k + 1], points[k + 1])
            : new Peak(0, 10 * points[k]);
    while (right.frequency - left.frequency > 4 * Math.ulp(right.frequency)
        && Math.min(left.gain, right.gain) < middle.gain * (1 - 4 * Roundoff.EPSILON)) {
      boolean rightward = right.frequency - middle.frequency > middle.frequency - left.frequency;
      double frequency =
          middle.frequency
              + GOLDEN_STEP * ((rightward ? right : left).frequency - middle.frequency);
      Peak trial = new Peak(guide.apply(new double[] {frequency})[0], frequency);
      boolean higher = trial.gain > middle.gain;
      Peak loser = higher ? middle : trial;
      if (higher == rightward) {
        left = loser;
      } else {
        right = loser;
      }
      middle = higher ? trial : middle;
    }
    return middle.frequency;
  }
}
