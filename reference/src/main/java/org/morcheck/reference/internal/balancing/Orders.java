package org.morcheck.reference.internal.balancing;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.UndecidedException;

/**
 * The orders that balancing can give, and their error bounds. An order counts the kept states.
 * Values that are equal to the digits asked for are one repeated value, and those under the floor
 * are zero.
 */
public final class Orders {
  static final String HANKEL = "Hankel singular value";

  private final List<Rational> values;
  private final int significant;
  private final int kept;
  private final int digits;
  private final String name;
  private final boolean[] repeatsPrevious;

  /** Takes values that are right to so many digits, and the number of kept states. */
  public Orders(HankelValues hankelValues, int kept, int digits) {
    this(hankelValues, kept, digits, HANKEL);
  }

  /** Also takes what a message calls one of the values. */
  Orders(HankelValues hankelValues, int kept, int digits, String name) {
    this.name = name;
    this.values = hankelValues.values();
    this.significant = hankelValues.significant().size();
    this.kept = kept;
    this.digits = digits;
    this.repeatsPrevious = new boolean[values.size() + 1];
    Rational nearlyOne = Rational.ONE.subtract(Precision.ofDigits(digits).roundoff());
    for (int i = 1; i < significant; i++) {
      repeatsPrevious[i] = values.get(i).compareTo(values.get(i - 1).multiply(nearlyOne)) >= 0;
    }
  }

  /** Returns the order of a realisation without the states whose values are under the floor. */
  public int minimal() {
    return kept + significant;
  }

  /** Returns how many states of the balanced part, from the given one on, share its value. */
  public int multiplicity(int state) {
    int end = state + 1;
    while (repeatsPrevious[end]) {
      end++;
    }
    return end - state;
  }

  /** Throws unless there is a model of this order. */
  public void require(int order) {
    if (order < kept) {
      throw new BadInputException(
          "Order "
              + order
              + " is below the "
              + kept
              + " unstable states, which are kept as they are."
              + " Poles on the boundary or within the margin count as unstable. Choose an order of at least "
              + kept
              + ".");
    }
    if (order > minimal()) {
      boolean unresolved = significant < values.size() && values.get(significant).signum() > 0;
      throw aboveMinimal(
          order,
          minimal(),
          unresolved ? ", or more digits: the other " + name + "s are under σ₁·1e-" + digits : "");
    }
    int first = order - kept;
    if (repeatsPrevious[first]) {
      while (repeatsPrevious[first]) {
        first--;
      }
      throw new NoAnswerException(
          "Order "
              + order
              + " splits the repeated "
              + name
              + " "
              + values.get(first).toString(6)
              + ", which must be kept or dropped whole. Choose order "
              + (kept + first)
              + " or "
              + (kept + first + multiplicity(first))
              + ".");
    }
  }

  /** Returns the refusal of a tolerance that the values under the floor might exceed. */
  public UndecidedException unresolved(Rational tolerance) {
    return new UndecidedException(
        "The tolerance %s is as small as the %ss that %d digits leave unresolved. Raise it, or ask for more --digits."
            .formatted(tolerance.toString(6), name, digits));
  }

  /** Returns the refusal of too high an order. */
  static BadInputException aboveMinimal(int order, int minimal, String otherRemedy) {
    return new BadInputException(
        "Order "
            + order
            + " is above the minimal order, "
            + minimal
            + ". Choose an order of at most "
            + minimal
            + otherRemedy
            + ".");
  }

  /** Returns the values that an order drops. */
  List<Rational> dropped(int order) {
    return values.subList(order - kept, values.size());
  }

  /** Returns twice the sum of the dropped values; a repeated one counts once in continuous time. */
  Rational twiceTail(int order, boolean discrete) {
    Rational tail = Rational.ZERO;
    for (int i = order - kept; i < values.size(); i++) {
      tail = discrete || !repeatsPrevious[i] ? tail.add(values.get(i)) : tail;
    }
    return tail.add(tail);
  }

  /** Returns the lowest order whose bound meets a tolerance; the minimal one if there is none. */
  public int lowestWithin(Rational tolerance, IntFunction<Rational> bound) {
    // A bound that equals the tolerance may exceed it in its guard digits.
    Rational limit = tolerance.add(tolerance.multiply(Precision.ofDigits(digits).roundoff()));
    return IntStream.range(kept, minimal())
        .filter(order -> !repeatsPrevious[order - kept] && bound.apply(order).compareTo(limit) <= 0)
        .findFirst()
        .orElse(minimal());
  }
}
