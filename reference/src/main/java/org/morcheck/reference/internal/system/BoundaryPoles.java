package org.morcheck.reference.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.reference.internal.descriptor.RoundedData;
import org.morcheck.reference.internal.exact.Structure;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Schur;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;

/**
 * The poles on the stability boundary, in one run: those that lie on it exactly, and those that the
 * rounding errors of data in double could have moved off it.
 */
public final class BoundaryPoles {
  /** The bits to which an exact boundary pole must be known, however defective it is. */
  private static final int KNOWN_BITS = 64;

  /** Each entry of the data may be off by two roundings. */
  private static final int DATA_BITS = 52;

  /**
   * Rounding moves a triple pole by 2⁻¹⁷ of the size of A. A pole further from the boundary is
   * taken as it is given, even if it is as sensitive as those of a narrow filter in companion form.
   */
  private static final int REACH_BITS = 16;

  /** Poles so much further away than the boundary add little to the resolvent. */
  private static final int NEIGHBOUR_BITS = 6;

  /** A part of H that is so many bits under the rest, in every channel, is rounding noise. */
  private static final int CANCELLED_BITS = 44;

  /** A part of H that is so many bits above the rest is a great peak. */
  private static final int PEAK_BITS = 10;

  /** The points to test, as fractions of the way from the boundary to a pole. */
  private static final double[] WAY = {0.381966, 0.0557281, 0.708204};

  private final Problem problem;
  private final Modes modes;
  private final Working working;
  private final List<Complex> exact;
  private final List<Complex> places;
  private final double reach;
  private final Set<Complex> all = new HashSet<>();
  private final Map<Boolean, BigMatrix> sensitivities = new HashMap<>();
  private final Set<Complex> cancelled = new HashSet<>();
  private @Nullable BigMatrix left;

  BoundaryPoles(Problem problem, Modes modes, Working working) {
    this.problem = problem;
    this.modes = modes;
    this.working = working;
    exact = findExact();
    places = distinctPlaces();
    all.addAll(exact);
    reach = (modes.system().isDiscrete() ? 0 : modes.dynamicsSize()) - REACH_BITS;
    for (Complex pole :
        RoundedData.isDouble(problem.system()) ? modes.poles() : List.<Complex>of()) {
      if (!all.contains(pole)
          && modes.system().depthOf(pole).log2() < reach
          && isWithinRounding(pole)) {
        all.add(pole);
        if (modes.original().isReal()) {
          all.add(modes.poles().get(MultipleRoots.nearest(modes.poles(), pole.conjugate())));
        }
      }
    }
    if (all.size() > exact.size()) {
      findCancelled();
    }
  }

  /**
   * Rounding that moves a hidden pole off the boundary also gives it a small residue. Such a
   * cluster adds only noise to H at the distance of the other poles. If it is stable as given, and
   * has no great peak, nothing speaks against taking it as it is given.
   */
  private void findCancelled() {
    Resolvent rest =
        new Resolvent(modes.part(pole -> !all.contains(pole)).triangular().strictlyProper());
    List<Complex> open =
        new ArrayList<>(
            modes.poles().stream()
                .filter(pole -> all.contains(pole) && !exact.contains(pole))
                .toList());
    List<Complex> asGiven = new ArrayList<>();
    while (!open.isEmpty()) {
      Complex first = open.get(0);
      List<Complex> cluster =
          open.stream()
              .filter(
                  pole ->
                      pole.subtract(first).log2() <= reach + 1
                          || (modes.original().isReal()
                              && pole.conjugate().subtract(first).log2() <= reach + 1))
              .toList();
      open.removeAll(cluster);
      Resolvent part = new Resolvent(modes.part(cluster::contains).triangular().strictlyProper());
      BiPredicate<Complex, Integer> isUnder =
          (point, bits) -> isUnder(part.valueAt(point), rest.valueAt(point), bits);
      Optional<Real> gap =
          modes.poles().stream()
              .filter(pole -> !all.contains(pole))
              .map(pole -> pole.subtract(first).abs())
              .reduce(Real::min);
      if (gap.isPresent()
          && isUnder.test(
              first.add(Complex.of(WAY[0], WAY[2], working.bits()).multiply(gap.get())),
              -CANCELLED_BITS)) {
        boolean harmless =
            cluster.stream().allMatch(pole -> modes.system().depthOf(pole).signum() > 0)
                && cluster.stream().allMatch(pole -> isUnder.test(nearestPoint(pole), PEAK_BITS));
        (harmless ? asGiven : cancelled).addAll(cluster);
      }
    }
    asGiven.forEach(all::remove);
  }

  private static boolean isUnder(BigMatrix part, BigMatrix rest, int bits) {
    return IntStream.range(0, part.rows())
        .allMatch(
            i ->
                IntStream.range(0, part.columns())
                    .allMatch(j -> part.get(i, j).log2() <= rest.get(i, j).log2() + bits));
  }

  /** Returns whether a pole on the boundary cancels but for the rounding errors of the data. */
  boolean cancels(Complex pole) {
    return cancelled.contains(pole);
  }

  /** Returns whether one of the run's poles is on the boundary. */
  public boolean contains(Complex pole) {
    return all.contains(pole);
  }

