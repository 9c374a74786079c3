package org.morcheck.reference.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.truncation.Mode;
import org.morcheck.reference.internal.system.MultipleRoots;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.Modes;

/** Groups the poles of a system by the two rules of {@link Mode}. */
final class Clusters {
  /** A radius is only compared with a distance. */
  private static final int RADIUS_BITS = 64;

  private final Modes whole;
  private final BigMatrix sizes;

  /**
   * Some poles with their part of H.
   *
   * @param radius how far errors in the data can move them
   * @param residue ‖R‖₂ of a simple pole, or of either pole of a simple pair; empty for a cluster
   */
  record Group(List<Complex> poles, Modes part, Real radius, Optional<Real> residue) {}

  private Clusters(Modes whole) {
    this.whole = whole;
    sizes = moduli(whole.original().a());
  }

  static List<Group> of(Modes whole) {
    Clusters clusters = new Clusters(whole);
    List<Group> groups =
        new ArrayList<>(clusters.byDistance().stream().map(clusters::group).toList());
    // The closest go first: a cluster's radius is far smaller than those of its members.
    for (List<Group> pair = closestOverlap(groups);
        !pair.isEmpty();
        pair = closestOverlap(groups)) {
      pair.forEach(joined -> groups.removeIf(group -> group.poles().equals(joined.poles())));
      groups.add(clusters.group(pair.stream().flatMap(group -> group.poles().stream()).toList()));
    }
    return groups;
  }

  private List<List<Complex>> byDistance() {
    List<Complex> rest = new ArrayList<>(whole.poles());
    List<List<Complex>> chains = new ArrayList<>();
    while (!rest.isEmpty()) {
      List<Complex> chain = new ArrayList<>(List.of(rest.remove(0)));
      for (int link = 0; link < chain.size(); link++) {
        Complex pole = chain.get(link);
        Complex mirror = whole.poles().get(MultipleRoots.nearest(whole.poles(), pole.conjugate()));
        boolean real = whole.original().isReal();
        List<Complex> linked =
            rest.stream()
                .filter(other -> areClose(pole, other) || (real && other.equals(mirror)))
                .toList();
        rest.removeAll(linked);
        chain.addAll(linked);
      }
      chains.add(chain);
    }
    return chains;
  }

  private boolean areClose(Complex first, Complex second) {
    Complex origin = whole.original().isDiscrete() ? Complex.ONE : Complex.ZERO;
    double size = Math.max(first.subtract(origin).log2(), second.subtract(origin).log2());
    return first.subtract(second).log2() <= size + Math.log(Mode.CLUSTER_DISTANCE) / Math.log(2);
  }

  private static List<Group> closestOverlap(List<Group> groups) {
    List<Group> closest = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < groups.size(); i++) {
      for (Group other : groups.subList(0, i)) {
        double distance = log2Distance(groups.get(i).poles(), other.poles());
        if (distance < least && distance <= groups.get(i).radius().add(other.radius()).log2()) {
          least = distance;
          closest = List.of(other, groups.get(i));
        }
      }
    }
    return closest;
  }

  private static double log2Distance(List<Complex> first, List<Complex> second) {
    return first.stream()
        .flatMapToDouble(a -> second.stream().mapToDouble(b -> a.subtract(b).log2()))
        .min()
        .orElseThrow();
  }

  private Group group(List<Complex> poles) {
    Modes part = whole.part(poles::contains);
    Spectrum spectrum = part.spectrum();
    boolean pair =
        poles.size() == 2
            && whole.original().isReal()
            && !areClose(poles.get(0), poles.get(1))
            && poles.get(0).subtract(poles.get(1).conjugate()).log2()
                < poles.get(0).subtract(poles.get(1)).log2() - 1;
    if (poles.size() == 1 || pair) {
      BigMatrix vectors = spectrum.eigenvectors();
      BigMatrix x = vectors.columnRange(0, 1);
      BigMatrix y = Lu.of(spectrum.left().multiply(vectors)).solve(spectrum.left()).rowRange(0, 1);
      Real radius = radius(y, x);
      if (!pair || radius.isLessThan(poles.get(0).imaginary().abs())) {
        Real residue =
            whole
                .original()
                .c()
                .multiply(x)
                .norm()
                .multiply(y.multiply(whole.original().b()).norm());
        return new Group(poles, part, radius, Optional.of(residue));
      }
    }
    return new Group(poles, part, radius(spectrum.left(), spectrum.right()), Optional.empty());
  }

  /** To first order, an error δA moves the sum of the poles by trace(W·δA·V). */
  private Real radius(BigMatrix w, BigMatrix v) {
    return moduli(w)
        .multiply(sizes)
        .multiply(moduli(v))
        .trace()
        .real()
        .multiply(Real.of(Mode.DATA_ERROR, RADIUS_BITS));
  }

  private static BigMatrix moduli(BigMatrix matrix) {
    return matrix.withBits(RADIUS_BITS).map(entry -> Complex.of(entry.abs()));
  }
}
