package org.morcheck.fast.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;

/**
 * Finds the poles that rounding errors could have moved off the boundary. Each block that a
 * permutation decouples has its own error, so a slow pole beside a fast one is still resolved. The
 * test uses the resolvent, and so also sees a multiple pole that rounding has scattered.
 */
final class BoundaryPoles {
  /** The backward error of a Schur form in units of ε‖T‖; random matrices reach about 12. */
  private static final double BACKWARD_ERROR = 30;

  /** A block's search, nearest pole first, ends after so many that are clear of the boundary. */
  private static final int CLEAR_POLES = 6;

  private final TimeDomain domain;
  private final BitSet onBoundary = new BitSet();
  private final double[] errors;
  private double largestResolvent;

  BoundaryPoles(RealMatrix t, List<Integer> blockEnds, TimeDomain domain) {
    this.domain = domain;
    errors = new double[t.rows()];
    int start = 0;
    for (int end : blockEnds) {
      testBlock(t.block(start, start, end - start, end - start), start);
      start = end;
    }
  }

  /** Returns whether the pole at a place on the diagonal counts as lying on the boundary. */
  boolean isOnBoundary(int pole) {
    return onBoundary.get(pole);
  }

  /** Returns the backward error of a pole's block. */
  double error(int pole) {
    return errors[pole];
  }

  /** Estimates the largest norm of a block's resolvent on the boundary. */
  double largestResolvent() {
    return largestResolvent;
  }

  private void testBlock(RealMatrix t, int offset) {
    double error = (t.rows() == 1 ? 2 : BACKWARD_ERROR) * Roundoff.EPSILON * t.norm();
    Arrays.fill(errors, offset, offset + t.rows(), error);
    List<Complex> poles = QuasiTriangular.eigenvalues(t);
    RealMatrix flipped = QuasiTriangular.flip(t);
    Map<Complex, Double> known = new HashMap<>();
    ToDoubleFunction<Complex> resolvent =
        point -> known.computeIfAbsent(point, z -> resolventNorm(t, flipped, z));
    int clear = 0;
    for (int k :
        Svd.descending(
            poles.stream().mapToDouble(pole -> -Math.abs(domain.margin(pole))).toArray())) {
      Complex pole = poles.get(k);
      if (pole.im() < 0) {
        continue;
      }
      Complex nearest = domain.point(domain.nearestFrequency(pole));
      // Another pole may lie at the nearest point, so the way there must be in doubt too.
      Complex between = nearest.plus(pole.minus(nearest).times(0.618));
      if (Math.abs(domain.margin(pole)) <= error
          || (resolvent.applyAsDouble(nearest) >= 1 / error
              && resolvent.applyAsDouble(between) >= 1 / error)) {
        onBoundary.set(offset + k, offset + k + QuasiTriangular.blockFrom(t, k));
      } else if (++clear == CLEAR_POLES) {
        break;
      }
    }
    known.values().forEach(norm -> largestResolvent = Math.max(largestResolvent, norm));
  }

  /** One step of the power method, which is enough where the norm is large. */
  private static double resolventNorm(RealMatrix t, RealMatrix flipped, Complex z) {
    SplittableRandom random = new SplittableRandom(1);
    ComplexMatrix x =
        QuasiTriangular.solveShifted(
            t,
            z,
            ComplexMatrix.of(RealMatrix.of(t.rows(), 1, (i, j) -> random.nextDouble(-1, 1))),
            0);
    ComplexMatrix y =
        new ComplexMatrix(x.re().upsideDown(), x.im().upsideDown())
            .conjugate()
            .times(Complex.of(1 / x.norm()));
    double norm = QuasiTriangular.solveShifted(flipped, z, y, 0).norm();
    return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
  }
}
