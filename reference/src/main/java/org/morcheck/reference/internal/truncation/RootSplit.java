package org.morcheck.reference.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.reference.internal.system.MultipleRoots;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * Two sets of k roots each. Any such sets embed the model. These keep conjugates together where
 * that is possible, and keep Z and V moderate: for each reduced pole, each side takes a root that
 * is near it and far from the original's poles.
 */
record RootSplit(List<Root> left, List<Root> right, boolean real) {
  /** Costs are compared to this many fractions of a bit, so that every run breaks a tie alike. */
  private static final double COST_STEPS = 1024;

  static RootSplit of(ErrorRoots all, boolean realSystems) {
    List<Complex> targets =
        all.reducedPoles().stream()
            .sorted(byLocation())
            .flatMap(pole -> Collections.nCopies(pole.multiplicity(), pole.value()).stream())
            .toList();
    int order = targets.size();
    List<Root> free =
        all.roots().stream()
            .sorted(byLocation())
            .flatMap(root -> Collections.nCopies(root.multiplicity(), root.times(1)).stream())
            .collect(Collectors.toCollection(ArrayList::new));
    boolean real = realSystems && canBeReal(free, order, order);
    List<Complex> poles = ErrorRoots.values(all.originalPoles());
    List<Root> left = new ArrayList<>();
    List<Root> right = new ArrayList<>();
    while (left.size() + right.size() < 2 * order) {
      List<Root> side = right.size() <= left.size() ? right : left;
      int otherMissing = order - (side == right ? left : right).size();
      Complex target = targets.get(side.size());
      List<Root> taken =
          free.stream()
              .distinct()
              .map(root -> Map.entry(root, cost(root, target, poles)))
              .sorted(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .map(
                  root ->
                      real && root.side() != 0 ? List.of(root, root.conjugate()) : List.of(root))
              .filter(
                  next ->
                      !real
                          || canBeReal(
                              without(free, next), order - side.size() - next.size(), otherMissing))
              .findFirst()
              .orElseThrow();
      side.addAll(taken);
      taken.forEach(free::remove);
    }
    return new RootSplit(merged(left), merged(right), real);
  }

  /** Rounded to float, equal real parts stay equal in every run. */
  private static Comparator<Root> byLocation() {
    Function<Function<Complex, Real>, Comparator<Root>> by =
        part ->
            Comparator.comparing(
                root -> root.place().map(part).map(x -> (float) x.doubleValue()).orElse(Float.NaN));
    return by.apply(Complex::real).thenComparing(by.apply(Complex::imaginary));
  }

  /** Returns log₂ of the distance from the target over that from the nearest original pole. */
  private static double cost(Root root, Complex target, List<Complex> poles) {
    if (root.sharedPoles() > 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return root.place()
        .map(
            s ->
                s.subtract(target).log2()
                    - s.subtract(poles.get(MultipleRoots.nearest(poles, s))).log2())
        .map(bits -> Math.rint(bits * COST_STEPS) + 0.0)
        .orElse(0.0);
  }

  /** An odd count needs one real root; the rest is made up of pairs, conjugate or real. */
  private static boolean canBeReal(List<Root> free, int first, int second) {
    long reals = free.stream().filter(root -> root.side() == 0).count();
    return first >= 0 && reals >= first % 2 + second % 2 && free.size() >= first + second;
  }

  private static List<Root> without(List<Root> roots, List<Root> taken) {
    List<Root> rest = new ArrayList<>(roots);
    taken.forEach(rest::remove);
    return rest;
  }

  private static List<Root> merged(List<Root> copies) {
    return copies.stream()
        .distinct()
        .map(root -> root.times(Collections.frequency(copies, root)))
        .toList();
  }

  InterpolationSet.Split toSplit(int digits) {
    return new InterpolationSet.Split(toSet(left, digits), toSet(right, digits));
  }

  private static InterpolationSet toSet(List<Root> roots, int digits) {
    return InterpolationSet.of(
        roots.stream()
            .flatMap(
                root -> Collections.nCopies(root.multiplicity(), root.toScalar(digits)).stream())
            .toList());
  }
}
