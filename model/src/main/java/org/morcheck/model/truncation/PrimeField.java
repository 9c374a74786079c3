package org.morcheck.model.truncation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Integers modulo a fixed prime, in which −1 has a root, so that complex data map there too. */
final class PrimeField {
  /** It is 1 modulo 4, and under 2⁵⁰, so that a double estimates a quotient to within one. */
  private static final long PRIME = 918_273_645_546_373L;

  private static final long ROOT_OF_MINUS_ONE = 88_209_412_660_170L;
  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

  private PrimeField() {}

  static long of(Scalar value) {
    return value.isZero()
        ? 0
        : add(of(value.real()), multiply(ROOT_OF_MINUS_ONE, of(value.imaginary())));
  }

  private static long of(Rational value) {
    return value
        .numerator()
        .multiply(value.denominator().modInverse(MODULUS))
        .mod(MODULUS)
        .longValue();
  }

  static long random(SplittableRandom random) {
    return random.nextLong(PRIME);
  }

  static long add(long a, long b) {
    return a + b < PRIME ? a + b : a + b - PRIME;
  }

  static long multiply(long a, long b) {
    long quotient = (long) ((double) a * b / PRIME);
    long remainder = a * b - quotient * PRIME;
    return remainder < 0 ? remainder + PRIME : add(remainder, 0);
  }

  static long divide(long a, long b) {
    return multiply(a, BigInteger.valueOf(b).modInverse(MODULUS).longValue());
  }

  static long dot(long[] sparse, long[] other) {
    long sum = 0;
    for (int i = 0; i < sparse.length; i++) {
      if (sparse[i] != 0) {
        sum = add(sum, multiply(sparse[i], other[i]));
      }
    }
    return sum;
  }

  /** Subtracts a multiple of the source from the target, from an offset in the target on. */
  static void subtractMultiple(long[] target, int offset, long factor, long[] source) {
    int count = factor == 0 ? 0 : Math.min(source.length, target.length - offset);
    for (int i = 0; i < count; i++) {
      target[offset + i] = add(target[offset + i], multiply(PRIME - factor, source[i]));
    }
  }

  /** Returns whether a monic polynomial divides another; coefficients run from the constant up. */
  static boolean divides(long[] divisor, long[] dividend) {
    long[] rest = dividend.clone();
    for (int shift = rest.length - divisor.length; shift >= 0; shift--) {
      subtractMultiple(rest, shift, rest[shift + divisor.length - 1], divisor);
    }
    return Arrays.stream(rest).allMatch(coefficient -> coefficient == 0);
  }
}
