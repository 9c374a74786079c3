package org.morcheck.properties.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.ReferenceEngine;

class PeakSearchTest {
  private static final Standard STANDARD = Standard.of(Precision.DOUBLE, 1, Progress.NONE);

  private static PeakGain peak(LinearSystem system) {
    return PeakSearch.of(ModalForm.of(Descriptor.of(system, STANDARD).standardForm(), STANDARD))
        .orElseThrow();
  }

  /** (s − 1)/(s + 1) has the gain 1 everywhere, and the resonance adds 1e-12 to it at ω = 1. */
  @Test
  void aNarrowRippleOnAFlatGainIsFound() {
    Scalar damping = Scalar.parse("-1e-9");
    Scalar[] poles = {Scalar.of(-1), damping.add(Scalar.of(0, 1))};
    Scalar[] residues = {Scalar.of(-2), Scalar.parse("1e-21").multiply(Scalar.of(0, 1))};
    PeakGain peak =
        peak(
            LinearSystem.of(
                Matrix.of(2, 2, (i, j) -> i == j ? poles[i] : Scalar.ZERO),
                Matrix.of(2, 1, (i, j) -> Scalar.ONE),
                Matrix.of(1, 2, (i, j) -> residues[j]),
                Matrix.identity(1)));
    assertThat(peak.gain().subtract(Rational.ONE).doubleValue())
        .isCloseTo(1e-12, withinPercentage(0.1));
    assertThat(peak.frequency().doubleValue()).isCloseTo(1, withinPercentage(1e-6));
  }

  @Property(seed = "1", tries = 40)
  void itAgreesWithTheReferencesLevelSets(
      @ForAll long seed, @ForAll boolean discrete, @ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix.Entries any =
        (i, j) -> Scalar.of(random.nextDouble(-1, 1), complex ? random.nextDouble(-1, 1) : 0);
    int states = random.nextInt(1, 7);
    int inputs = random.nextInt(1, 4);
    int outputs = random.nextInt(1, 4);
    LinearSystem system =
        LinearSystem.of(
                Matrix.of(states, states, any),
                Matrix.of(states, inputs, any),
                Matrix.of(outputs, states, any),
                Matrix.of(outputs, inputs, any))
            .withSampleTime(Rational.of(discrete ? 0.5 : 0));
    double expected =
        ReferenceEngine.withDigits(20).analyze(system).peakGain().gain().doubleValue();
    PeakGain found = peak(system);
    assertThat(found.gain().doubleValue()).isCloseTo(expected, withinPercentage(1e-13));
    assertThat(
            ModalForm.of(Descriptor.of(system, STANDARD).standardForm(), STANDARD)
                .gainAt(found.frequency())
                .doubleValue())
        .isCloseTo(expected, withinPercentage(1e-13));
  }
}
