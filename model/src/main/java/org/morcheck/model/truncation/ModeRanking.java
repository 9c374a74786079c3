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
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.spi.ModalErrors;

/**
 * The modes of a system from the most dominant down, and the ways to choose among them. It serves
 * users of {@link PoleSelection#divide}; each engine, and the judge, ranks modes for itself.
 */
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
    ModalErrors.requireOrder(order, ranked);
    int count = 0;
    int reached = 0;
    while (reached < order) {
      reached += ranked.get(count++).states();
    }
    if (reached > order) {
      Mode split = ranked.get(count - 1);
      throw ModalErrors.splitByOrder(order, split, reached - split.states());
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
        throw ModalErrors.splitByEdge(region, mode);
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
        throw ModalErrors.splitByPlaces(ranked.get(index));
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
    ModalErrors.requirePlaces(places.size(), poles.size());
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
}
