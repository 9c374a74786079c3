package org.morcheck.properties.internal.truncation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;

/** Whether the modes that were kept are the ones asked for. */
final class ChoiceClaims {
  private final Trial trial;
  private final ModalDetails truth;
  private final Probes<ModalDetails> moved;

  /** Takes the reference's modes, divided as the model under test divides them. */
  ChoiceClaims(Trial trial, ModalDetails truth, Probes<ModalDetails> moved) {
    this.trial = trial;
    this.truth = truth;
    this.moved = moved;
  }

  static Rational largestFiniteDominance(ModalDetails details) {
    return Figures.max(
        modes(details).stream().map(Mode::dominance).filter(value -> !value.isInfinite()));
  }

  private static List<Mode> modes(ModalDetails details) {
    return Stream.concat(details.kept().stream(), details.dropped().stream()).toList();
  }

  List<Check> judge(PoleSelection selection) {
    if (selection instanceof PoleSelection.Dominant dominant) {
      return List.of(
          dominant.target() instanceof Target.Tolerance tolerance
              ? lowestOrder(tolerance.errorBound())
              : order(dominant.target()),
          dominance());
    }
    if (selection instanceof PoleSelection.Unranked any) {
      return any.target() instanceof Target.Order ? List.of(order(any.target())) : boundedError();
    }
    List<Mode> wanted = selection.divide(modes(truth)).kept();
    long misplaced =
        modes(truth).stream()
            .filter(mode -> wanted.contains(mode) != truth.kept().contains(mode))
            .count();
    Check check =
        Check.count("poles-chosen", misplaced, 0, "modes that are wrongly kept or dropped");
    return List.of(
        selection instanceof PoleSelection.Inside inside
                && misplaced > 0
                && fitsWithinRounding(inside.region())
            ? Checks.atWorstUndecided(check, "rounding errors can move them across the edge")
            : check);
  }

  private Check order(Target target) {
    return Check.count(
        "order", trial.reduced().states(), ((Target.Order) target).states(), "states");
  }

  /** No tolerance is met if a pole that is not stable is dropped. */
  private List<Check> boundedError() {
    long unstable = truth.dropped().stream().filter(mode -> mode.dominance().isInfinite()).count();
    return List.of(Check.count("unstable-kept", unstable, 0, "dropped modes that are not stable"));
  }

  private Check lowestOrder(Rational tolerance) {
    Check enough =
        allowance(ModalDetails::errorBound, tolerance)
            .atMost("order", truth.errorBound(), tolerance, "the bound meets the tolerance");
    if (enough.verdict() != Verdict.HOLDS || truth.kept().isEmpty()) {
      return sameClustersOrUndecided(enough);
    }
    Function<ModalDetails, Rational> next =
        details ->
            Figures.plus(
                details.errorBound(), details.kept().get(details.kept().size() - 1).errorBound());
    Check lowest =
        allowance(next, tolerance)
            .atLeast(
                "order",
                next.apply(truth),
                tolerance,
                "the bound of the next lower order must miss the tolerance");
    return sameClustersOrUndecided(lowest.verdict() == Verdict.HOLDS ? enough : lowest);
  }

  private Check dominance() {
    Function<ModalDetails, Rational> dropped =
        details -> Figures.max(details.dropped().stream().map(Mode::dominance));
    Function<ModalDetails, Rational> kept =
        details ->
            details.kept().stream().map(Mode::dominance).reduce(Rational.INFINITY, Figures::min);
    Rational largest = dropped.apply(truth);
    Rational least = kept.apply(truth);
    if (largest.isInfinite()) {
      return boundedError().get(0);
    }
    if (least.isInfinite()) {
      return Check.of("dominance", Verdict.HOLDS, largest, least, "no stable mode is kept");
    }
    Rational tie = least.multiply(Rational.parse("2e-" + (Mode.TIE_DIGITS - 1)));
    Allowance allowance =
        Allowance.of(
            probes -> Figures.plus(movement(dropped, probes), movement(kept, probes)),
            largestFiniteDominance(truth));
    return sameClustersOrUndecided(
        allowance.atMost(
            "dominance",
            largest,
            least.add(tie),
            "the most dominant mode dropped, against the least kept"));
  }

  private Allowance allowance(Function<ModalDetails, Rational> figure, Rational feature) {
    return Allowance.of(probes -> movement(figure, probes), feature);
  }

  private Rational movement(Function<ModalDetails, Rational> figure, int probes) {
    Rational least = largestFiniteDominance(truth).multiply(trial.standard().roundoff());
    return Figures.plus(
        least,
        moved.movement(
            probes, other -> Figures.distance(figure.apply(other), figure.apply(truth))));
  }

  /** Dominance jumps where poles join a cluster, and at that threshold two engines may differ. */
  private Check sameClustersOrUndecided(Check check) {
    return trial.account().map(Reduction::details).orElse(null) instanceof ModalDetails reported
            && modes(reported).size() != modes(truth).size()
        ? Checks.atWorstUndecided(check, "the engine and the reference group the poles differently")
        : check;
  }

  private boolean fitsWithinRounding(Region region) {
    List<Scalar> poles = modes(truth).stream().flatMap(mode -> mode.poles().stream()).toList();
    Rational movement =
        moved.movement(
            2,
            other -> {
              List<Scalar> others =
                  modes(other).stream().flatMap(mode -> mode.poles().stream()).toList();
              List<Integer> match = new PoleSelection.Nearest(poles).match(others);
              return Figures.max(
                  IntStream.range(0, poles.size())
                      .mapToObj(i -> Figures.abs(poles.get(i).subtract(others.get(match.get(i))))));
            });
    if (movement.isInfinite()) {
      return true;
    }
    Rational width = Figures.times(Allowance.MULTIPLE, movement);
    return truth.keptPoles().stream().allMatch(region.widened(width)::contains)
        && truth.dropped().stream()
            .flatMap(mode -> mode.poles().stream())
            .noneMatch(region.widened(width.negate())::contains);
  }
}
