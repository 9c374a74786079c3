package org.morcheck.properties;

import java.util.Locale;

/** The outcome of a check, from best to worst. */
public enum Verdict {
  /** The property holds, as closely as the precision of the result allows. */
  HOLDS,
  /** The precision cannot tell a right answer from a wrong one here. */
  UNDECIDED,
  /** The property fails by more than rounding errors explain. */
  VIOLATED;

  /** Returns the verdict on both properties together: the worse of the two. */
  public Verdict and(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
