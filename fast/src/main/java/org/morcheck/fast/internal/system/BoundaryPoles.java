package org.morcheck.fast.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.BlockTriangularOrder;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;

/**
 * Finds the poles on the stability boundary: those that relative rounding errors in the entries of
 * A could have moved off it.
 *
 * <p>A cheap test by norms first clears the poles that the Schur form's own errors cannot put
 * there; each block that a permutation decouples has its own error. The others go to {@link
 * EntrywiseSensitivity}. Both tests use the resolvent, and so also see a multiple pole that
 * rounding has scattered.
 */
final class BoundaryPoles {
  /** The backward error of a Schur form in units of ε‖T‖; random matrices reach about 12. */
  private static final double BACKWARD_ERROR = 30;

  /** A block's search, nearest pole first, ends after so many that are clear of the boundary. */
  private static final int CLEAR_POLES = 6;

  /** A worse E can add errors to E⁻¹A beyond those of the Schur form. */
  private static final double MILD_GROWTH = 30;

  /**
   * In a large block, a pole with less relative damping is taken as undamped without the O(n²)
   * test.
   */
  private static final double UNDAMPED = 1e-14;

  private static final int LARGE_BLOCK = 100;
  private static final int SAMPLES = 4;

  /** How far from the boundary the mean of a scattered pole may lie, relative to the norm of A. */
  private static final double OFF_CENTRE = 0x1p-16;

  private final TimeDomain domain;
  private final BitSet near = new BitSet();
  private final BitSet unresolved = new BitSet();
  private final Map<Integer, Complex> onBoundary = new HashMap<>();
  private final double[] errors;
  private double largestResolvent;

  /**
   * Tests a scaled system, given the Schur form of its A and a way to sample the errors in that A.
   */
  BoundaryPoles(StateSpace scaled, Schur form, double errorGrowth, Supplier<RealMatrix> perturbed) {
    domain = scaled.domain();
    errors = new double[scaled.states()];
    int samples = errorGrowth <= 1 ? 0 : scaled.states() <= LARGE_BLOCK ? SAMPLES : 1;
    Lazy<List<RealMatrix>> inherited =
        new Lazy<>(
            () -> Stream.generate(() -> perturbed.get().minus(scaled.a())).limit(samples).toList());
    BlockTriangularOrder blocks = BlockTriangularOrder.of(scaled.a());
    int[] order = blocks.order();
    int start = 0;
    for (int end : blocks.ends()) {
      int offset = start;
      int[] states = Arrays.copyOfRange(order, start, end);
      UnaryOperator<RealMatrix> own =
          x -> RealMatrix.of(states.length, states.length, (i, j) -> x.get(states[i], states[j]));
      RealMatrix t = form.t().block(start, start, states.length, states.length);
      Supplier<List<RealMatrix>> sample = () -> inherited.get().stream().map(own).toList();
      testBlock(
          t,
          start,
          errorGrowth <= MILD_GROWTH
              ? 0
              : sample.get().stream().mapToDouble(RealMatrix::norm).max().orElse(0),
          new Lazy<>(
              () ->
                  new EntrywiseSensitivity(
                      own.apply(scaled.a()),
                      new Schur(t, form.z().columnRange(offset, end).selectRows(states)),
                      sample.get(),
                      domain)));
      start = end;
    }
  }

  /**
   * Returns whether the errors of the Schur form, by their norm alone, reach from a pole to the
   * boundary.
   */
  boolean isNear(int pole) {
    return near.get(pole);
  }

  /** Returns the point of the boundary that a pole stands for, if it lies there. */
  Optional<Complex> place(int pole) {
    return Optional.ofNullable(onBoundary.get(pole));
  }

  /**
   * Returns whether a pole is off the boundary, but the Schur form is too inaccurate to show on
   * which side.
   */
  boolean isUnresolved(int pole) {
    return unresolved.get(pole);
  }

