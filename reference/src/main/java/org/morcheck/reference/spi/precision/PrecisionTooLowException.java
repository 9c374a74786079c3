package org.morcheck.reference.spi.precision;

/** A run cannot go on at its precision. {@link Accuracy#converge} answers with a higher one. */
public final class PrecisionTooLowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int missingBits;

  /** Takes what could not be settled, as a clause for a message. */
  public PrecisionTooLowException(String reason) {
    this(reason, 0);
  }

  /** Also takes an estimate of how many more bits are needed; 0 if there is none. */
  public PrecisionTooLowException(String reason, int missingBits) {
    super(reason);
    this.missingBits = missingBits;
  }

  int missingBits() {
    return missingBits;
  }
}
