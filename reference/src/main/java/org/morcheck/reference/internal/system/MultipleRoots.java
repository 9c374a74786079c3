package org.morcheck.reference.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * Recovers multiple eigenvalues. Rounding scatters one of multiplicity m over a ring, but leaves
 * the ring's centre accurate, and the sums of its first m powers about the centre negligible.
 */
public final class MultipleRoots {
  private MultipleRoots() {}

  /**
   * Returns each distinct value once.
   *
   * @param size what the rounding errors of the matrix are relative to
   * @param real whether the matrix is real; conjugates then come out exact
   */
  public static List<Root> gather(List<Complex> values, Real size, boolean real, Working working) {
    List<Complex> rest = new ArrayList<>(values);
    List<Root> roots = new ArrayList<>();
    while (!rest.isEmpty()) {
      Complex start = rest.get(0);
      Real scale = size.max(start.abs());
      rest.sort(Comparator.comparingDouble(value -> value.subtract(start).log2()));
      int count = rest.size();
      while (count > 1
          && !(isIsolated(rest, count) && isRing(rest.subList(0, count), scale, working))) {
        count--;
      }
      Complex centre = mean(rest.subList(0, count));
      roots.add(
          Root.at(
              new Complex(
                  flushed(centre.real(), scale, working),
                  flushed(centre.imaginary(), scale, working)),
              count));
      rest.subList(0, count).clear();
    }
    return real ? mirrored(roots) : roots;
  }

  private static Real flushed(Real part, Real scale, Working working) {
    return working.isNegligible(part, scale) ? Real.ZERO : part;
  }

  private static List<Root> mirrored(List<Root> roots) {
    if (roots.stream().mapToInt(root -> root.side() * root.multiplicity()).sum() != 0) {
      throw new PrecisionTooLowException("the roots do not come in conjugate pairs");
    }
    return roots.stream()
        .filter(root -> root.side() >= 0)
        .flatMap(root -> root.side() == 0 ? Stream.of(root) : Stream.of(root, root.conjugate()))
        .toList();
  }

  private static boolean isIsolated(List<Complex> sorted, int count) {
    return count == sorted.size()
        || sorted.get(count).subtract(sorted.get(0)).log2()
            > sorted.get(count - 1).subtract(sorted.get(0)).log2() + 2;
  }

  private static boolean isRing(List<Complex> ring, Real scale, Working working) {
    Complex centre = mean(ring);
    List<Complex> offsets = ring.stream().map(value -> value.subtract(centre)).toList();
    List<Complex> powers = new ArrayList<>(offsets);
    Real unit = scale;
    for (int power = 2; power <= ring.size(); power++) {
      unit = unit.multiply(scale);
      for (int i = 0; i < powers.size(); i++) {
        powers.set(i, powers.get(i).multiply(offsets.get(i)));
      }
      if (!working.isNegligible(mean(powers).abs(), unit)) {
        return false;
      }
    }
    return true;
  }

  private static Complex mean(List<Complex> values) {
    Complex sum = values.stream().reduce(Complex::add).orElseThrow();
    return new Complex(sum.real().divide(values.size()), sum.imaginary().divide(values.size()));
  }

  /** Returns the index of the value that lies nearest to a point. */
  public static int nearest(List<Complex> values, Complex point) {
    List<Double> distances = values.stream().map(value -> value.subtract(point).log2()).toList();
    return distances.indexOf(Collections.min(distances));
  }

  /** Compares two lists of roots in any order, each root relative to its own modulus. */
  public static double agreement(List<Root> coarse, List<Root> fine) {
    if (coarse.size() != fine.size()) {
      return Agreement.NONE;
    }
    return fine.stream()
        .mapToDouble(
            root ->
                coarse.stream().mapToDouble(other -> agreement(other, root)).max().orElseThrow())
        .min()
        .orElse(Agreement.EXACT);
  }

  private static double agreement(Root coarse, Root fine) {
    if (coarse.multiplicity() != fine.multiplicity()
        || coarse.sharedPoles() != fine.sharedPoles()) {
      return Agreement.NONE;
    }
    return coarse.place().isPresent() && fine.place().isPresent()
        ? Agreement.ofComplexes(coarse.value(), fine.value())
        : Agreement.ofEquals(coarse.place(), fine.place());
  }
}
