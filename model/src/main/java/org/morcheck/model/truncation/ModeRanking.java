package org.morcheck.model.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;

/** The modes of a system from the most dominant down, and the ways to choose among them. */
final class ModeRanking {
  /** A pole this near an edge, relative to its own size, is on it. */
  private static final Rational EDGE = Rational.parse("1e-12");

  private final List<Mode> ranked;

  ModeRanking(List<Mode> modes) {
    Comparator<Mode> ascending =
        Comparator.<Mode, Rational>comparing(mode -> mode.dominance().round(Mode.TIE_DIGITS))
            .thenComparing(mode -> rightmost(mode).real().round(Mode.TIE_DIGITS))
            .thenComparing(mode -> rightmost(mode).imaginary().negate());
    ranked = modes.stream().sorted(ascending.reversed()).toList();
  }

  private static Scalar rightmost(Mode mode) {
    return mode.poles().get(mode.states() - 1);
  }

  static Rational errorBound(List<Mode> dropped) {
    return dropped.stream().anyMatch(mode -> mode.errorBound().isInfinite())
        ? Rational.INFINITY
        : dropped.stream().map(Mode::errorBound).reduce(Rational.ZERO, Rational::add);
  }

  ModalDetails leading(Target target) {
    int count =
        target instanceof Target.Order order
            ? countForOrder(order.states())
            : countForTolerance(((Target.Tolerance) target).errorBound());
    return new ModalDetails(ranked.subList(0, count), ranked.subList(count, ranked.size()));
  }

  private int countForOrder(int order) {
    int states = ranked.stream().mapToInt(Mode::states).sum();
    if (order > states) {
      throw new BadInputException(
          "The order is "
              + order
              + ", but the model has "
              + states
              + " states. Choose at most "
              + states
              + ".");
    }
    int unstable =
        ranked.stream().filter(mode -> mode.dominance().isInfinite()).mapToInt(Mode::states).sum();
    if (order < unstable) {
      throw new NoAnswerException(
          "Order "
              + order
              + " would drop a pole that is not stable. The nearest order that keeps them all is "
              + unstable
              + ".");
    }
    int count = 0;
    int reached = 0;
    while (reached < order) {
      reached += ranked.get(count++).states();
    }
    if (reached > order) {
      Mode split = ranked.get(count - 1);
      throw new NoAnswerException(
          "Order "
              + order
              + " would split "
              + describe(split)
              + ". The nearest orders that do not are "
              + (reached - split.states())
              + " and "
              + reached
              + ".");
    }
    return count;
  }

  private int countForTolerance(Rational tolerance) {
    int count = ranked.size();
    Rational left = tolerance;
    while (count > 0 && ranked.get(count - 1).errorBound().compareTo(left) <= 0) {
      left = left.subtract(ranked.get(--count).errorBound());
    }
    return count;
  }

  ModalDetails inside(Region region) {
    for (Mode mode : ranked) {
      Scalar pole = rightmost(mode);
      Rational doubt = pole.real().abs().add(pole.imaginary().abs()).multiply(EDGE);
      if (mode.poles().stream().anyMatch(region.widened(doubt)::contains)
          && !mode.poles().stream().allMatch(region.widened(doubt.negate())::contains)) {
        throw new NoAnswerException(
            "The edge of the region "
                + region
                + " runs through "
                + describe(mode)
                + ". Move the edge.");
      }
    }
    return keeping(index -> region.contains(rightmost(ranked.get(index))));
  }

  ModalDetails nearest(PoleSelection.Nearest selection) {
    List<Scalar> poles = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int index = 0; index < ranked.size(); index++) {
      poles.addAll(ranked.get(index).poles());
      owners.addAll(Collections.nCopies(ranked.get(index).states(), index));
    }
    int[] hits = new int[ranked.size()];
    selection.match(poles).forEach(pole -> hits[owners.get(pole)]++);
    for (int index = 0; index < hits.length; index++) {
      if (hits[index] > 0 && hits[index] < ranked.get(index).states()) {
        throw new NoAnswerException(
            "The chosen poles split "
                + describe(ranked.get(index))
                + ". Keep it whole, or drop it whole.");
      }
    }
    return keeping(index -> hits[index] > 0);
  }

  private ModalDetails keeping(IntPredicate chosen) {
    List<Mode> kept = new ArrayList<>();
    List<Mode> dropped = new ArrayList<>();
    for (int index = 0; index < ranked.size(); index++) {
      (chosen.test(index) ? kept : dropped).add(ranked.get(index));
    }
    return new ModalDetails(kept, dropped);
  }

  static List<Integer> match(List<Scalar> places, List<Scalar> poles) {
    if (places.size() > poles.size()) {
      throw new BadInputException(
          "Cannot keep "
              + places.size()
              + " poles of a model that has "
              + poles.size()
              + ". Choose fewer.");
    }
    record Pair(int place, int pole, double distance) {}
    double[] real = poles.stream().mapToDouble(pole -> pole.real().doubleValue()).toArray();
    double[] imaginary =
        poles.stream().mapToDouble(pole -> pole.imaginary().doubleValue()).toArray();
    List<Pair> pairs = new ArrayList<>();
    for (int place = 0; place < places.size(); place++) {
      double x = places.get(place).real().doubleValue();
      double y = places.get(place).imaginary().doubleValue();
      for (int pole = 0; pole < poles.size(); pole++) {
        pairs.add(new Pair(place, pole, StrictMath.hypot(real[pole] - x, imaginary[pole] - y)));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    Map<Integer, Integer> matched = new TreeMap<>();
    Set<Integer> taken = new HashSet<>();
    for (Pair pair : pairs) {
      if (!matched.containsKey(pair.place()) && taken.add(pair.pole())) {
        matched.put(pair.place(), pair.pole());
      }
    }
    return List.copyOf(matched.values());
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
