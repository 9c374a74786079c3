package org.morcheck.fast.internal.dense;

/**
 * The unevaluated sum of two doubles, which carries about 31 digits (Dekker, 1971). The
 * coefficients of a polynomial determine its values too weakly for one double.
 */
public record DoubleDouble(double high, double low) {
  public static final DoubleDouble ZERO = of(0);
  public static final DoubleDouble ONE = of(1);

  public static DoubleDouble of(double value) {
    return new DoubleDouble(value, 0);
  }

  /** Returns a + b without error. */
  private static DoubleDouble sum(double a, double b) {
    double high = a + b;
    double fromB = high - a;
    return new DoubleDouble(high, (a - (high - fromB)) + (b - fromB));
  }

  public DoubleDouble plus(DoubleDouble other) {
    DoubleDouble highs = sum(high, other.high);
    DoubleDouble lows = sum(low, other.low);
    DoubleDouble partial = sum(highs.high, highs.low + lows.high);
    return sum(partial.high, partial.low + lows.low);
  }

  public DoubleDouble minus(DoubleDouble other) {
    return plus(other.negate());
  }

  public DoubleDouble negate() {
    return new DoubleDouble(-high, -low);
  }

  public DoubleDouble times(DoubleDouble other) {
    double product = high * other.high;
    return sum(
        product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
  }

  public DoubleDouble times(double factor) {
    return times(of(factor));
  }

  public DoubleDouble over(DoubleDouble divisor) {
    double first = high / divisor.high;
    return sum(first, minus(divisor.times(first)).high / divisor.high);
  }
}
