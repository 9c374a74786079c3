package org.morcheck.prover.internal;

import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** Seeks a witness at one precision after another, as far as the size makes bearable. */
final class Ladder {
  /** A radius of 1e-37·σ₁ takes gramians of 246 bits; the rest is for their conditioning. */
  static final int FIRST_BITS = 384;

  private Ladder() {}

  static int lastBits(int states) {
    return FIRST_BITS * (states <= 30 ? 8 : states <= 80 ? 4 : 2);
  }

  /** Returns the first result that is narrow, or else the last that there was. */
  static <T> T climb(int states, IntFunction<T> attempt, Predicate<T> narrow) {
    int lastBits = lastBits(states);
    T best = null;
    for (int bits = FIRST_BITS; bits <= lastBits; bits *= 2) {
      try {
        best = attempt.apply(bits);
      } catch (PrecisionTooLowException tooLow) {
        continue;
      }
      if (narrow.test(best)) {
        break;
      }
    }
    if (best == null) {
      throw new Unprovable("No witness was found with up to " + lastBits + " bits.");
    }
    return best;
  }
}
