package org.morcheck.fast.internal.analysis;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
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

    RealMatrix b = system.b().times(1 / Math.sqrt(level));
    RealMatrix c = system.c().times(1 / Math.sqrt(level));
    RealMatrix d = system.d().times(1 / level);
    Svd svd = Svd.of(d);
    if (svd.norm() >= 1) {
      return new double[0];
    }
    RealMatrix root = svd.v(d.columns());
    root.scaleColumns(
        Arrays.stream(Arrays.copyOf(svd.values(), d.columns()))
            .map(gain -> 1 / Math.sqrt((1 - gain) * (1 + gain)))
            .toArray());
    // With (I − DᵀD)⁻¹ = RRᵀ, F = RᵀBᵀ and G = RᵀDᵀC, it is [A + FᵀG, FᵀF; −CᵀC − GᵀG, −(A +
    // FᵀG)ᵀ].
    RealMatrix f = b.times(root).transpose();
    RealMatrix g = d.times(root).transposeTimes(c);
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
