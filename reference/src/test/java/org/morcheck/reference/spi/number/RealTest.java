package org.morcheck.reference.spi.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.Samples;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Agreement;

class RealTest {
  private static void assertRounded(Real actual, Rational exact, int bits) {
    if (exact.signum() == 0) {
      assertThat(actual.isZero()).isTrue();
      return;
    }
    Rational unit = Rational.ofBinary(BigInteger.ONE, actual.exponent() - bits);
    assertThat(actual.toRational().subtract(exact).abs().divide(unit).doubleValue())
        .isLessThan(0.51);
    assertThat(actual.toRational().divide(unit).denominator()).isEqualTo(BigInteger.ONE);
  }

  @Property(seed = "1", tries = 1000)
  void operationsRoundToNearest(@ForAll long seed, @ForAll @IntRange(min = 8, max = 500) int bits) {
    Random random = new Random(seed);
    Real a = Samples.real(random, bits).timesPowerOfTwo(random.nextInt(400) - 200);
    Real b =
        Samples.real(random, bits)
            .timesPowerOfTwo(a.exponent() + (int) (random.nextGaussian() * bits));
    Rational x = a.toRational();
    Rational y = b.toRational();
    assertRounded(a.add(b), x.add(y), bits);
    assertRounded(a.subtract(b), x.subtract(y), bits);
    assertRounded(a.multiply(b), x.multiply(y), bits);
    assertRounded(a.divide(b), x.divide(y), bits);
    assertRounded(Real.of(x.divide(y), bits), x.divide(y), bits);
    assertRounded(a.withBits(bits / 2), x, bits / 2);
    assertRounded(a.withBits(2 * bits).square().sqrt().withBits(bits), x.abs(), bits);
    assertThat(a.compareTo(b)).isEqualTo(x.compareTo(y));
  }

  @Property(seed = "2", tries = 500)
  void doublesSurviveTheRoundTrip(@ForAll long pattern) {
    double value = Double.longBitsToDouble(pattern * 0x9E3779B97F4A7C15L);
    Assume.that(Double.isFinite(value));
    assertThat(Real.of(value, 53).doubleValue()).isEqualTo(value);
    assertThat(Real.of(value, 53).toRational()).isEqualTo(Rational.of(value));
  }

  @Test
  void longNumbersDoNotOverflowTheAccumulator() {
    int bits = 30_000;
    Real ones = Real.of(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE), 0, bits);
    assertRounded(ones.square(), ones.toRational().multiply(ones.toRational()), bits);
  }

  @Test
  void cancellationKeepsThePrecision() {
    Real third = Real.of(Rational.of(1, 3), 100);
    assertThat(third.subtract(third).add(Real.ONE).divide(3)).isEqualTo(third);
  }

  @Property(seed = "3")
  void complexRootsAndQuotientsInvertProducts(@ForAll long seed) {
    BigMatrix pair = Samples.matrix(new Random(seed), 1, 2, 120, true);
    Complex a = pair.get(0, 0);
    Complex b = pair.get(0, 1);
    assertThat(Agreement.ofComplexes(a.sqrt().multiply(a.sqrt()), a)).isGreaterThan(116);
    assertThat(a.sqrt().real().signum()).isPositive();
    assertThat(Agreement.ofComplexes(a.divide(b).multiply(b), a)).isGreaterThan(116);
    assertThat(a.multiply(a.conjugate()).isReal()).isTrue();
  }
}