  /** Returns the backward error of a pole's block. */
  double error(int pole) {
    return errors[pole];
  }

  /** Estimates the largest norm of a block's resolvent on the boundary. */
  double largestResolvent() {
    return largestResolvent;
  }

  private void testBlock(
      RealMatrix t, int offset, double inherited, Lazy<EntrywiseSensitivity> entrywise) {
    double error =
        (t.rows() == 1 ? 2 : BACKWARD_ERROR) * Roundoff.EPSILON * t.norm() + 4 * inherited;
    Arrays.fill(errors, offset, offset + t.rows(), error);
    List<Complex> poles = QuasiTriangular.eigenvalues(t);
    RealMatrix flipped = QuasiTriangular.flip(t);
    Map<Complex, Double> known = new HashMap<>();
    Predicate<Complex> inReach =
        point -> known.computeIfAbsent(point, z -> resolventNorm(t, flipped, z)) >= 1 / error;
    int clear = 0;
    for (int k :
        Svd.descending(
            poles.stream().mapToDouble(pole -> -Math.abs(domain.margin(pole))).toArray())) {
      Complex pole = poles.get(k);
      if (pole.im() < 0) {
        continue;
      }
      Complex nearest = domain.point(domain.nearestFrequency(pole));
      double distance = Math.abs(domain.margin(pole));
      if (distance <= error
          || (inReach.test(nearest) && inReach.test(EntrywiseSensitivity.between(nearest, pole)))) {
        int end = offset + k + QuasiTriangular.blockFrom(t, k);
        near.set(offset + k, end);
        largestResolvent = Math.max(largestResolvent, 1 / distance);
        boolean plain =
            t.rows() == 1
                || (t.rows() > LARGE_BLOCK
                    && distance <= UNDAMPED * pole.im()
                    && pole.im() > Math.sqrt(error * t.norm()));
        Optional<Complex> place =
            plain ? Optional.of(nearest) : entrywise.get().placeOnBoundary(pole);
        place.ifPresent(
            point -> {
              onBoundary.put(end - 1, point.im() == 0 ? point : point.conjugate());
              onBoundary.put(offset + k, point);
            });
        unresolved.set(offset + k, end, place.isEmpty() && entrywise.get().hidesSide(pole));
      } else if (++clear == CLEAR_POLES) {
        break;
      }
    }
    rejectOneSidedClusters(poles, offset, domain == TimeDomain.DISCRETE ? 1 : t.norm());
    known.values().forEach(norm -> largestResolvent = Math.max(largestResolvent, norm));
  }

  /**
   * Rounding scatters a multiple pole, but leaves the mean of the cluster on the boundary. A
   * cluster that lies to one side, as that of a narrow filter in companion form does, is merely
   * beyond double.
   */
  private void rejectOneSidedClusters(List<Complex> poles, int offset, double scale) {
    Map<Complex, List<Integer>> clusters =
        IntStream.range(offset, offset + poles.size())
            .filter(onBoundary::containsKey)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> place(k).filter(point -> point.im() == 0).orElse(new Complex(0, 1))));
    for (List<Integer> cluster : clusters.values()) {
      double mean =
          cluster.stream()
              .mapToDouble(k -> domain.margin(poles.get(k - offset)))
              .average()
              .orElseThrow();
      if (Math.abs(mean) > OFF_CENTRE * scale) {
        cluster.forEach(onBoundary::remove);
        cluster.forEach(unresolved::set);
      }
    }
  }

  /** One step of the power method, which is enough where the norm is large. */
  private static double resolventNorm(RealMatrix t, RealMatrix flipped, Complex z) {
    ComplexMatrix x = QuasiTriangular.solveShifted(t, z, EntrywiseSensitivity.start(t.rows()), 0);
    double norm =
        QuasiTriangular.solveShifted(flipped, z, x.upsideDown().conjugate().times(1 / x.norm()), 0)
            .norm();
    return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
  }
}
