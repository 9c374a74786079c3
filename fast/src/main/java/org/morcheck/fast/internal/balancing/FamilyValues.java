package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.spi.FamilyMessages;

/**
 * The values of a {@link FamilyMember}. Their errors are measured, by finding them again from data
 * that have moved by rounding errors: no bound by norms covers a Riccati equation usefully.
 */
final class FamilyValues implements RankedValues {
  /** A value, or a gap, must exceed its measured error by this factor. */
  private static final double SAFETY = 10;

  private final double[] values;
  private final double[] errors;
  private final double least;
  private final boolean hasOwnStates;

  /** Takes the square-root method on the data, and on copies of them that have moved. */
  FamilyValues(int states, SquareRoot own, List<SquareRoot> moved, boolean hasOwnStates) {
    this.hasOwnStates = hasOwnStates;
    values = Arrays.copyOf(own.svd().values(), states);
    least = HankelValueErrors.LEAST * own.roundingLevel();
    errors = new double[states];
    for (SquareRoot run : moved) {
      double[] others = Arrays.copyOf(run.svd().values(), states);
      Arrays.setAll(errors, k -> Math.max(errors[k], Math.abs(others[k] - values[k])));
    }
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double floor() {
    return IntStream.range(0, values.length)
        .filter(k -> values[k] <= SAFETY * errors[k])
        .mapToDouble(k -> Math.max(values[k], errors[k]))
        .reduce(least, Math::max);
  }

  @Override
  public boolean splits(int order) {
    return order > 0
        && order < minimalOrder()
        && values[order - 1] - values[order] <= uncertainty(order - 1) + uncertainty(order);
  }

  @Override
  public boolean hasOwnStates() {
    return hasOwnStates;
  }

  @Override
  public String name() {
    return FamilyMessages.VALUE;
  }

  private double uncertainty(int index) {
    return least + SAFETY * errors[index];
  }

  /** Returns the values that an order drops; one that cannot be told from 1 is taken for it. */
  double[] dropped(int order) {
    return IntStream.range(order, values.length)
        .mapToDouble(k -> Math.abs(1 - values[k]) <= uncertainty(k) ? 1 : values[k])
        .toArray();
  }
}
