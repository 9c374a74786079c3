package org.morcheck.reference.internal.system;

import java.util.Locale;
import org.morcheck.model.BadInputException;

/** Refuses at once what dense arithmetic at high precision cannot finish. */
public final class Limits {
  /** The most states of a dense computation. */
  public static final int MAX_STATES = 2000;

  /** About so many square matrices are alive at once. */
  private static final int LIVE_MATRICES = 16;

  private static final int BYTES_OF_AN_ENTRY = 96;
  private static final double GIGABYTE = 1L << 30;

  private Limits() {}

  /** Throws BadInputException if a system has too many states, or needs more than the heap. */
  public static void requireDense(int states, int digits) {
    if (states > MAX_STATES) {
      throw new BadInputException(
          "The model has "
              + states
              + " states, and the reference engine's dense methods take at most "
              + MAX_STATES
              + ". Use the fast engine, or first reduce it by a Krylov method.");
    }
    double needed = (double) LIVE_MATRICES * states * states * (BYTES_OF_AN_ENTRY + digits);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The reference engine needs about %.1f GB for %d states at %d digits, and Java may use"
                  + " %.1f GB. Raise -Xmx, ask for fewer digits, or use the fast engine.",
              needed / GIGABYTE,
              states,
              digits,
              heap / GIGABYTE));
    }
  }
}
