package org.morcheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealizationsTest {
  private static final Scalar POINT = Scalar.parse("17/7+3/11i");

  private static List<Scalar> list(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(Scalar::parse)
        .toList();
  }

  private static Scalar valueAtPoint(LinearSystem system) {
    return ExactValues.at(system, POINT).get(0, 0);
  }

  private static Scalar product(List<Scalar> roots) {
    return roots.stream().map(POINT::subtract).reduce(Scalar.ONE, Scalar::multiply);
  }

  private static Scalar polynomial(List<Scalar> coefficients) {
    return coefficients.stream().reduce(Scalar.ZERO, (sum, next) -> sum.multiply(POINT).add(next));
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 1, 1 0 0 0, 3",
    "0 0 2 1/3, 0 3 5, 1",
    "4, 2, 0",
    "0, 1 1, 1",
    "1 2 3, 1 0, 3",
    "2 0 0 1, 4, 4",
    "1 0.1 3 4 5, 3 1 7, 5",
    "1i 2 3, 2 1-1i 5, 2"
  })
  void polynomialsKeepTheirQuotient(String numerator, String denominator, int states) {
    LinearSystem system = Realizations.ofPolynomials(list(numerator), list(denominator));
    assertThat(system.states()).isEqualTo(states);
    assertThat(valueAtPoint(system))
        .isEqualTo(polynomial(list(numerator)).divide(polynomial(list(denominator))));
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', true",
    "-1, -1+2i -1-2i, true",
    "3i -3i, -1 -200, true",
    "3i -3i 1+1i 1-1i 0, -1 -2 -1/3+9i -1/3-9i -1000, true",
    "-5 7 0, 0 -1e-3+1e3i -1e-3-1e3i -4, true",
    "'', -1+1i -1-1i -1+1i -1-1i, true",
    "1i, -1+2i -1-2i, false",
    "2, -1+2i -1+2i -1-2i, false"
  })
  void rootsKeepTheirQuotient(String zeros, String poles, boolean real) {
    Scalar gain = Scalar.parse("5/3");
    LinearSystem system = Realizations.ofRoots(list(zeros), list(poles), gain);
    assertThat(system.states()).isEqualTo(list(poles).size());
    assertThat(system.isReal()).isEqualTo(real);
    assertThat(valueAtPoint(system))
        .isEqualTo(gain.multiply(product(list(zeros))).divide(product(list(poles))));
  }

  @ParameterizedTest
  @CsvSource({"-1, '', 2", "-1+2i -1-2i, 0, 3", "3i -2 -3i 5 0, -1+1i -1-1i, 6"})
  void surplusZerosTakeOneStateMoreThanTheirNumber(String zeros, String poles, int states) {
    LinearSystem system = Realizations.ofRoots(list(zeros), list(poles), Scalar.ONE);
    assertThat(system.states()).isEqualTo(states);
    assertThat(system.isReal()).isTrue();
    assertThat(valueAtPoint(system)).isEqualTo(product(list(zeros)).divide(product(list(poles))));
  }

  @Test
  void aLongCascadeHasNoEntryFarAboveItsPoles() {
    List<Scalar> poles =
        IntStream.rangeClosed(1, 30).mapToObj(k -> Scalar.of(-1000.0 * k)).toList();
    double[] entries = Realizations.ofRoots(List.of(), poles, Scalar.ONE).a().realParts();
    assertThat(Arrays.stream(entries).map(Math::abs).max().orElseThrow()).isLessThan(60_000);
  }

  @Test
  void refusesWhatHasNoStateSpaceForm() {
    assertThatThrownBy(
            () -> Realizations.ofPolynomials(Collections.nCopies(40, Scalar.ONE), list("1 1")))
        .hasMessageContaining("swapped");
    assertThatThrownBy(() -> Realizations.ofPolynomials(list("1"), list("0 0")))
        .hasMessageContaining("not zero");
    assertThatThrownBy(() -> Realizations.ofRoots(list("inf"), list("1"), Scalar.ONE))
        .hasMessageContaining("finite");
    assertThatThrownBy(
            () ->
                Realizations.ofRoots(List.of(), Collections.nCopies(2001, Scalar.ONE), Scalar.ONE))
        .hasMessageContaining("limit");
  }
}
