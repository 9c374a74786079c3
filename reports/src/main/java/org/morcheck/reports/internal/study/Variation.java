package org.morcheck.reports.internal.study;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.reports.spi.Sweep;

/**
 * Turns one model into the problems of a sweep.
 *
 * @param order the order to reduce to, unless that is swept
 * @param point the expansion point; by default s = 0, or z = 1
 * @param merged for a sweep of the gap, the index of the value that its successor approaches
 * @param seed decides the changes of basis
 */
public record Variation(int order, Optional<Scalar> point, int merged, long seed) {
  /** Returns the problem at each value of a sweep. A sweep of size takes {@link #ofFamily}. */
  public DoubleFunction<Problem> of(Sweep sweep, LinearSystem model) {
    LinearSystem system = Doubles.round(model);
    DoubleFunction<LinearSystem> systems =
        switch (sweep) {
          case ORDER, PRECISION, SIZE -> x -> system;
          case BREAKDOWN -> x -> Deformations.nearBreakdown(system, pointFor(system), x);
          case CONDITIONING -> x -> Deformations.illConditioned(system, x, seed);
          case GAP -> Deformations.merging(system, merged, seed);
        };
    return x ->
        new Problem(systems.apply(x), sweep == Sweep.ORDER ? (int) x : order, pointFor(system));
  }

  /** Returns the problem at each size of a family. */
  public DoubleFunction<Problem> ofFamily(IntFunction<LinearSystem> family) {
    return x -> of(Sweep.SIZE, family.apply((int) x)).apply(x);
  }

  private Scalar pointFor(LinearSystem system) {
    return point.orElse(system.isDiscrete() ? Scalar.ONE : Scalar.ZERO);
  }
}
