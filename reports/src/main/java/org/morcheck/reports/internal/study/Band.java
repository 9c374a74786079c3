package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;

/**
 * The frequencies at which transfer functions are compared, in radians per unit time.
 *
 * @param low the first
 * @param high the last
 */
public record Band(double low, double high) {
  private static final int SAMPLES = 24;

  /** Checks the range. */
  public Band {
    if (!(0 < low && low < high && Double.isFinite(high / low))) {
      throw new BadInputException("The band needs 0 < LOW < HIGH, such as 0.01:100.");
    }
  }

  /** Reads {@code LOW:HIGH}. */
  public static Band parse(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw new BadInputException("'" + text + "' is no band. Write LOW:HIGH, such as 0.01:100.");
    }
    return new Band(Rational.parse(ends[0]).doubleValue(), Rational.parse(ends[1]).doubleValue());
  }

  List<Rational> frequencies() {
    return spaced(SAMPLES);
  }

  /** Returns points that are evenly spaced on a logarithmic axis, both ends included. */
  List<Rational> spaced(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                Rational.of(low * StrictMath.pow(high / low, index / Math.max(1.0, count - 1))))
        .toList();
  }
}
