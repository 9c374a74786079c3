package org.morcheck.model.spi;

import org.jspecify.annotations.Nullable;

/**
 * The cause behind the refusal of a matrix, for the readers to whom an infinite value is an answer.
 */
public final class NonFiniteEntry extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final double value;

  /** Takes an infinity or NaN. */
  public NonFiniteEntry(double value) {
    super(Double.toString(value));
    this.value = value;
  }

  /** Returns whether a failure comes from an entry that is +∞. */
  public static boolean isPlusInfinity(@Nullable Throwable failure) {
    return failure instanceof NonFiniteEntry entry
        ? entry.value > 0
        : failure != null && isPlusInfinity(failure.getCause());
  }
}
