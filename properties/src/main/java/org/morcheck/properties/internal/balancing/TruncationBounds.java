package org.morcheck.properties.internal.balancing;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;

/**
 * The a-priori bounds of balanced truncation and singular perturbation (Glover, 1984; Enns, 1984).
 *
 * @param values the Hankel singular values of the part that is reduced
 * @param discrete whether time is discrete
 */
record TruncationBounds(HankelValues values, boolean discrete) {
  /** Returns σ at an index counted from zero; zero beyond the minimal order. */
  Rational value(int index) {
    return Figures.orZero(values.significant(), index);
  }

  /** Returns twice the sum of the dropped values; of the distinct ones in continuous time. */
  Rational upper(int order) {
    return upper(order, values.floor());
  }

  /** Returns the upper bound where values no further apart than the gap count as one. */
  Rational upper(int order, Rational gap) {
    return Figures.times(2, Figures.sum(discrete ? dropped(order) : distinct(dropped(order), gap)));
  }

  /** Returns whether the error equals the upper bound: only the smallest value is dropped. */
  boolean isAttained(int order) {
    return !discrete && distinct(dropped(order), values.floor()).size() == 1;
  }

  /** Returns the highest lower order that leaves a gap wider than the given one; −1 if none. */
  int previousOrder(int order, Rational gap) {
    int previous = order - 1;
    while (previous > 0 && value(previous - 1).subtract(value(previous)).compareTo(gap) <= 0) {
      previous--;
    }
    return previous;
  }

  /**
   * Returns the effect on the model of an error of σ₁ in the product of the gramian factors: it
   * turns the kept subspace by σ₁/(σₖ − σₖ₊₁) (Wedin, 1972), which moves the model by σₖ times
   * that.
   */
  Rational amplification(int order) {
    Rational largest = value(0);
    if (order == 0) {
      return largest;
    }
    Rational last = value(order - 1);
    return Figures.plus(
        largest, Figures.ratio(largest.multiply(last), last.subtract(value(order))));
  }

  private List<Rational> dropped(int order) {
    return values.significant().stream().skip(order).toList();
  }

  private static List<Rational> distinct(List<Rational> descending, Rational gap) {
    return IntStream.range(0, descending.size())
        .filter(
            index ->
                index == 0
                    || descending.get(index - 1).subtract(descending.get(index)).compareTo(gap) > 0)
        .mapToObj(descending::get)
        .toList();
  }
}
