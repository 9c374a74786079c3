package org.morcheck.fast.internal.dense;

/** The limits of double. */
public final class Roundoff {
  /** The spacing of doubles above 1, written ε in the formulas. */
  public static final double EPSILON = 0x1p-52;

  /** So small that it counts as zero, yet its product with ε is a normal number. */
  public static final double TINY = 0x1p-970;

  private Roundoff() {}

  /**
   * Returns the power of two that brings a size into [1, 2); 1 for zero. Scaling by it is exact.
   */
  public static double normalizer(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, -Math.max(Math.getExponent(size), Double.MIN_EXPONENT));
  }
}
