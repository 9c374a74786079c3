package org.morcheck.oracle.internal.gallery;

import org.morcheck.model.Scalar;

/**
 * Complex arithmetic that rounds after each step. It needs roots only, no transcendental function,
 * and so starts in a few milliseconds.
 *
 * @param digits the significant digits of each part
 */
record Decimals(int digits) {
  Scalar round(Scalar value) {
    return new Scalar(value.real().round(digits), value.imaginary().round(digits));
  }

  Scalar times(Scalar first, Scalar second) {
    return round(first.multiply(second));
  }

  Scalar over(Scalar dividend, Scalar divisor) {
    return round(dividend.divide(divisor));
  }

  Scalar power(Scalar base, int exponent) {
    if (exponent == 0) {
      return Scalar.ONE;
    }
    Scalar half = power(base, exponent / 2);
    return exponent % 2 == 0 ? times(half, half) : times(base, times(half, half));
  }

  /** Returns the principal nth root of a real number that is not zero, by Newton's method. */
  Scalar root(Scalar value, int n) {
    double real = value.real().doubleValue();
    double modulus = StrictMath.pow(Math.abs(real), 1.0 / n);
    double angle = real < 0 ? Math.PI / n : 0;
    Scalar root = Scalar.of(modulus * StrictMath.cos(angle), modulus * StrictMath.sin(angle));
    for (int correct = 10; correct < digits; correct *= 2) {
      root =
          over(root.multiply(Scalar.of(n - 1)).add(over(value, power(root, n - 1))), Scalar.of(n));
    }
    return root;
  }

  /** Returns √(1 + x²) for a real or imaginary x. */
  Scalar hypotenuse(Scalar x) {
    return root(Scalar.ONE.add(times(x, x)), 2);
  }
}
