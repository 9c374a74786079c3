package org.morcheck.reference.spi.number;

import static org.assertj.core.api.Assertions.assertThat;

import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.precision.Agreement;

class AnglesTest {
  private static final int BITS = 200;

  private static Real real(Apfloat value) {
    return Real.of(Rational.parse(value.toString()), 2 * BITS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-12", "-0.3", "1", "3.14159265358979", "-1234567.125"})
  void anglesMatchApfloat(String text) {
    Apfloat angle = new Apfloat(text, 100);
    Complex expected = new Complex(real(ApfloatMath.cos(angle)), real(ApfloatMath.sin(angle)));
    assertThat(Agreement.ofComplexes(Angles.onUnitCircle(Rational.parse(text), BITS), expected))
        .isGreaterThan(BITS - 1);
  }

  /** The figures are mpmath's. */
  @ParameterizedTest
  @CsvSource({
    "1e-12, 9.999999999999999999999996666666666666666666666668666666666666667e-13",
    "-0.3, -0.2914567944778670919956046214328911935031675990120654192722060831",
    "-1234567.125, -1.570795516794387331588254308823627353516987956697495793438517815"
  })
  void arctangentsKeepTheirDigits(String argument, String expected) {
    Real found = Angles.atan(Real.of(Rational.parse(argument), BITS));
    assertThat(Agreement.ofReals(found, Real.of(Rational.parse(expected), 2 * BITS)))
        .isGreaterThan(BITS - 1);
  }
}
