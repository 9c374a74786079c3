package org.morcheck.fast.internal.hankel;

/**
 * The unevaluated sum of two doubles, which carries about 31 digits (Dekker, 1971). The
 * coefficients of a polynomial determine its values too weakly for one double.
 */
record Twofold(double high, double low) {
  static final Twofold ZERO = of(0);
  static final Twofold ONE = of(1);

  static Twofold of(double value) {
    return new Twofold(value, 0);
  }

  /** Returns a + b without error. */
  private static Twofold sum(double a, double b) {
    double high = a + b;
    double fromB = high - a;
    return new Twofold(high, (a - (high - fromB)) + (b - fromB));
  }

  Twofold plus(Twofold other) {
    Twofold highs = sum(high, other.high);
    Twofold lows = sum(low, other.low);
    Twofold partial = sum(highs.high, highs.low + lows.high);
    return sum(partial.high, partial.low + lows.low);
  }

  Twofold minus(Twofold other) {
    return plus(other.negate());
  }

  Twofold negate() {
    return new Twofold(-high, -low);
  }

  Twofold times(Twofold other) {
    double product = high * other.high;
    return sum(
        product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
  }

  Twofold times(double factor) {
    return times(of(factor));
  }

  Twofold over(Twofold divisor) {
    double first = high / divisor.high;
    return sum(first, minus(divisor.times(first)).high / divisor.high);
  }
}
