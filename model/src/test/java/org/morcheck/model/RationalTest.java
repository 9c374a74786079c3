package org.morcheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RationalTest {
  @Property(seed = "1", tries = 2000)
  void everyDoubleComesBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    Assume.that(Double.isFinite(value));
    Rational exact = Rational.of(value);
    assertThat(exact).isEqualTo(Rational.of(new BigDecimal(value)));
    assertThat(exact.doubleValue()).isEqualTo(value);
    assertThat(Rational.parse(exact.toString())).isEqualTo(exact);
  }

  /** IEEE division rounds correctly. */
  @Property(seed = "2", tries = 2000)
  void fractionsRoundToTheNearestDouble(@ForAll int numerator, @ForAll int denominator) {
    Assume.that(denominator != 0 && numerator != 0);
    Rational fraction = Rational.of(numerator, denominator);
    assertThat(fraction.doubleValue()).isEqualTo((double) numerator / denominator);
    assertThat(Rational.parse(fraction.toString())).isEqualTo(fraction);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1",
        "9007199254740993",
        "9007199254740995",
        "2.4703282292062328e-324",
        "2.4703282292062327e-324",
        "1e309",
        "-2.2250738585072011e-308"
      })
  void tiesAndTheEndsOfTheRangeRoundAsJavaParsesThem(String text) {
    assertThat(Rational.parse(text).doubleValue()).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @CsvSource({
    "1+2i, 1, 2",
    "-1e-3-2.5e+2j, -0.001, -250",
    "i, 0, 1",
    "-i, 0, -1",
    "1/3 - 1/2i, 1/3, -1/2",
    "2e-1i, 0, 0.2",
    "inf, inf, 0"
  })
  void complexNumbersAreReadExactly(String text, String real, String imaginary) {
    Scalar value = Scalar.parse(text);
    assertThat(value).isEqualTo(new Scalar(Rational.parse(real), Rational.parse(imaginary)));
    assertThat(Scalar.parse(value.toString())).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1/3-22/7i", "1e-400", "-7e300i"})
  void apfloatHoldsEveryNumber(String text) {
    assertThat(Scalar.ofApcomplex(Scalar.parse(text).toApcomplex())).isEqualTo(Scalar.parse(text));
  }

  @Test
  void apfloatsOfAnyRadixAreReadExactly() {
    assertThat(Rational.ofApfloat(new Apfloat("-1.25e-30", 50)))
        .isEqualTo(Rational.parse("-1.25e-30"));
    assertThat(Rational.ofApfloat(new Apfloat("1.25e30", 3))).isEqualTo(Rational.parse("1.25e30"));
    assertThat(Rational.ofApfloat(new Apfloat("0.011", 40, 2))).isEqualTo(Rational.of(3, 8));
    assertThat(Rational.ofApfloat(new Apfloat("0.1", 40, 3))).isEqualTo(Rational.of(1, 3));
    assertThatThrownBy(Rational.INFINITY::toApfloat).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "1/0", "1,5", "1+", "1+2k", "1e999999999", "--1i"})
  void otherTextIsBadInput(String text) {
    assertThatThrownBy(() -> Scalar.parse(text)).isInstanceOf(BadInputException.class);
  }
}
