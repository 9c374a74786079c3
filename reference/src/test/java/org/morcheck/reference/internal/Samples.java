package org.morcheck.reference.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;

/** Seeded matrices, and assertions on residuals, for the tests of this module. */
public final class Samples {
  private Samples() {}

  /** Returns a number in (−1, 1) that fills its precision. */
  public static Real real(Random random, int bits) {
    Real magnitude = Real.of(new BigInteger(bits + 40, random), -bits - 40, bits);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  /** Returns a dense matrix with parts in (−1, 1). */
  public static BigMatrix matrix(Random random, int rows, int columns, int bits, boolean complex) {
    return BigMatrix.of(
        rows,
        columns,
        bits,
        (i, j) -> new Complex(real(random, bits), complex ? real(random, bits) : Real.ZERO));
  }

  /** Asserts that two matrices differ by at most 2^lostBits roundings of the second's norm. */
  public static void assertClose(BigMatrix actual, BigMatrix expected, int lostBits) {
    assertThat(Agreement.ofMatrices(actual, expected))
        .isGreaterThanOrEqualTo(actual.bits() - lostBits);
  }
}
