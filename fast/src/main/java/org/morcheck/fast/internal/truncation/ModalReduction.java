package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.KeptPart;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.RoundingWarning;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;

/**
 * Modal truncation (Davison, 1966): ranks the modes, and keeps the terms of those that are chosen.
 */
public final class ModalReduction {
  /** A pole this near an edge, relative to its own size, is on it. */
  private static final double EDGE = 1e-12;

  /**
   * From the most dominant mode down; of equals, the one further right, and then the slower one.
   */
  private final List<Mode> ranked;

  private ModalReduction(List<Mode> modes) {
    ranked =
        modes.stream()
            .sorted(
                Comparator.comparing((Mode mode) -> mode.dominance().round(Mode.TIE_DIGITS))
                    .thenComparing(mode -> last(mode).real().round(Mode.TIE_DIGITS))
                    .reversed()
                    .thenComparing(mode -> last(mode).imaginary()))
            .toList();
  }

  /** Reduces a system, in O(n³) operations. */
  public static Reduction reduce(LinearSystem system, ModalTruncation request, Progress progress) {
    SchurSystem form = SchurSystem.of(StandardForm.of(system), progress);
    ModeFinder modes = new ModeFinder(form, progress);
    ModalReduction ranking = new ModalReduction(modes.modes());
    List<Mode> chosen = ranking.choose(request.selection());
    ModalDetails details =
        new ModalDetails(
            chosen, ranking.ranked.stream().filter(mode -> !chosen.contains(mode)).toList());
    Part stable = modes.stablePartOf(chosen);
    KeptPart others = modes.otherPartOf(chosen);
    Reduction result =
        form.source()
            .reduction(
                stable.system().plus(others.system()),
                details,
                Optional.of(() -> stable.bases().beside(others.bases())));
    if (details.errorBound().isInfinite()) {
      return result;
    }
    double gain =
        modes.modes().stream()
            .map(Mode::errorBound)
            .filter(bound -> !bound.isInfinite())
            .mapToDouble(Rational::doubleValue)
            .sum();
    return result
        .withNotices(modes.split().notices())
        .withNotices(
            RoundingWarning.of(
                modes.split().stable(), stable.system(), details.errorBound().doubleValue(), gain));
  }

  private static Scalar last(Mode mode) {
    return mode.poles().get(mode.states() - 1);
  }

  private static int states(List<Mode> modes) {
    return modes.stream().mapToInt(Mode::states).sum();
  }

  private List<Mode> choose(PoleSelection selection) {
    if (selection instanceof PoleSelection.Inside inside) {
      return ranked.stream().filter(mode -> isInside(mode, inside.region())).toList();
    }
    if (selection instanceof PoleSelection.Nearest nearest) {
      return nearest(nearest.places());
    }
    Target target =
        selection instanceof PoleSelection.Dominant dominant
            ? dominant.target()
            : ((PoleSelection.Unranked) selection).target();
    return target instanceof Target.Order order
        ? leading(order.states())
        : within(((Target.Tolerance) target).errorBound());
  }

  private List<Mode> leading(int order) {
    if (order > states(ranked)) {
      throw new BadInputException(
          "The order is %d, but the model has %d states. Choose at most %2$d."
              .formatted(order, states(ranked)));
    }
    int unstable = states(ranked.stream().filter(mode -> mode.dominance().isInfinite()).toList());
    if (order < unstable) {
      throw new NoAnswerException(
          "Order %d would drop a pole that is not stable. The nearest order that keeps them all is %d."
              .formatted(order, unstable));
    }
    List<Mode> kept = new ArrayList<>();
    for (int below = 0; below < order; below = states(kept)) {
      Mode next = ranked.get(kept.size());
      if (below + next.states() > order) {
        throw new NoAnswerException(
            "Order %d would split %s. The nearest orders that do not are %d and %d."
                .formatted(order, name(next), below, below + next.states()));
      }
      kept.add(next);
    }
    return kept;
  }

  private List<Mode> within(Rational tolerance) {
    Rational bound = Rational.ZERO;
    for (int count = ranked.size(); count > 0; count--) {
      Rational share = ranked.get(count - 1).errorBound();
      if (share.isInfinite() || bound.add(share).compareTo(tolerance) > 0) {
        return ranked.subList(0, count);
      }
      bound = bound.add(share);
    }
    return List.of();
  }

  private static boolean isInside(Mode mode, Region region) {
    Rational doubt = Rational.of(EDGE * Complex.of(last(mode)).abs());
    if (mode.poles().stream().anyMatch(region.widened(doubt)::contains)
        && !mode.poles().stream().allMatch(region.widened(doubt.negate())::contains)) {
      throw new NoAnswerException(
          "The edge of the region %s runs through %s. Move the edge."
              .formatted(region, name(mode)));
    }
    return region.contains(last(mode));
  }

  /** Gives each place a pole of its own, the closest pairs first. */
  private List<Mode> nearest(List<Scalar> places) {
    if (places.size() > states(ranked)) {
      throw new BadInputException(
          "Cannot keep %d poles of a model that has %d. Choose fewer."
              .formatted(places.size(), states(ranked)));
    }
    List<Mode> owners =
        ranked.stream().flatMap(mode -> Collections.nCopies(mode.states(), mode).stream()).toList();
    int n = owners.size();
    List<Complex> poles =
        ranked.stream().flatMap(mode -> mode.poles().stream()).map(Complex::of).toList();
    double[] closeness =
        places.stream()
            .map(Complex::of)
            .flatMapToDouble(place -> poles.stream().mapToDouble(pole -> -pole.minus(place).abs()))
            .toArray();
    BitSet served = new BitSet();
    BitSet taken = new BitSet();
    for (int pair : Svd.descending(closeness)) {
      if (!served.get(pair / n) && !taken.get(pair % n)) {
        served.set(pair / n);
        taken.set(pair % n);
      }
    }
    List<Mode> kept = taken.stream().mapToObj(owners::get).distinct().toList();
    for (int pole = taken.nextClearBit(0); pole < n; pole = taken.nextClearBit(pole + 1)) {
      if (kept.contains(owners.get(pole))) {
        throw new NoAnswerException(
            "The chosen poles split %s. Keep it whole, or drop it whole."
                .formatted(name(owners.get(pole))));
      }
    }
    return kept;
  }

  /**
   * Names a mode by the mean of its poles, to the few digits that the noise in a cluster spares.
   */
  private static String name(Mode mode) {
    String real = mean(mode, Complex::re);
    if (mode.states() == 2 && !mode.errorBound().equals(mode.dominance())) {
      return "the conjugate pair " + real + " ± " + mean(mode, pole -> Math.abs(pole.im())) + "i";
    }
    return (mode.states() == 1
            ? "the pole"
            : "a group of " + mode.states() + " conjugate, equal or clustered poles")
        + " with real part "
        + real;
  }

  private static String mean(Mode mode, ToDoubleFunction<Complex> coordinate) {
    double mean =
        mode.poles().stream().map(Complex::of).mapToDouble(coordinate).average().orElseThrow();
    return Math.abs(mean) < Mode.DATA_ERROR ? "0" : Rational.of(mean).toString(5);
  }
}
