package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** The poles of an exact system, with how far rounding errors move each. */
public final class Poles {
  private final Probes<ModalForm> forms;
  private final Boundary boundary;
  private final Size frequency;
  private final boolean detours;
  private final Map<Complex, Movement> movements = new HashMap<>();
  private @Nullable Size slowest;

  /** Takes a frequency that is typical of the original, for a system whose poles give none. */
  public Poles(Probes<ModalForm> forms, Size frequency) {
    this(forms, frequency, true);
  }

  /** Takes an answer whose error has a norm on the boundary, so that it must be compared there. */
  public static Poles withoutDetours(Probes<ModalForm> answer, Poles original) {
    Poles poles = new Poles(answer, original.frequency, false);
    poles.slowest = original.slowest();
    return poles;
  }

  private Poles(Probes<ModalForm> forms, Size frequency, boolean detours) {
    this.forms = forms;
    this.frequency = frequency;
    this.detours = detours;
    boundary = forms.exact().boundary();
  }

  public Probes<ModalForm> forms() {
    return forms;
  }

  public List<Complex> list() {
    return forms.exact().poles();
  }

  /** Returns the distance to the nearest of some points. */
  public static Size distance(Complex point, List<Complex> others) {
    return others.stream()
        .map(other -> Size.of(other.subtract(point)))
        .reduce(Size.INFINITE, Size::min);
  }

  /**
   * Pairs places with poles, by index: the closest first, and none beyond the reach of its place.
   */
  public static Map<Integer, Integer> match(
      List<Complex> places, List<Complex> poles, Function<Complex, Size> reach) {
    record Pair(int place, int pole, Size distance) {}
    List<Pair> pairs = new ArrayList<>();
    for (int place = 0; place < places.size(); place++) {
      Size most = reach.apply(places.get(place));
      for (int pole = 0; pole < poles.size(); pole++) {
        Size distance = Size.of(poles.get(pole).subtract(places.get(place)));
        if (!distance.exceeds(most)) {
          pairs.add(new Pair(place, pole, distance));
        }
      }
    }
    pairs.sort(Comparator.comparing(Pair::distance));
    Map<Integer, Integer> matched = new TreeMap<>();
    BitSet taken = new BitSet();
    for (Pair pair : pairs) {
      if (!taken.get(pair.pole) && matched.putIfAbsent(pair.place, pair.pole) == null) {
        taken.set(pair.pole);
      }
    }
    return matched;
  }

  public Movement movement(Complex pole) {
    return movements.computeIfAbsent(
        pole, key -> forms.movement(form -> distance(pole, form.poles())));
  }

  /** Returns whether errors in single entries can move a pole by some distance. */
  boolean canMove(Complex pole, Size distance, RoundingErrors.Kind kind) {
    // The normwise run is at hand, and spares most poles the others.
    return !distance.exceeds(movement(pole).width().times(Constants.DOUBT))
        && !distance.exceeds(movement(pole).of(kind, 2).times(2));
  }

  /** Returns whether the errors that went into the data can have moved a pole by some distance. */
  public boolean isWithinRounding(Size distance, Complex pole) {
    return canMove(pole, distance, RoundingErrors.Kind.COARSE);
  }

  public boolean isOnBoundary(Complex pole) {
    return isWithinRounding(Size.of(boundary.depth(pole)), pole);
  }

  /** Returns the rate of the slowest pole that is clearly not an integrator. */
  public Size slowest() {
    if (slowest == null) {
      slowest =
          list().stream()
              .sorted(Comparator.comparing(boundary::rate))
              .filter(pole -> !isWithinRounding(boundary.rate(pole), pole))
              .findFirst()
              .map(boundary::rate)
              .orElse(frequency);
    }
    return slowest;
  }

  /** Returns the gain at the slowest frequency, which no resonance and no integrator inflates. */
  public Size typicalGain() {
    return Size.of(forms.exact().value(forms.exact().besideBoundary(slowest())));
  }

  /** Returns a frequency at which every pole has turned. */
  public Size fastest() {
    return Size.largest(list().stream().map(Size::of)).max(slowest());
  }

  /** Returns how far from the boundary anything near a point may be compared. */
  public Size longestDetour(Complex point) {
    return boundary.rate(point).max(slowest()).times(Constants.DETOUR);
  }

  /** Returns the distance from a pole at which rounding moves its term by less than the ceiling. */
  Size clearance(Complex pole) {
    return !detours
        ? Size.ZERO
        : movement(pole)
            .width()
            .over(Allowance.relativeCeiling(forms.standard()))
            .min(longestDetour(pole));
  }

  /** Returns the poles of a tested model that stand for some of these. */
  List<Complex> foundAmong(List<Complex> wanted, List<Complex> tested) {
    return match(wanted, tested, pole -> longestDetour(pole).max(movement(pole).width()))
        .values()
        .stream()
        .map(tested::get)
        .toList();
  }

  /** Returns how many poles are unstable, or on the boundary. */
  public int notStable() {
    return (int) list().stream().filter(this::isNotStable).count();
  }

  public boolean isNotStable(Complex pole) {
    return forms.exact().isUnstable(pole)
        || (!Size.of(boundary.depth(pole)).exceeds(longestDetour(pole)) && isOnBoundary(pole));
  }

  /**
   * Judges that a model has at most so many poles that are not stable; only a stable pole that
   * rounding can carry across excuses more.
   */
  public Check stability(String property, Probes<ModalForm> tested, int allowed) {
    Check check = Stability.atMost(property, tested, allowed);
    if (check.verdict() != Verdict.VIOLATED) {
      return check;
    }
    long crossing =
        list().stream()
            .filter(
                pole ->
                    !boundary.isStable(pole)
                        || !Size.of(boundary.depth(pole))
                            .exceeds(movement(pole).width().times(Constants.DOUBT)))
            .count();
    return tested.exact().unstablePoles().size() <= crossing ? Stability.excuse(check) : check;
  }

  /** Returns a pole for a note. */
  public static String describe(Complex pole) {
    double size = pole.log2();
    UnaryOperator<Real> visible = part -> part.log2() < size - Long.SIZE ? Real.ZERO : part;
    return new Complex(visible.apply(pole.real()), visible.apply(pole.imaginary()))
        .toScalar()
        .toString(6);
  }
}
