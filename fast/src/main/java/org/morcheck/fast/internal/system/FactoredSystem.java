package org.morcheck.fast.internal.system;

import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;

/**
 * A system beside the Schur form of its A. The form errs by ε‖A‖, which is much for the slow poles
 * of a stiff system; so it only guides, and results are formed from the system's own matrices.
 */
public record FactoredSystem(StateSpace data, RealMatrix t, RealMatrix z) {
  private static final int MAX_REFINEMENTS = 4;

  /** A step squares the relative error, so nothing is left after a correction this small. */
  private static final double CONVERGED = 1e-8;

  /** Returns H at a point, which may be infinite but may not be a pole, in O(n²) for each input. */
  public ComplexMatrix valueAt(Complex point) {
    ComplexMatrix value = ComplexMatrix.of(data.d());
    return Double.isFinite(point.abs())
        ? value.plus(ComplexMatrix.of(data.c()).times(solve(point, data.b())))
        : value;
  }

  /** Returns (WᵀAV, WᵀB, CV, D), for bases in the states of the Schur form. */
  public StateSpace project(Bases inner) {
    return data.project(new Bases(z.times(inner.left()), z.times(inner.right())));
  }

  /**
   * Returns the projection of H(s₀ + 1/w), a system in w, for s₀ = 0, or 1 in discrete time. Its A
   * is −(s₀I − A)⁻¹.
   */
  public StateSpace projectReciprocal(Bases inner) {
    RealMatrix left = z.times(inner.left());
    int order = left.columns();
    double point = data.isDiscrete() ? 1 : 0;
    RealMatrix solved = solve(Complex.of(point), z.times(inner.right()).beside(data.b())).re();
    RealMatrix states = solved.columnRange(0, order);
    RealMatrix steady = solved.columnRange(order, solved.columns());
    return data.with(
            left.transposeTimes(states).times(-1),
            left.transposeTimes(steady),
            data.c().times(states).times(-1))
        .withD(data.d().plus(data.c().times(steady)));
  }

  /** Returns (sI − A)⁻¹B by iterative refinement, which is stable entry by entry (Skeel, 1980). */
  private ComplexMatrix solve(Complex point, RealMatrix b) {
    ComplexMatrix x = solveRoughly(point, ComplexMatrix.of(b));
    double previous = x.norm();
    for (int step = 0; step < MAX_REFINEMENTS && previous > CONVERGED * x.norm(); step++) {
      ComplexMatrix residual = ComplexMatrix.of(data.a()).times(x).minus(x.times(point));
      residual.re().addScaled(1, b);
      ComplexMatrix correction = solveRoughly(point, residual);
      if (!(correction.norm() < previous / 2)) {
        break;
      }
      previous = correction.norm();
      x = x.plus(correction);
    }
    return x;
  }

  private ComplexMatrix solveRoughly(Complex point, ComplexMatrix b) {
    return ComplexMatrix.of(z)
        .times(QuasiTriangular.solveShifted(t, point, ComplexMatrix.of(z).transposeTimes(b), 0));
  }
}
