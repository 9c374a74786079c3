package org.morcheck.reference.spi.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Rational;

class FlatVectorTest {
  /** Long runs of ones or zeros make the worst carries. */
  private static Real draw(Random random, int bits, int spread) {
    int length = 1 + random.nextInt(bits);
    BigInteger mantissa =
        random.nextBoolean()
            ? new BigInteger(length, random)
            : BigInteger.ONE.shiftLeft(length - 1).subtract(BigInteger.valueOf(random.nextInt(2)));
    return Real.of(
        random.nextBoolean() ? mantissa : mantissa.negate(), random.nextInt(spread) - length, bits);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 88, 166, 168, 3000})
  void aSumOfProductsIsRightToItsLargestTerm(int bits) {
    Random random = new Random(bits);
    FlatVector.Accumulator sum = new FlatVector.Accumulator(bits);
    for (int trial = 0; trial < 60; trial++) {
      int spread = 1 + random.nextInt(3 * bits);
      Real[] a = new Real[1 + random.nextInt(bits > 1000 ? 4 : 200)];
      Real[] x = new Real[a.length];
      Arrays.setAll(a, i -> draw(random, bits, spread));
      Arrays.setAll(x, i -> draw(random, bits, spread));
      FlatVector left = FlatVector.of(a);
      FlatVector right = FlatVector.of(x);
      Rational exact = Rational.ZERO;
      for (int i = 0; i < a.length; i++) {
        sum.addProduct(left, i, right, i);
        sum.add(left, i);
        exact = exact.add(a[i].toRational().multiply(x[i].toRational())).add(a[i].toRational());
      }
      int largest = sum.largest();
      FlatVector result = FlatVector.zeros(1, 2 * bits);
      sum.moveTo(result, 0);
      Real error = Real.of(result.get(0, 4 * bits).toRational().subtract(exact), bits);
      assertThat(error.log2()).isLessThan(largest - bits - 16);
    }
  }

  @Test
  void doublesAreHeldExactlyAtAnyPower() {
    double[] values = {0, 1, -Math.PI, Double.MIN_VALUE, -Double.MAX_VALUE, 3e-310};
    for (int power = -5000; power < 5000; power += 111) {
      FlatVector vector = FlatVector.of(values, new int[values.length], power);
      for (int i = 0; i < values.length; i++) {
        assertThat(vector.get(i, 53)).isEqualTo(Real.of(values[i], 53).timesPowerOfTwo(power));
        assertThat(vector.scaledDouble(i, -power)).isEqualTo(values[i]);
      }
    }
  }
}
