package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.KrylovDetails;

/** What a method saw on its way to a model; see {@link KrylovDetails}. */
record Diagnostics(
    List<Point> points,
    int deflations,
    List<Integer> lookAheadBlocks,
    double smallestPivot,
    double loss,
    boolean exact,
    int iterations) {

  /** Returns the largest entry of WᵀV − I. */
  static double lossOf(ComplexMatrix w, ComplexMatrix v) {
    ComplexMatrix defect = w.transposeTimes(v).minus(ComplexMatrix.identity(v.columns()));
    return Math.max(defect.re().maxAbs(), defect.im().maxAbs());
  }

  /** Finds the unstable poles, reflects them if asked, and packs the result. */
  Reduction reduction(
      LinearSystem source,
      SmallModel model,
      boolean stabilize,
      @Nullable Supplier<Projection> bases) {
    TimeDomain domain = TimeDomain.of(source);
    List<Complex> unstable = domain.unstable(model.poles(points.get(0)));
    boolean reflect = stabilize && !unstable.isEmpty();
    SmallModel result = reflect ? new Stabilizer(domain, points.get(0)).stabilize(model) : model;
    KrylovDetails details =
        new KrylovDetails(
            points.stream().map(Point::toScalar).toList(),
            deflations,
            lookAheadBlocks,
            Rational.of(Math.min(smallestPivot, 1)),
            Rational.of(loss),
            unstable.stream().map(Complex::toScalar).toList(),
            exact && !reflect,
            iterations);
    LinearSystem system = result.toSystem(source.sampleTime());
    return bases == null || reflect
        ? Reduction.of(system, details)
        : Reduction.of(system, details, bases);
  }
}
