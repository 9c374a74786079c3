package org.morcheck.fast.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;

/** The search by modes, against formulas and against level sets. */
class PeakSearchTest {
  private static final int STATES = 100;

  enum Kind {
    LIGHTLY_DAMPED,
    GRADED,
    UNSTABLE,
    REAL_POLES,
    NOT_NORMAL,
    LARGE_FEEDTHROUGH,
    HALF_UNREACHABLE,
    SLOW_AND_HUGE
  }

  /** Returns pairs of poles ω(−ζ ± i). */
  private static RealMatrix modes(double damping, IntToDoubleFunction frequency) {
    return RealMatrix.of(
        STATES,
        STATES,
        (i, j) ->
            i / 2 != j / 2 ? 0 : frequency.applyAsDouble(i / 2) * (i == j ? -damping : j - i));
  }

  private static StateSpace system(RealMatrix a, RealMatrix b, RealMatrix c) {
    return new StateSpace(a, b, c, RealMatrix.zeros(c.rows(), b.columns()), Rational.ZERO);
  }

  private static StateSpace rotated(StateSpace system) {
    RealMatrix q = Qr.of(HardMatrix.RANDOM.ofSize(STATES)).q();
    return system.project(new Bases(q, q));
  }

  private static StateSpace example(Kind kind, Random random) {
    RealMatrix a = modes(0.004, k -> 1 + k);
    RealMatrix b = HardMatrix.random(STATES, 2, random);
    RealMatrix c = HardMatrix.random(3, STATES, random);
    return switch (kind) {
      case LIGHTLY_DAMPED -> system(a, b, c);
      case GRADED -> system(modes(0.02, k -> Math.pow(1e3, k / 50.0)), b, c);
      case UNSTABLE -> system(a.plusIdentity(0.05), b, c);
      case REAL_POLES ->
          system(RealMatrix.of(STATES, STATES, (i, j) -> i == j ? -1.5 - i : 0), b, c);
      case NOT_NORMAL -> system(HardMatrix.random(STATES, STATES, random).plusIdentity(-11), b, c);
      case LARGE_FEEDTHROUGH -> system(a, b, c).withD(HardMatrix.random(3, 2, random).times(1e4));
      case HALF_UNREACHABLE ->
          system(a, RealMatrix.of(STATES, 2, (i, j) -> i % 4 < 2 ? 0 : b.get(i, j)), c);
      case SLOW_AND_HUGE -> system(a.times(1e-60), b.times(1e40), c);
    };
  }

  @ParameterizedTest
  @EnumSource
  void modesFindThePeakThatLevelSetsFind(Kind kind) {
    StateSpace continuous = rotated(example(kind, new Random(kind.name().length())));
    double expected = PeakSearch.byLevelSets(SchurSystem.of(continuous), continuous).gain();
    assertThat(PeakSearch.byModes(SchurSystem.of(continuous)).orElseThrow().gain())
        .isCloseTo(expected, withinPercentage(1e-9));
    if (kind != Kind.SLOW_AND_HUGE) {
      // The bilinear map keeps the peak, but for the rounding of the new matrices.
      StateSpace discrete = continuous.bilinear();
      assertThat(PeakSearch.byModes(SchurSystem.of(discrete)).orElseThrow().gain())
          .isCloseTo(expected, withinPercentage(1e-7));
    }
  }

  /** The bounds alone must find the peak, with no guess near a resonance. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bisectionFindsThePeakWithoutGuesses(boolean discrete) {
    for (int seed = 0; seed < 5; seed++) {
      StateSpace continuous = example(Kind.LIGHTLY_DAMPED, new Random(seed));
      continuous.b().rowRange(0, 20 * seed).scale(1e-3);
      ModalGains modes =
          new ModalGains(
              SchurSystem.of(discrete ? continuous.bilinear() : continuous).triangular());
      double[] ends = {0, 0.01, discrete ? Math.PI : Double.POSITIVE_INFINITY};
      assertThat(
              Arrays.stream(modes.at(modes.nearPeak(ends, 1e-11, 1e-7).orElseThrow()))
                  .max()
                  .orElseThrow())
          .isCloseTo(
              PeakSearch.byLevelSets(SchurSystem.of(continuous), continuous).gain(),
              withinPercentage(1e-7));
    }
  }

  /** Each mode has a channel of its own, ω/((s + ζω)² + ω²), whose peak is 1/(2ζω). */
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, -1e-9, 0})
  void theHigherOfTwinPeaksIsFound(double excess) {
    RealMatrix b = RealMatrix.zeros(STATES, 2);
    RealMatrix c = RealMatrix.zeros(2, STATES);
    b.set(1, 0, 1);
    c.set(0, 0, 1);
    b.set(13, 1, 7);
    c.set(1, 12, 1 + excess);
    StateSpace twins = rotated(system(modes(0.01, k -> 1 + k), b, c));
    assertThat(PeakSearch.byModes(SchurSystem.of(twins)).orElseThrow().gain())
        .isCloseTo(50 * (1 + Math.max(0, excess)), withinPercentage(1e-9));
  }

  @Test
  void repeatedModesGiveTheirCommonPeak() {
    RealMatrix b = RealMatrix.of(STATES, 1, (i, j) -> i % 2);
    RealMatrix c = RealMatrix.of(1, STATES, (i, j) -> 1 - j % 2);
    StateSpace copies = rotated(system(modes(0.01, k -> 1), b, c));
    assertThat(PeakSearch.find(SchurSystem.of(copies), () -> copies).gain())
        .isCloseTo(50 * 50, withinPercentage(1e-9));
  }

  /**
   * A chain of equal lags has no modes, and an all-pass system no isolated peak. Both have gain 1.
   */
  @Test
  void whatModesCannotShowGoesToLevelSets() {
    StateSpace chain =
        system(
            RealMatrix.of(STATES, STATES, (i, j) -> i == j ? -1 : i + 1 == j ? 1 : 0),
            RealMatrix.of(STATES, 1, (i, j) -> i == STATES - 1 ? 1 : 0),
            RealMatrix.of(1, STATES, (i, j) -> j == 0 ? 1 : 0));
    RealMatrix b = HardMatrix.random(STATES, 1, new Random(1)).times(0.1);
    StateSpace allPass =
        system(
                modes(0, k -> 1 + k).minus(b.timesTranspose(b).times(0.5)),
                b,
                b.transpose().times(-1))
            .withD(RealMatrix.identity(1));
    for (StateSpace system : new StateSpace[] {chain, rotated(chain), allPass}) {
      assertThat(PeakSearch.byModes(SchurSystem.of(system))).isEmpty();
      assertThat(PeakSearch.find(SchurSystem.of(system), () -> system).gain())
          .isCloseTo(1, withinPercentage(1e-7));
    }
  }

  @Test
  void aSystemThatNoInputReachesHasNoGain() {
    StateSpace silent =
        system(
            modes(0.01, k -> 1 + k),
            RealMatrix.zeros(STATES, 1),
            RealMatrix.of(1, STATES, (i, j) -> 1));
    assertThat(PeakSearch.find(SchurSystem.of(silent), () -> silent).gain()).isZero();
  }
}
