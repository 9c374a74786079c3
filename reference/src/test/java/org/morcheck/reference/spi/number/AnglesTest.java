package org.morcheck.reference.spi.number;

import static org.assertj.core.api.Assertions.assertThat;

import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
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
    assertThat(
            Agreement.ofReals(
                Angles.atan(Real.of(Rational.parse(text), BITS)), real(ApfloatMath.atan(angle))))
        .isGreaterThan(BITS - 1);
  }
}
