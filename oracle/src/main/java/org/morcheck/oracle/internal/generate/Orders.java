package org.morcheck.oracle.internal.generate;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.ReferenceEngine;

/**
 * The orders that a system can be truncated to, as the reference sees them at 13 digits: a gap that
 * is narrower is one that double cannot be asked to find.
 *
 * @param unstable the number of unstable and boundary poles, which every order includes
 * @param values the Hankel singular values of the stable part
 */
public record Orders(int unstable, HankelValues values) {
  static final int DIGITS = 13;

  /**
   * Rounding a system parts its repeated values, by less than this; no order may fall between them.
   */
  static final Rational ROUNDED_APART = Rational.parse("1e-8");

  /** Analyses a system. */
  public static Orders of(LinearSystem system) {
    Analysis analysis = ReferenceEngine.withDigits(DIGITS).analyze(system);
    HankelValues values = analysis.hankelValues();
    int finite = system.e().isPresent() ? analysis.poles().size() : system.states();
    return new Orders(finite - values.values().size(), values);
  }

  /** Returns the number of finite poles. */
  int poles() {
    return unstable + values.values().size();
  }

  /** Returns whether every stable state is reachable and observable. */
  public boolean isMinimal() {
    return values.significant().size() == values.values().size();
  }

  /** Returns the orders at a gap between values; the minimal order alone if there is no other. */
  public List<Integer> valid(boolean extremes) {
    return valid(extremes, Rational.ZERO);
  }

  /** Returns whether an order falls between values that only rounding has parted. */
  public boolean splitsRepeatedValue(int order) {
    return valid(true).contains(order) && !valid(true, ROUNDED_APART).contains(order);
  }

  /** Returns those orders, where values closer than a share of the largest count as one. */
  List<Integer> valid(boolean extremes, Rational share) {
    Rational leastGap =
        Figures.max(values.floor(), Figures.orZero(values.values(), 0).multiply(share));
    List<Rational> significant = values.significant();
    List<Integer> orders =
        IntStream.rangeClosed(0, significant.size())
            .filter(kept -> kept == 0 || gapAfter(kept).compareTo(leastGap) > 0)
            .filter(kept -> extremes || (kept > 0 && kept < significant.size()))
            .mapToObj(kept -> unstable + kept)
            .toList();
    return orders.isEmpty() ? List.of(unstable + significant.size()) : orders;
  }

  private Rational gapAfter(int kept) {
    return values.values().get(kept - 1).subtract(Figures.orZero(values.values(), kept));
  }
}
