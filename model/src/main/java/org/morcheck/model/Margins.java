package org.morcheck.model;

/** The range of a stability margin. */
final class Margins {
  private Margins() {}

  static void check(Rational margin) {
    if (margin.signum() < 0 || margin.isInfinite()) {
      throw new BadInputException(
          "The stability margin is "
              + margin.toString(6)
              + ". Choose a finite margin of 0 or more.");
    }
  }
}
