package org.morcheck.model.spi;

import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.Region;

/** The refusals of modal truncation, worded once for every engine. */
public final class ModalErrors {
  private ModalErrors() {}

  /**
   * Refuses an order above the states of all modes, or below those of the modes that are not
   * stable.
   */
  public static void requireOrder(int order, List<Mode> modes) {
    int states = modes.stream().mapToInt(Mode::states).sum();
    if (order > states) {
      throw new BadInputException(
          "The order is %d, but the model has %d states. Choose at most %2$d."
              .formatted(order, states));
    }
    int unstable =
        modes.stream().filter(mode -> mode.dominance().isInfinite()).mapToInt(Mode::states).sum();
    if (order < unstable) {
      throw new NoAnswerException(
          "Order %d would drop a pole that is not stable. The nearest order that keeps them all is %d."
              .formatted(order, unstable));
    }
  }

  /** Refuses more places than there are poles. */
  public static void requirePlaces(int places, int poles) {
    if (places > poles) {
      throw new BadInputException(
          "Cannot keep %d poles of a model that has %d. Choose fewer.".formatted(places, poles));
    }
  }

  /** Reports an order that ends inside a mode, after so many states of the modes before it. */
  public static NoAnswerException splitByOrder(int order, Mode mode, int before) {
    return new NoAnswerException(
        "Order %d would split %s. The nearest orders that do not are %d and %d."
            .formatted(order, describe(mode), before, before + mode.states()));
  }

  /** Reports a region whose edge runs through a mode. */
  public static NoAnswerException splitByEdge(Region region, Mode mode) {
    return new NoAnswerException(
        "The edge of the region %s runs through %s. Move the edge."
            .formatted(region, describe(mode)));
  }

  /** Reports places that choose only some poles of a mode. */
  public static NoAnswerException splitByPlaces(Mode mode) {
    return new NoAnswerException(
        "The chosen poles split %s. Keep it whole, or drop it whole.".formatted(describe(mode)));
  }

  /** It names the mean of the upper poles to a few digits, which the noise in a cluster spares. */
  private static String describe(Mode mode) {
    Rational real = Rational.ZERO;
    Rational imaginary = Rational.ZERO;
    for (Scalar pole : mode.poles()) {
      real = real.add(pole.real());
      imaginary = imaginary.add(pole.imaginary().abs());
    }
    Rational count = Rational.of(mode.states(), 1);
    String place = "real part " + fixed(real.divide(count));
    if (mode.states() == 1) {
      return "the pole with " + place;
    }
    return mode.states() == 2 && !mode.errorBound().equals(mode.dominance())
        ? "the conjugate pair "
            + fixed(real.divide(count))
            + " ± "
            + fixed(imaginary.divide(count))
            + "i"
        : "a group of " + mode.states() + " conjugate, equal or clustered poles with " + place;
  }

  private static String fixed(Rational value) {
    return Math.abs(value.doubleValue()) < Mode.DATA_ERROR ? "0" : value.toString(5);
  }
}
