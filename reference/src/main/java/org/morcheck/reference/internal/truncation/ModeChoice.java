package org.morcheck.reference.internal.truncation;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.spi.ModalErrors;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import org.morcheck.reference.spi.number.Complex;

/** The reference engine's own reading of a {@link PoleSelection}. */
final class ModeChoice {
  /** A pole this near an edge, relative to its own size, is on it. */
  private static final Rational EDGE = Rational.parse("1e-12");

  private ModeChoice() {}

  static ModalDetails divide(List<Mode> modes, PoleSelection selection) {
    List<Mode> ranked =
        modes.stream()
            .sorted(
                Comparator.comparing(
                        (Mode mode) -> mode.dominance().round(Mode.TIE_DIGITS),
                        Comparator.reverseOrder())
                    .thenComparing(mode -> corner(mode).real().round(Mode.TIE_DIGITS).negate())
                    .thenComparing(mode -> corner(mode).imaginary()))
            .toList();
    Map<Boolean, List<Mode>> sides =
        ranked.stream().collect(Collectors.partitioningBy(test(ranked, selection)));
    return new ModalDetails(
        sides.getOrDefault(true, List.of()), sides.getOrDefault(false, List.of()));
  }

  private static Scalar corner(Mode mode) {
    return mode.poles().get(mode.states() - 1);
  }

  private static Predicate<Mode> test(List<Mode> ranked, PoleSelection selection) {
    // For each state, its mode.
    List<Mode> owners =
        ranked.stream().flatMap(mode -> mode.poles().stream().map(pole -> mode)).toList();
    if (selection instanceof PoleSelection.Inside inside) {
      return mode -> liesIn(inside.region(), mode);
    }
    if (selection instanceof PoleSelection.Nearest nearest) {
      List<Mode> hit =
          match(nearest.places(), ranked.stream().flatMap(mode -> mode.poles().stream()).toList())
              .stream()
              .map(owners::get)
              .toList();
      return mode -> {
        if (Collections.frequency(hit, mode) % mode.states() != 0) {
          throw ModalErrors.splitByPlaces(mode);
        }
        return hit.contains(mode);
      };
    }
    Target target =
        selection instanceof PoleSelection.Dominant dominant
            ? dominant.target()
            : ((PoleSelection.Unranked) selection).target();
    if (target instanceof Target.Tolerance tolerance) {
      return mode ->
          new ModalDetails(List.of(), ranked.subList(ranked.indexOf(mode), ranked.size()))
                  .errorBound()
                  .compareTo(tolerance.errorBound())
              > 0;
    }
    int order = ((Target.Order) target).states();
    ModalErrors.requireOrder(order, ranked);
    if (order < owners.size() && owners.indexOf(owners.get(order)) < order) {
      throw ModalErrors.splitByOrder(order, owners.get(order), owners.indexOf(owners.get(order)));
    }
    return owners.subList(0, order)::contains;
  }

  private static boolean liesIn(Region region, Mode mode) {
    Rational doubt = EDGE.multiply(corner(mode).real().abs().add(corner(mode).imaginary().abs()));
    if (mode.poles().stream().allMatch(region.widened(doubt.negate())::contains)) {
      return true;
    }
    if (mode.poles().stream().noneMatch(region.widened(doubt)::contains)) {
      return false;
    }
    throw ModalErrors.splitByEdge(region, mode);
  }

  /** Returns the index of each place's own pole. The closest pairs are matched first. */
  private static Set<Integer> match(List<Scalar> places, List<Scalar> poles) {
    ModalErrors.requirePlaces(places.size(), poles.size());
    int n = poles.size();
    List<Complex> rounded = poles.stream().map(pole -> Complex.of(pole, Long.SIZE)).toList();
    double[] distances =
        places.stream()
            .map(place -> Complex.of(place, Long.SIZE))
            .flatMapToDouble(
                place -> rounded.stream().mapToDouble(pole -> pole.subtract(place).log2()))
            .toArray();
    Map<Integer, Integer> placeOfPole = new HashMap<>();
    IntStream.range(0, distances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(pair -> distances[pair]))
        .forEachOrdered(
            pair -> {
              if (!placeOfPole.containsKey(pair % n) && !placeOfPole.containsValue(pair / n)) {
                placeOfPole.put(pair % n, pair / n);
              }
            });
    return placeOfPole.keySet();
  }
}
