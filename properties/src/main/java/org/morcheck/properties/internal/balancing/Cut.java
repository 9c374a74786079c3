package org.morcheck.properties.internal.balancing;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;

/**
 * Where a request cuts the Hankel singular values, and whether the model has that order.
 *
 * @param order the stable states of the exact answer
 * @param check the claim about the order
 */
public record Cut(int order, Check check) {
  /**
   * Reads a target.
   *
   * @param kept the kept poles that the model has
   * @param found its other finite poles
   * @param bound the method's error bound at an order
   * @param looser the largest bound that may have chosen the order
   * @throws NoAnswerException if the order splits a repeated value
   */
  public static Cut of(
      StablePart part,
      Target target,
      int kept,
      int found,
      IntFunction<Rational> bound,
      IntFunction<Rational> looser) {
    int asked = target instanceof Target.Order order ? Math.max(0, order.states() - kept) : found;
    int order = Math.min(asked, part.degree());
    if (part.repeatsPrevious(order)) {
      throw new NoAnswerException(
          "Order %d splits the repeated value %s, which must be kept or dropped whole. Choose another order."
              .formatted(kept + order, part.value(order).toString(6)));
    }
    return new Cut(
        order,
        target instanceof Target.Order given
            ? exactly(part, given.states(), kept, found, order)
            : lowest(part, ((Target.Tolerance) target).errorBound(), found, bound, looser));
  }

  /** Reads a level. A value that rounding errors can carry across it may be kept or dropped. */
  public static Cut atLevel(StablePart part, Rational level, int kept, int found) {
    int above = (int) part.values().stream().filter(value -> value.compareTo(level) > 0).count();
    Check check = Check.count("order", kept + found, kept + above, "states");
    if (found == above || found > part.degree()) {
      return new Cut(above, check);
    }
    Size distance = Size.of(Figures.distance(part.value(found > above ? found - 1 : found), level));
    Check crossing =
        Allowance.of(
                part.poles().forms().standard(),
                part.movementOfValues(),
                part.scale(),
                Size.of(level))
            .zero("order", distance, "the distance from the level of a value on its wrong side");
    return crossing.verdict() == Verdict.VIOLATED
        ? new Cut(above, check)
        : new Cut(found, crossing);
  }

  /** A tool may stop short where only zeros are left, but never go past the order. */
  private static Check exactly(StablePart part, int asked, int kept, int found, int order) {
    Check check =
        Check.count(
            "order",
            kept + found,
            found == order ? Math.min(asked, kept + found) : asked,
            "states");
    return found < order && !Size.of(part.value(found)).exceeds(part.movementOfValues().width())
        ? Checks.atWorstUndecided(
            check,
            "the missing states have values that are lost in rounding errors; ask for a lower order")
        : check;
  }

  private static Check lowest(
      StablePart part,
      Rational tolerance,
      int found,
      IntFunction<Rational> bound,
      IntFunction<Rational> looser) {
    Movement ofValues = part.movementOfValues();
    Allowance allowance =
        Allowance.of(
            part.poles().forms().standard(),
            ofValues.times(2.0 * part.values().size()),
            part.scale(),
            Size.of(tolerance));
    // Values that rounding cannot tell apart may be taken for one repeated value, or for several.
    Size blur = ofValues.width().min(Size.of(tolerance).times(Constants.RESOLUTION));
    IntPredicate blurred =
        i -> i > 0 && !Size.of(part.value(i - 1).subtract(part.value(i))).exceeds(blur);
    Rational copies =
        Figures.sum(
            IntStream.range(found + 1, part.degree())
                .filter(blurred)
                .filter(i -> !part.repeatsPrevious(i))
                .mapToObj(part::value)
                .toList());
    Check enough =
        allowance.atMost("order", bound.apply(found), tolerance, "the bound meets the tolerance");
    if (copies.signum() > 0
        && bound.apply(found).subtract(Figures.times(2, copies)).compareTo(tolerance) <= 0) {
      enough =
          Checks.atWorstUndecided(
              enough,
              "it does if values that are equal to rounding count once; lower the tolerance a little");
    }
    int previous = found - 1;
    while (blurred.test(previous)) {
      previous--;
    }
    if (enough.verdict() != Verdict.HOLDS || previous < 0) {
      return enough;
    }
    Check lowest =
        allowance.atLeast(
            "order",
            looser.apply(previous),
            tolerance,
            "the bound of the next lower order must miss the tolerance");
    return lowest.verdict() == Verdict.HOLDS ? enough : lowest;
  }
}
