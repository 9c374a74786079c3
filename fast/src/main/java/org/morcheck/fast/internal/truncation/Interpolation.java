package org.morcheck.fast.internal.truncation;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.truncation.InterpolationSet;

/** The generalised controllability and observability matrices, and the projectors made of them. */
final class Interpolation {
  /** A matrix this near a singular one leaves under half the digits of what it solves for. */
  static final double HALF_THE_DIGITS = Math.sqrt(Roundoff.EPSILON / 2);

  private Interpolation() {}

  /** Returns 𝒞, from one LU factorisation for each finite point. */
  static ComplexMatrix controllability(StateSpace system, InterpolationSet points) {
    return sequence(system.a(), system.b(), points);
  }

  static ComplexMatrix observability(StateSpace system, InterpolationSet points) {
    return sequence(system.a().transpose(), system.c().transpose(), points).transpose();
  }

  private static ComplexMatrix sequence(RealMatrix a, RealMatrix start, InterpolationSet points) {
    int width = start.columns();
    ComplexMatrix blocks = ComplexMatrix.zeros(a.rows(), width * points.size());
    int column = 0;
    for (Map.Entry<Scalar, Integer> entry : points.multiplicities().entrySet()) {
      boolean infinite = entry.getKey().isInfinite();
      UnaryOperator<ComplexMatrix> step =
          infinite ? ComplexMatrix.of(a)::times : resolvent(a, entry.getKey());
      ComplexMatrix block = ComplexMatrix.of(start);
      for (int power = 0; power < entry.getValue(); power++, column += width) {
        block = infinite && power == 0 ? block : step.apply(block);
        blocks.set(0, column, block);
      }
    }
    return blocks;
  }

  private static UnaryOperator<ComplexMatrix> resolvent(RealMatrix a, Scalar point) {
    Complex s = Complex.of(point);
    int n = a.rows();
    ComplexMatrix shifted =
        new ComplexMatrix(a.times(-1).plusIdentity(s.re()), RealMatrix.identity(n).times(s.im()));
    EquilibratedLu lu = EquilibratedLu.of(shifted.realForm());
    if (lu.isSingular()) {
      throw new BadInputException(
          "The point "
              + point.toString(6)
              + " is a pole, as far as double precision can tell. Choose another point.");
    }
    return block -> ComplexMatrix.unstacked(lu.solve(block.re().above(block.im())));
  }

  /** Returns Z = 𝒪ᵀ𝒪̂⁻ᵀ and V = 𝒞𝒞̂⁻¹, as the formulas stand. */
  static Projectors projectors(
      StateSpace original, StateSpace reduced, InterpolationSet.Split split) {
    ComplexMatrix left = observability(reduced, split.left()).transpose();
    ComplexMatrix right = controllability(reduced, split.right());
    if (EquilibratedLu.of(left.realForm()).isSingular()
        || EquilibratedLu.of(right.realForm()).isSingular()) {
      throw new UndecidedException(
          "In double precision these points give singular matrices. Spread them out, or use the reference engine.");
    }
    return new Projectors(
        Projectors.divide(observability(original, split.left()).transpose(), left),
        Projectors.divide(controllability(original, split.right()), right));
  }
}
