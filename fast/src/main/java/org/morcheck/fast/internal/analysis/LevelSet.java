package org.morcheck.fast.internal.analysis;

import java.util.Optional;
import org.morcheck.fast.internal.dense.Cholesky;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Triangle;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * The frequencies at which a singular value of H(iω) equals a level γ: the imaginary eigenvalues of
 * a Hamiltonian matrix (Boyd, Balakrishnan and Kabamba, 1989).
 */
final class LevelSet {
  /**
   * Rounding moves eigenvalues off the axis. A wrong guess costs only an evaluation, so be
   * generous.
   */
  private static final double NEAR_AXIS = 1e-3;

  private LevelSet() {}

  /** Returns every crossing of a continuous system, and perhaps more; none if γ ≤ ‖D‖. */
  static double[] crossings(StateSpace system, double level) {
    double root = Math.sqrt(level);
    RealMatrix b = system.b().times(1 / root);
    RealMatrix c = system.c().times(1 / root);
    RealMatrix d = system.d().times(1 / level);
    Optional<RealMatrix> slack =
        Cholesky.upperFactor(d.transposeTimes(d).times(-1).plusIdentity(1));
    if (slack.isEmpty()) {
      return new double[0];
    }
    // With I − DᵀD = RᵀR, F = R⁻ᵀBᵀ and G = R⁻ᵀDᵀC, it is [A + FᵀG, FᵀF; −CᵀC − GᵀG, −(A + FᵀG)ᵀ].
    RealMatrix f = b.transpose();
    RealMatrix g = d.transposeTimes(c);
    Triangle.UPPER.solveTransposed(slack.get(), f);
    Triangle.UPPER.solveTransposed(slack.get(), g);
    RealMatrix closed = system.a().plus(f.transposeTimes(g));
    RealMatrix outputs = c.above(g);
    RealMatrix hamiltonian =
        closed
            .beside(f.transposeTimes(f))
            .above(outputs.transposeTimes(outputs).beside(closed.transpose()).times(-1));
    double noise = Math.sqrt(Roundoff.EPSILON) * hamiltonian.maxAbs();
    return Schur.eigenvaluesOf(hamiltonian).stream()
        .filter(value -> value.im() >= 0 && Math.abs(value.re()) <= NEAR_AXIS * value.im() + noise)
        .mapToDouble(Complex::abs)
        .toArray();
  }
}
