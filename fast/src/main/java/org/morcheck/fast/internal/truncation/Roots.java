package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;

/**
 * Names the computed roots of the error's numerator. Rounding scatters a root of multiplicity m
 * over a ring of radius ε^(1/m), but the power sums of the ring about its centre stay at rounding
 * level. That tells it from distinct roots, and its centre is accurate.
 */
final class Roots {
  /** Changes of this size, relative to the norm of A, are put down to rounding. */
  private static final double TOLERANCE = 100 * Roundoff.EPSILON;

  /** A ring lies at least this many of its own diameters from the next root. */
  private static final double ISOLATION = 3;

  private final double unit;
  private final List<Complex> computed;
  private final List<Complex> originalPoles;
  private final List<Complex> reducedPoles;

  /** For each computed root, the root that it stands for. */
  private final List<Scalar> names;

  /** Takes the realisation of the error, and the size of the entries of its A. */
  Roots(
      List<Complex> computed,
      List<Complex> originalPoles,
      List<Complex> reducedPoles,
      StateSpace error,
      double unit) {
    this.unit = unit;
    this.computed = computed;
    this.originalPoles = centres(originalPoles, List.of());
    this.reducedPoles = centres(reducedPoles, List.of());
    Set<Integer> infinite = infinite(vanishingMarkovParameters(error));
    Iterator<Complex> finite =
        centres(
                IntStream.range(0, computed.size())
                    .filter(k -> !infinite.contains(k))
                    .mapToObj(computed::get)
                    .toList(),
                this.originalPoles)
            .iterator();
    names = new ArrayList<>();
    for (int k = 0; k < computed.size(); k++) {
      names.add(infinite.contains(k) ? Scalar.INFINITY : finite.next().toScalar());
    }
  }

  /** Returns the roots in a range of places. */
  InterpolationSet between(int from, int to) {
    return InterpolationSet.of(names.subList(from, to));
  }

  List<ErrorZero> zeros() {
    Map<Scalar, Integer> shared = new HashMap<>();
    for (Complex pole : new LinkedHashSet<>(reducedPoles)) {
      long matches =
          originalPoles.stream()
              .filter(other -> other.minus(pole).abs() <= TOLERANCE * unit)
              .count();
      // A shared pole is a root, and two where it cancels; rounding may have moved them a little.
      int count = (int) Math.min(matches, Collections.frequency(reducedPoles, pole));
      if (count > 0) {
        shared.merge(names.get(byDistance(computed, pole).get(0)), count, Integer::sum);
      }
    }
    return between(0, names.size()).multiplicities().entrySet().stream()
        .map(
            root ->
                new ErrorZero(
                    root.getKey(), root.getValue(), shared.getOrDefault(root.getKey(), 0)))
        .sorted(ErrorZero.BY_LOCATION)
        .toList();
  }

  private int vanishingMarkovParameters(StateSpace error) {
    double noise = TOLERANCE * error.b().norm() * error.c().norm();
    RealMatrix state = error.b();
    int count = 0;
    while (count < computed.size() && error.c().times(state).norm() <= noise) {
      state = error.a().times(state).times(1 / unit);
      count++;
    }
    return count;
  }

  /**
   * Returns the places of at most so many roots whose reciprocals form a ring about zero. The ring
   * confirms the Markov parameters, which all look negligible in a stiff system.
   */
  private Set<Integer> infinite(int most) {
    List<Complex> reciprocals =
        computed.stream()
            .map(root -> root.abs() > unit ? Complex.of(unit).over(root) : Complex.ONE)
            .toList();
    List<Integer> order = byDistance(reciprocals, Complex.ZERO);
    List<Complex> sorted = order.stream().map(reciprocals::get).toList();
    int count = most;
    while (count > 0
        && !isRing(sorted.subList(0, count), Complex.ZERO, 1, Interpolation.HALF_THE_DIGITS)) {
      count--;
    }
    return Set.copyOf(order.subList(0, count));
  }

  /**
   * Replaces each ring by copies of its centre. A ring is measured against its distance from the
   * other values and from the landmarks outside it.
   */
  private List<Complex> centres(List<Complex> values, List<Complex> landmarks) {
    List<Complex> centres = new ArrayList<>(values);
    boolean[] taken = new boolean[values.size()];
    for (int k = 0; k < values.size(); k++) {
      if (!taken[k]) {
        List<Integer> order = byDistance(values, values.get(k));
        List<Complex> sorted = order.stream().map(values::get).toList();
        int count = ringSize(sorted, landmarks);
        for (int member : order.subList(0, count)) {
          centres.set(member, mean(sorted.subList(0, count)));
          taken[member] = true;
        }
      }
    }
    return centres;
  }

  private int ringSize(List<Complex> sorted, List<Complex> landmarks) {
    Complex start = sorted.get(0);
    double size = Math.max(unit, start.abs());
    for (int count = sorted.size(); count > 1; count--) {
      double clear = ISOLATION * sorted.get(count - 1).minus(start).abs();
      double next =
          count < sorted.size() ? Math.min(size, sorted.get(count).minus(start).abs()) : size;
      if (next > clear) {
        double room =
            landmarks.stream()
                .mapToDouble(landmark -> landmark.minus(start).abs())
                .filter(distance -> distance > clear)
                .reduce(next, Math::min);
        List<Complex> ring = sorted.subList(0, count);
        if (isRing(ring, mean(ring), room, TOLERANCE * size / room)) {
          return count;
        }
      }
    }
    return 1;
  }

  private static boolean isRing(List<Complex> ring, Complex centre, double room, double tolerance) {
    List<Complex> offsets =
        ring.stream().map(value -> value.minus(centre).times(1 / room)).toList();
    List<Complex> powers = new ArrayList<>(offsets);
    for (int power = 1; power <= ring.size(); power++) {
      if (powers.stream().reduce(Complex.ZERO, Complex::plus).abs() > power * tolerance) {
        return false;
      }
      for (int k = 0; k < powers.size(); k++) {
        powers.set(k, powers.get(k).times(offsets.get(k)));
      }
    }
    return true;
  }

  /**
   * The sums are sorted, so that conjugate rings get conjugate centres, and symmetric ones real.
   */
  private static Complex mean(List<Complex> ring) {
    double real = ring.stream().mapToDouble(Complex::re).sorted().sum();
    double above = ring.stream().mapToDouble(value -> Math.max(0, value.im())).sorted().sum();
    double below = ring.stream().mapToDouble(value -> Math.max(0, -value.im())).sorted().sum();
    return new Complex(real / ring.size(), (above - below) / ring.size());
  }

  private static List<Integer> byDistance(List<Complex> values, Complex from) {
    double[] distances = values.stream().mapToDouble(value -> value.minus(from).abs()).toArray();
    return IntStream.range(0, distances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> distances[k]))
        .toList();
  }
}
