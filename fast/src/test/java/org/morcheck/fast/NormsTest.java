package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.fast.Examples.ENGINE;
import static org.morcheck.fast.Examples.continuous;
import static org.morcheck.fast.Examples.rotated;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.SingularPerturbation;

class NormsTest {
  /** ω²/(s² + 2ζωs + ω²), whose peak is 1/(2ζ√(1 − ζ²)) at ω√(1 − 2ζ²). */
  private static StateSpace resonator(double frequency, double damping) {
    return continuous(
        RealMatrix.wrap(
            2, 2, new double[] {0, -frequency * frequency, 1, -2 * damping * frequency}),
        RealMatrix.wrap(2, 1, new double[] {0, frequency * frequency}),
        RealMatrix.wrap(1, 2, new double[] {1, 0}));
  }

  private static StateSpace firstOrder(double pole, double residue) {
    return continuous(
        RealMatrix.diagonal(pole), RealMatrix.diagonal(residue), RealMatrix.diagonal(1));
  }

  private static Analysis analyze(StateSpace system) {
    return ENGINE.analyze(system.toSystem());
  }

  @ParameterizedTest
  @CsvSource({"1, 0.6", "1, 0.1", "1e9, 1e-3", "1e-9, 1e-6", "3, 1e-9"})
  void aResonanceIsFoundToFullAccuracy(double frequency, double damping) {
    Analysis analysis = analyze(resonator(frequency, damping));
    assertThat(analysis.hinfNorm().doubleValue() * 2 * damping * Math.sqrt(1 - damping * damping))
        .isCloseTo(1, within(1e-13));
    assertThat(analysis.peakGain().frequency().doubleValue() / frequency)
        .isCloseTo(Math.sqrt(1 - 2 * damping * damping), within(1e-6));
    assertThat(analysis.h2Norm().doubleValue() / Math.sqrt(frequency / (4 * damping)))
        .isCloseTo(1, within(1e-14));
  }

  /** The sharp peaks are sampled at their tops; the highest is broad, and is not. */
  @Test
  void theLevelSetFindsAPeakThatNoFirstGuessShows() {
    double highest = 1 / (2 * 0.35 * Math.sqrt(1 - 0.35 * 0.35));
    StateSpace system = resonator(1.2, 0.35);
    for (int k = 1; k <= 5; k++) {
      StateSpace sharp = resonator(Math.pow(10, k), 1e-4);
      system =
          continuous(
              system.a().blockDiagonal(sharp.a()),
              system.b().blockDiagonal(sharp.b()),
              system.c().blockDiagonal(sharp.c().times(2e-4 * highest * (1 - 1e-8))));
    }
    assertThat(analyze(system).hinfNorm().doubleValue()).isCloseTo(highest, within(1e-14));
  }

  @Test
  void theBilinearMapKeepsThePeakAndUndoesItself() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      LinearSystem system =
          Examples.random(1 + trial / 3, 2, 3, random)
              .withD(HardMatrix.random(3, 2, random))
              .toSystem();
      Analysis discrete = ENGINE.analyze(ENGINE.analyze(system).bilinear());
      double peak = ENGINE.analyze(system).hinfNorm().doubleValue();
      assertThat(discrete.hinfNorm().doubleValue()).isCloseTo(peak, within(1e-11 * peak));
      assertThat(Examples.distance(system, discrete.bilinear())).isLessThan(1e-11 * peak);
    }
  }

  @Test
  void aPeakMayLieAtEitherEnd() {
    assertThat(analyze(firstOrder(-2, 6)).peakGain())
        .isEqualTo(new PeakGain(Rational.of(3), Rational.ZERO));
    assertThat(analyze(firstOrder(-1, -1).withD(RealMatrix.diagonal(1))).peakGain().gain())
        .isEqualTo(Rational.ONE);
    assertThat(analyze(firstOrder(-0.5, 1).withSampleTime(Rational.of(0.5))).peakGain())
        .isEqualTo(new PeakGain(Rational.of(2), Rational.of(2 * Math.PI)));
  }

  /** Dropping only the smallest value errs by exactly twice that value. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-7, 1e-11})
  void aSmallDifferenceOfLargeSystemsIsResolved(double smallest) {
    LinearSystem system = Examples.withHankelValues(1, 0.3, 0.02, smallest).toSystem();
    assertThat(Examples.distance(system, Examples.withHankelValues(1, 0.3, 0.02).toSystem()))
        .isCloseTo(2 * smallest, within(1e-14));
  }

  @Test
  void anUnstablePoleMakesOnlyTheHardyNormsInfinite() {
    Analysis analysis = analyze(rotated(firstOrder(-1, 1).plus(firstOrder(1, -1)), new Random(2)));
    assertThat(analysis.isStable()).isFalse();
    assertThat(List.of(analysis.h2Norm(), analysis.hinfNorm())).containsOnly(Rational.INFINITY);
    assertThat(analysis.peakGain().gain().doubleValue()).isCloseTo(2, within(1e-14));
    assertThat(analysis.l2Norm().doubleValue()).isCloseTo(1, within(1e-14));
    assertThat(analysis.hankelNorm().doubleValue()).isCloseTo(0.5, within(1e-14));
  }

  /** 1 + 1/(z − 2) = (z − 1)/(z − 2) has the coefficients 1/2, −1/4, −1/8, … */
  @Test
  void theDiscreteL2NormCountsTheConstantTermOfTheUnstablePart() {
    Analysis analysis =
        analyze(firstOrder(2, 1).withD(RealMatrix.diagonal(1)).withSampleTime(Rational.ONE));
    assertThat(analysis.l2Norm().doubleValue()).isCloseTo(Math.sqrt(1.0 / 3), within(1e-15));
  }

  @Test
  void aHiddenUnstableStateIsNoPoleOfTheTransferFunction() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      // A shear by integers hides the state without rounding.
      double p = random.nextInt(5) - 2;
      double q = random.nextInt(5) - 2;
      Bases shear =
          new Bases(
              RealMatrix.wrap(2, 2, new double[] {1, -p, -q, 1 + p * q}),
              RealMatrix.wrap(2, 2, new double[] {1 + p * q, q, p, 1}));
      StateSpace system =
          firstOrder(-2, 6).plus(firstOrder(2 + random.nextInt(9), 0)).project(shear);
      assertThat(analyze(trial % 2 == 0 ? system : system.bilinear()).hinfNorm().doubleValue())
          .isCloseTo(3, within(1e-11));
    }
  }

  @Test
  void aSystemWithoutStatesIsItsFeedthrough() {
    LinearSystem system =
        LinearSystem.of(
            Matrix.zeros(0, 0),
            Matrix.zeros(0, 2),
            Matrix.zeros(1, 0),
            Matrix.ofRows(new double[] {3, 4}));
    Analysis analysis = ENGINE.analyze(system);
    assertThat(analysis.hinfNorm()).isEqualTo(Rational.of(5));
    assertThat(analysis.h2Norm()).isEqualTo(Rational.INFINITY);
    assertThat(ENGINE.analyze(system.withSampleTime(Rational.ONE)).h2Norm())
        .isEqualTo(Rational.of(5));
    assertThat(analysis.hankelValues().values()).isEmpty();
    assertThat(
            List.of(
                analysis.minimal(),
                analysis.balanced(),
                analysis.split().stable(),
                ENGINE.reduce(system, SingularPerturbation.toOrder(0)).model()))
        .containsOnly(system);
  }
}
