package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.ReferenceEngine;

/** The gallery's filters meet their specifications. */
class GalleryTest {
  private static double[] gains(String name, DoubleStream frequencies) {
    return ReferenceEngine.withDigits(14)
        .analyze(Gallery.get(name))
        .frequencyResponse(frequencies.mapToObj(Rational::of).toList())
        .stream()
        .mapToDouble(value -> Figures.norm(value).doubleValue())
        .toArray();
  }

  private static double chebyshev(int order, double x) {
    double previous = 1;
    double current = x;
    for (int degree = 1; degree < order; degree++) {
      double next = 2 * x * current - previous;
      previous = current;
      current = next;
    }
    return current;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20})
  void theGainsFollowTheirFormulas(int order) {
    double[] frequencies = {0.3, 0.95, 1, 1.25, 4};
    Map<String, DoubleUnaryOperator> characteristics =
        Map.of(
            "butterworth", omega -> Math.pow(omega, order),
            "chebyshev1", omega -> Math.sqrt(0.19) / 0.9 * chebyshev(order, omega),
            "chebyshev2", omega -> Math.sqrt(99) / chebyshev(order, 1 / omega));
    characteristics.forEach(
        (family, characteristic) ->
            assertThat(gains(family + "-" + order, Arrays.stream(frequencies)))
                .as(family)
                .containsExactly(
                    Arrays.stream(frequencies)
                        .map(omega -> 1 / Math.hypot(1, characteristic.applyAsDouble(omega)))
                        .toArray(),
                    within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20})
  void theEllipticFilterTouchesItsLimits(int order) {
    String name = "elliptic-" + order;
    double[] passBand =
        gains(
            name, IntStream.rangeClosed(0, 40).mapToDouble(step -> Math.sin(step * Math.PI / 80)));
    assertThat(Arrays.stream(passBand).min().orElseThrow()).isCloseTo(0.99, within(1e-12));
    assertThat(passBand[40]).isCloseTo(0.99, within(1e-12));
    assertThat(Measures.gain(Gallery.get(name))).isCloseTo(1, within(1e-11));
    assertThat(Figures.norm(Gallery.get(name).d()).doubleValue())
        .isCloseTo(order % 2 == 0 ? 0.01 : 0, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(strings = {"butterworth", "chebyshev1", "chebyshev2", "elliptic"})
  void highOrdersSuitDoublePrecision(String family) {
    HankelValues values = Measures.FAST.analyze(Gallery.get(family + "-41")).hankelValues();
    assertThat(values.values()).hasSize(41);
    assertThat(values.values().get(0).doubleValue()).isBetween(0.9, 1 + 1e-7);
    assertThat(values.floor().doubleValue()).isLessThan(1e-7);
  }

  @Test
  void theCanonicalFormHasItsValues() {
    assertThat(Measures.values(Gallery.get("canonical-4")))
        .containsExactly(new double[] {1, 0.5, 0.25, 0.125}, within(1e-12));
    LinearSystem signed = Measures.canonical("3 -2 1/2");
    assertThat(Measures.values(signed)).containsExactly(new double[] {3, 2, 0.5}, within(1e-11));
    assertThat(IdentitiesTest.valueAt(signed, Scalar.ZERO).get(0, 0).real().doubleValue())
        .isCloseTo(3, within(1e-14));
    assertThatThrownBy(() -> Measures.canonical("1 -1"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("differ in size");
  }
}
