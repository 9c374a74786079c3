package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.reference.Examples.assertDigits;
import static org.morcheck.reference.Examples.difference;
import static org.morcheck.reference.Examples.matrix;
import static org.morcheck.reference.Examples.mixed;
import static org.morcheck.reference.Examples.product;
import static org.morcheck.reference.Examples.random;
import static org.morcheck.reference.Examples.system;
import static org.morcheck.reference.Examples.transferFunction;
import static org.morcheck.reference.Examples.withHankelValues;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;

class PeakGainTest {
  private static final int DIGITS = 30;
  private static final Engine ENGINE = ReferenceEngine.withDigits(DIGITS);

  private static PeakGain peak(LinearSystem system) {
    return ENGINE.analyze(system).peakGain();
  }

  @Test
  void aResonancePeaksWhereTheFormulaSays() {
    // s/(s² + 2ζωs + ω²) peaks at ω with 1/(2ζω).
    for (String damping : List.of("0.5", "1e-7", "-1e-25")) {
      PeakGain peak = peak(mixed(transferFunction("1 0", "1 " + damping + " 9")));
      assertDigits(peak.gain(), Rational.ONE.divide(Rational.parse(damping).abs()), DIGITS);
      assertDigits(peak.frequency(), "3", DIGITS);
    }
  }

  @Test
  void aPeakThatIsHigherOnlyInTheTwentiethDigitWins() {
    String a = "0 1 0 0; -1 -0.1 0 0; 0 0 0 1; 0 0 -49 -0.1";
    for (String weight : List.of("1.00000000000000000001", "0.99999999999999999999")) {
      PeakGain peak = peak(mixed(system(a, "0 0; 1 0; 0 0; 0 1", "0 1 0 0; 0 0 0 " + weight)));
      assertDigits(peak.gain(), weight.startsWith("1") ? "10.0000000000000000001" : "10", DIGITS);
      assertDigits(peak.frequency(), weight.startsWith("1") ? "7" : "1", DIGITS - 1);
    }
  }

  @Test
  void peaksThatNearlyCoincideAreToldApart() {
    String a = "0 1 0 0; -1 -0.1 0 0; 0 0 0 1; 0 0 -1.000001 -0.1";
    for (String c :
        List.of("0 1 0 0; 0 0 0 1.00000000000000000001", "0 1.00000000000000000001 0 0; 0 0 0 1")) {
      assertDigits(
          peak(system(a, "0 0; 1 0; 0 0; 0 1", c)).gain(), "10.0000000000000000001", DIGITS);
    }
  }

  @Test
  void flatGainsAndPeaksAtTheEnds() {
    assertThat(peak(mixed(transferFunction("2 -4 6 -2", "1 2 3 1"))))
        .isEqualTo(new PeakGain(Rational.of(2, 1), Rational.ZERO));
    assertThat(peak(transferFunction("1", "1 2 2 1")))
        .isEqualTo(new PeakGain(Rational.ONE, Rational.ZERO));
    assertThat(peak(transferFunction("3 1", "1 1")))
        .isEqualTo(new PeakGain(Rational.of(3, 1), Rational.INFINITY));
    PeakGain nyquist = peak(transferFunction("1", "1 0.5").withSampleTime(Rational.of(2, 1)));
    assertDigits(nyquist.gain(), "2", DIGITS);
    assertDigits(nyquist.frequency(), "1.57079632679489661923132169163975144", DIGITS);
  }

  @Test
  void aBumpOnAFlatGainIsFound() {
    // |1 + εs/(s² + s + 4)| peaks at ω = 2 with 1 + ε.
    assertDigits(
        peak(mixed(transferFunction("1 1.00000000000000000001 4", "1 1 4"))).gain(),
        "1.00000000000000000001",
        DIGITS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1"})
  void aLargeStiffSystemShowsAPeakThatNoSampleSees(String side) {
    // The first channel, Σ 0.5/(s + 2ᵏ), peaks under 1. The second, 2s/((s + 1)(s + 1/4)) up to its
    // side, peaks at ω = 1/2 with 8/5, and the third is a resonance that peaks at 1.59.
    LinearSystem peaks =
        system(
            side + " 0 0 0; 0 -0.25 0 0; 0 0 0 1; 0 0 -100 -0.1",
            "1 0; 1 0; 0 0; 0 1",
            (side.equals("1") ? "1.6 0.4" : "8/3 -2/3") + " 0 0; 0 0 0 0.159");
    int n = 26;
    LinearSystem stiff =
        LinearSystem.of(
            Matrix.of(n, n, (i, j) -> Scalar.of(i == j ? -Math.pow(2, i) : 0)),
            Matrix.of(n, 3, (i, j) -> Scalar.of(j == 0 ? 0.5 : 0)),
            Matrix.of(3, n, (i, j) -> Scalar.of(i == 0 ? 1 : 0)));
    Matrix shift = matrix("0 1 0; 0 0 1");
    PeakGain peak =
        ReferenceEngine.withDigits(12)
            .analyze(
                difference(
                    stiff,
                    LinearSystem.of(
                        peaks.a(),
                        product(peaks.b(), shift),
                        product(shift.transpose(), peaks.c()))))
            .peakGain();
    assertDigits(peak.gain(), "1.6", 12);
    assertDigits(peak.frequency(), "0.5", 11);
  }

  @Test
  void polesMayMirrorEachOther() {
    assertDigits(peak(system("3 0; 0 -3", "1; 1", "1 -1")).gain(), "2/3", DIGITS);
  }

  @Test
  void aComplexSystemMayPeakAtANegativeFrequency() {
    assertThat(peak(system("-0.25-3i", "1", "1")))
        .isEqualTo(new PeakGain(Rational.of(4, 1), Rational.of(-3, 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-15", "1e-60", "1e-250", "0"})
  void differencesKeepTheirDigits(String size) {
    LinearSystem system = withHankelValues("3", "2", "1/7");
    Scalar factor = Scalar.ONE.add(Scalar.parse(size));
    LinearSystem scaled =
        LinearSystem.of(
            system.a(),
            system.b(),
            Matrix.of(1, 3, (i, j) -> system.c().get(i, j).multiply(factor)));
    Analysis difference = ENGINE.analyze(difference(mixed(system), scaled));
    assertDigits(
        difference.peakGain().gain(), Rational.of(72, 7).multiply(Rational.parse(size)), DIGITS);
    assertDigits(difference.hankelNorm(), Rational.of(3, 1).multiply(Rational.parse(size)), DIGITS);
  }

  @Property(seed = "31", tries = 60)
  void thePeakIsReachedAndNoSweepExceedsIt(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean discrete) {
    Analysis analysis = ENGINE.analyze(random(new Random(seed), complex, discrete, false));
    PeakGain peak = analysis.peakGain();
    assertDigits(
        norm(analysis.frequencyResponse(List.of(peak.frequency())).get(0)),
        peak.gain(),
        DIGITS - 1);
    List<Rational> sweep =
        IntStream.rangeClosed(-40, 40).mapToObj(k -> Rational.of(k, discrete ? 3 : 11)).toList();
    Rational limit = peak.gain().multiply(Rational.parse("1.00000000000000000000000000001"));
    assertThat(analysis.frequencyResponse(sweep))
        .allMatch(value -> norm(value).compareTo(limit) <= 0);
  }

  private static Rational norm(Matrix value) {
    return Svd.norm(BigMatrix.of(value, 150)).toRational();
  }
}
