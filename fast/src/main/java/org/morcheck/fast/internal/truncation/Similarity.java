package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.InterpolationSet;

/**
 * Finds the change of basis between two realisations of a transfer function. It maps (sI − A)⁻¹B to
 * (sI − Â)⁻¹B̂ at every point, and is fitted by least squares at a point beside each pole.
 */
final class Similarity {
  private static final double SIX_DIGITS = 1e-6;

  /** An odd direction, so that a point beside one pole meets no other. */
  private static final Complex ASIDE = new Complex(0.613, 0.347);

  private Similarity() {}

  /** Carries a projection onto one realisation over to another. */
  static Projection transfer(LinearSystem known, Projection projection, LinearSystem wanted) {
    StandardForm source = StandardForm.inOwnStates(known);
    StateSpace from = source.system();
    StateSpace to = StandardForm.inOwnStates(wanted).system();
    InterpolationSet points = besidePoles(from);
    RealMatrix x = responses(from, points);
    RealMatrix y = responses(to, points);
    double[] weights =
        IntStream.range(0, x.columns())
            .mapToDouble(j -> Roundoff.normalizer(x.column(j).maxAbs()))
            .toArray();
    x.scaleColumns(weights);
    y.scaleColumns(weights);
    RealMatrix transposed = Qr.of(x.transpose()).solve(y.transpose());
    RealMatrix inverse = Lu.of(transposed).solveTransposed(RealMatrix.identity(from.states()));
    Projectors change = new Projectors(ComplexMatrix.of(transposed), ComplexMatrix.of(inverse));
    if (change.residual(from, to) > SIX_DIGITS) {
      throw Embeddability.notSimilar();
    }
    Projection step = change.toProjection(source, wanted);
    return new Projection(
        ComplexMatrix.of(projection.z()).times(ComplexMatrix.of(step.z())).toMatrix(),
        ComplexMatrix.of(projection.v()).times(ComplexMatrix.of(step.v())).toMatrix());
  }

  private static RealMatrix responses(StateSpace system, InterpolationSet points) {
    try {
      ComplexMatrix both = Interpolation.controllability(system, points);
      return both.re().beside(both.im());
    } catch (BadInputException otherPoles) {
      throw Embeddability.notSimilar();
    }
  }

  private static InterpolationSet besidePoles(StateSpace system) {
    List<Complex> poles = Schur.eigenvaluesOf(system.a());
    double fastest = poles.stream().mapToDouble(Complex::abs).max().orElse(0);
    List<Scalar> points = new ArrayList<>();
    for (Complex pole : poles) {
      double margin = system.domain().margin(pole);
      double distance =
          margin > Interpolation.HALF_THE_DIGITS * fastest ? margin : fastest > 0 ? fastest / 8 : 1;
      points.add(
          pole.plus(ASIDE.times(distance * (1 + (double) points.size() / poles.size())))
              .toScalar());
    }
    return InterpolationSet.of(points);
  }
}
