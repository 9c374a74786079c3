package org.morcheck.properties.internal.truncation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.number.Complex;

/**
 * Whether the modes that were kept are the ones asked for.
 *
 * @param gain typical of the original
 * @param order the finite poles of the model
 */
record ChoiceClaims(
    Trial trial,
    Original original,
    Size gain,
    int order,
    List<Modes.Ranked> kept,
    List<Modes.Ranked> dropped) {
  List<Check> judge(PoleSelection selection) {
    if (selection instanceof PoleSelection.Dominant dominant) {
      return List.of(
          order(dominant.target())
              .orElseGet(() -> lowestOrder(((Target.Tolerance) dominant.target()).errorBound())),
          dominance());
    }
    if (selection instanceof PoleSelection.Unranked any) {
      return Stream.concat(order(any.target()).stream(), Stream.of(unstableKept())).toList();
    }
    if (selection instanceof PoleSelection.Inside inside) {
      return List.of(inside(inside.region()));
    }
    List<Complex> places =
        ((PoleSelection.Nearest) selection).places().stream().map(trial.standard()::lift).toList();
    List<Complex> poles = original.poles().list();
    List<Complex> wanted =
        Poles.match(places, poles, place -> Size.INFINITE).values().stream()
            .map(poles::get)
            .toList();
    return List.of(
        chosen(
            polesOf(kept).filter(pole -> !wanted.contains(pole)).count()
                + polesOf(dropped).filter(wanted::contains).count()));
  }

  private static Stream<Complex> polesOf(List<Modes.Ranked> modes) {
    return modes.stream().flatMap(mode -> mode.poles().stream());
  }

  private Optional<Check> order(Target target) {
    return target instanceof Target.Order asked
        ? Optional.of(Check.count("order", order, asked.states(), "states"))
        : Optional.empty();
  }

  private static Check chosen(long misplaced) {
    return Check.count("poles-chosen", misplaced, 0, "poles that are wrongly kept or dropped");
  }

  private Check inside(Region region) {
    Function<Function<Complex, Rational>, Long> misplaced =
        slack ->
            polesOf(kept)
                    .filter(pole -> !region.widened(slack.apply(pole)).contains(pole.toScalar()))
                    .count()
                + polesOf(dropped)
                    .filter(
                        pole ->
                            region.widened(slack.apply(pole).negate()).contains(pole.toScalar()))
                    .count();
    Check check = chosen(misplaced.apply(pole -> Rational.ZERO));
    return check.verdict() == Verdict.VIOLATED
            && misplaced.apply(
                    pole ->
                        original
                            .poles()
                            .movement(pole)
                            .width()
                            .min(original.poles().longestDetour(pole))
                            .toRational())
                == 0
        ? Checks.atWorstUndecided(
            check, "rounding errors can move them across the edge; move the edge")
        : check;
  }

  /** No bound is met if a pole that is not stable is dropped. */
  private Check unstableKept() {
    return Check.count(
        "unstable-kept",
        dropped.stream().filter(mode -> mode.dominance().exact().isInfinite()).count(),
        0,
        "dropped modes that are not stable");
  }

  private static Optional<Modes.Ranked> extreme(List<Modes.Ranked> modes, int sign) {
    return modes.stream()
        .max(
            (first, second) ->
                sign * first.dominance().exact().compareTo(second.dominance().exact()));
  }

  private Allowance allowance(Stream<Modes.Ranked> modes, Rational size) {
    Movement movement =
        modes
            .map(mode -> mode.movement().times(mode.copies()))
            .reduce(Movement.fixed(gain.times(trial.standard().roundoff())), Movement::plus);
    return Allowance.of(
        trial.standard(), movement, Size.of(size).max(gain), Size.of(size).orElse(gain));
  }

  private Check lowestOrder(Rational tolerance) {
    Rational bound = dropped.stream().map(Modes.Ranked::bound).reduce(Rational.ZERO, Figures::plus);
    if (bound.isInfinite()) {
      return Check.of("order", Verdict.VIOLATED, bound, tolerance, "the bound meets the tolerance");
    }
    Check enough =
        allowance(dropped.stream(), tolerance)
            .atMost("order", bound, tolerance, "the bound meets the tolerance");
    Optional<Modes.Ranked> last = extreme(kept, -1).filter(mode -> !mode.bound().isInfinite());
    if (enough.verdict() != Verdict.HOLDS || last.isEmpty()) {
      return sameModes(enough);
    }
    Check lowest =
        allowance(Stream.concat(dropped.stream(), last.stream()), tolerance)
            .atLeast(
                "order",
                bound.add(last.get().bound()),
                tolerance,
                "the bound of the next lower order must miss the tolerance");
    return sameModes(lowest.verdict() == Verdict.HOLDS ? enough : lowest);
  }

  private Check dominance() {
    Optional<Modes.Ranked> strongest = extreme(dropped, 1);
    Optional<Modes.Ranked> weakest = extreme(kept, -1);
    Rational largest = strongest.map(mode -> mode.dominance().exact()).orElse(Rational.ZERO);
    Rational least = weakest.map(mode -> mode.dominance().exact()).orElse(Rational.INFINITY);
    if (largest.isInfinite()) {
      return unstableKept();
    }
    if (least.isInfinite()) {
      return Check.of("dominance", Verdict.HOLDS, largest, least, "no stable mode is kept");
    }
    Rational tie = least.multiply(Rational.parse("2e-" + (Mode.TIE_DIGITS - 1)));
    return sameModes(
        allowance(Stream.concat(strongest.stream(), weakest.stream()), largest)
            .atMost(
                "dominance",
                largest,
                least.add(tie),
                "the most dominant mode dropped, against the least kept"));
  }

  /**
   * Dominance jumps where poles join a cluster, and near that threshold two programs may differ.
   */
  private Check sameModes(Check check) {
    List<Modes.Ranked> all = Stream.concat(kept.stream(), dropped.stream()).toList();
    double multiple = Mode.DATA_ERROR / Math.ulp(0.5) * Constants.DOUBT;
    boolean borderline =
        check.verdict() == Verdict.VIOLATED
            && all.stream()
                .anyMatch(
                    mode -> {
                      Complex pole = mode.poles().get(0);
                      List<Complex> others =
                          original.poles().list().stream()
                              .filter(
                                  other ->
                                      !other.equals(pole)
                                          && (mode.copies() > 1 || !mode.poles().contains(other)))
                              .toList();
                      return !Poles.distance(pole, others)
                          .exceeds(
                              original
                                  .poles()
                                  .movement(pole)
                                  .of(RoundingErrors.Kind.ENTRYWISE, 2)
                                  .times(multiple));
                    });
    return borderline
        ? Checks.atWorstUndecided(
            check,
            "some poles are so close that they may count as one mode; choose them with --region")
        : check;
  }
}
