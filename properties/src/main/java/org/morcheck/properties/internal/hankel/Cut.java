package org.morcheck.properties.internal.hankel;

import java.util.stream.Stream;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.spi.Figures;

/**
 * A level among the Hankel singular values, with the bounds that follow from it (Glover, 1984).
 *
 * @param values those of the part that is reduced
 * @param order how many exceed the level
 * @param level ε; σₖ₊₁ for an optimal approximant
 */
record Cut(HankelValues values, int order, Rational level) {
  /** Returns σ at an index counted from zero; zero beyond the end. */
  Rational value(int index) {
    return Figures.orZero(values.values(), index);
  }

  /** Returns the sum of the values from an index on. */
  Rational tail(int from) {
    return Figures.sum(values.values().stream().skip(from).toList());
  }

  /** Returns how many values equal the level. */
  int multiplicity() {
    return (int) gaps().filter(gap -> gap.compareTo(values.floor()) <= 0).count();
  }

  /**
   * Returns the size of the smallest thing that an approximant must resolve; zero if there is none.
   */
  Rational feature() {
    return value(Math.max(0, order - 1));
  }

  /**
   * Returns what an error of the given size in the values does to the approximant. The formulas
   * divide by σᵢ − ε. For a value that is dropped they need not: it can be taken as equal to the
   * level.
   */
  Rational effectOnApproximant(Rational noise) {
    Rational kept = order == 0 ? Rational.ZERO : amplified(noise, value(order - 1).subtract(level));
    Rational dropped = Figures.max(gaps().map(gap -> Figures.min(gap, amplified(noise, gap))));
    return Figures.plus(noise, Figures.plus(kept, dropped));
  }

  /**
   * Returns what it does to the antistable part, where only values within one rounding error are
   * taken as equal to the level.
   */
  Rational effectOnDilation(Rational roundingError, Rational noise) {
    return Figures.plus(
        noise,
        Figures.max(
            gaps()
                .filter(gap -> gap.compareTo(roundingError) > 0)
                .map(gap -> amplified(noise, gap))));
  }

  /**
   * Returns what Glover's formulas lose as they are printed, and as SLICOT has them: they form
   * terms of size σ₁² to get some of size ε². So that it hides no gross fault, the usual multiple
   * applies only up to a thousandth of the smallest feature, and the loss ends at half the digits
   * of σ₁.
   */
  Rational effectOfUnscaledFormulas(Rational roundoff) {
    if (level.signum() == 0) {
      return Rational.ZERO;
    }
    Rational loss = roundoff.multiply(value(0)).multiply(value(0)).divide(level);
    Rational plain = Figures.times(3, Figures.min(loss, Figures.sqrt(roundoff).multiply(value(0))));
    Rational width = Figures.max(plain, feature().multiply(Rational.of(1, 1000)));
    return Figures.min(loss, width.multiply(Rational.of(1, Allowance.MULTIPLE)));
  }

  private Rational amplified(Rational noise, Rational gap) {
    return Figures.ratio(noise.multiply(level), gap);
  }

  private Stream<Rational> gaps() {
    return values.significant().stream().skip(order).map(value -> Figures.distance(level, value));
  }
}