  /** Returns whether one of the run's poles is exactly on the boundary. */
  boolean containsExactly(Complex pole) {
    return exact.contains(pole);
  }

  /** Returns the point of the boundary at which one of its poles lies. Equal poles get the same. */
  public Complex placeOf(Complex pole) {
    return containsExactly(pole)
        ? places.get(MultipleRoots.nearest(places, pole))
        : nearestPoint(pole);
  }

  /**
   * Returns the place of the exact boundary pole that a boundary pole is, or that rounding may have
   * parted it from. Realised apart, the two would have huge residues that cancel.
   */
  Optional<Complex> exactPlaceNear(Complex pole) {
    return contains(pole) && !places.isEmpty()
        ? Optional.of(places.get(MultipleRoots.nearest(places, pole)))
            .filter(place -> containsExactly(pole) || place.subtract(pole).log2() < reach)
        : Optional.empty();
  }

  private List<Complex> distinctPlaces() {

    return MultipleRoots.gather(exact, modes.dynamicsScale(), modes.original().isReal(), working)
        .stream()
        .map(root -> nearestPoint(root.value()))
        .toList();
  }

  /** Returns the point of the boundary that is nearest to a pole. */
  private Complex nearestPoint(Complex pole) {
    if (!modes.system().isDiscrete()) {
      return new Complex(Real.ZERO, pole.imaginary()).withBits(working.bits());
    }
    return pole.isReal() ? Complex.of(working.real(pole.real().signum())) : pole.phase();
  }

  /**
   * A boundary pole is its own mirror image, and the exact structure counts the poles whose mirror
   * image is a pole. The run's own rounding moves a pole of multiplicity k by up to the kth root of
   * a rounding error.
   */
  private List<Complex> findExact() {
    Structure.Mirrored mirrored = problem.structure().mirrored();
    if (mirrored.count() == 0) {
      return List.of();
    }
    // Most multiple poles are semisimple or rigid-body pairs, and then far fewer bits will do.
    List<Complex> found = within(0.75 * working.bits() / Math.min(2, mirrored.multiplicity()));
    if (found.size() != mirrored.count()) {
      double noise = (double) working.bits() / mirrored.multiplicity();
      found = within(noise / 2);
      List<Complex> sure = within(noise < KNOWN_BITS ? Double.POSITIVE_INFINITY : 0.75 * noise);
      if (!working.isFixed()
          && (sure.size() < found.size()
              || found.size() > mirrored.count()
              || found.size() < mirrored.atRealPoints())) {
        throw new PrecisionTooLowException("a pole cannot be told from the boundary");
      }
    }
    if (found.size() > mirrored.atRealPoints()) {
      working.requireSpare(
          2.0 * problem.dataBits() - working.targetBits(), "two poles may straddle the boundary");
    }
    return found;
  }

  /** Returns the poles whose distance from the boundary is so many bits under the size of A. */
  private List<Complex> within(double bits) {
    return modes.poles().stream()
        .filter(pole -> modes.system().depthOf(pole).log2() <= modes.dynamicsSize() - bits)
        .toList();
  }

  /** Tests whether the errors can make zE − A singular all the way from the boundary to a pole. */
  private boolean isWithinRounding(Complex pole) {
    Complex start = nearestPoint(pole);
    Complex way = pole.subtract(start);
    Spectrum spectrum = modes.spectrum();
    int[] starts = spectrum.form().starts();
    List<Schur> blocks = spectrum.form().blocks();
    int[] near =
        IntStream.range(0, blocks.size())
            .filter(
                g ->
                    blocks.get(g).eigenvalues().stream()
                        .anyMatch(
                            other -> other.subtract(pole).log2() < way.log2() + NEIGHBOUR_BITS))
            .toArray();
    int[] places =
        Arrays.stream(near).flatMap(g -> IntStream.range(starts[g], starts[g + 1])).toArray();
    BigMatrix v = spectrum.right().selectColumns(places);
    BigMatrix w = left().selectRows(places);
    BigMatrix sensitivity =
        sensitivity(false).add(sensitivity(true).multiply(start.abs().withBits(RoundedData.BITS)));
    return Arrays.stream(WAY)
        .allMatch(
            fraction -> {
              Complex z = start.add(way.multiply(working.real(fraction)));
              BigMatrix inner =
                  BigMatrix.blockDiagonal(
                      Arrays.stream(near)
                          .mapToObj(
                              g -> Lu.of(blocks.get(g).a().negate().addToDiagonal(z)).inverse())
                          .toList(),
                      working.bits());
              return RoundedData.determinantCondition(v.multiply(inner.multiply(w)), sensitivity)
                  >= DATA_BITS;
            });
  }

  private BigMatrix sensitivity(boolean ofE) {
    return sensitivities.computeIfAbsent(
        ofE, unused -> problem.finitePart().sensitivity(ofE, working));
  }

  /** Returns WE⁻¹, with which (zE − A)⁻¹ = V(zI − Λ)⁻¹WE⁻¹. */
  private BigMatrix left() {
    if (left == null) {
      BigMatrix w = modes.spectrum().left();
      left = problem.finitePart().e(working).map(e -> Lu.of(e).solveFromRight(w)).orElse(w);
    }
    return left;
  }
}
