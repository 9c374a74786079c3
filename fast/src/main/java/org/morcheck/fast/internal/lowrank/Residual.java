package org.morcheck.fast.internal.lowrank;

import java.util.function.Consumer;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;

/**
 * The factor W of the residual WWᵀ in the low-rank ADI iteration, in real arithmetic (Benner,
 * Kürschner and Saak, 2013). With V = (F + pG)⁻¹W and γ² = −2 Re p, a real shift adds the columns
 * γV to the gramian's factor, and γ²GV to W. A pair p, p̄ takes one complex solve: with δ = Re p/Im
 * p and U = Re V + δ Im V, it adds the columns √2γ[U, √(δ² + 1) Im V], and 2γ²GU to W.
 */
final class Residual {

  private final LyapunovPencil.Side side;
  private final RealMatrix w;
  private final double initial;

  /** Takes ownership of the first W. */
  Residual(LyapunovPencil.Side side, RealMatrix w) {
    this.side = side;
    this.w = w;
    initial = w.norm();
  }

  RealMatrix factor() {
    return w;
  }

  /** Returns the size of the residual WWᵀ, relative to the first. */
  double relative() {
    double share = initial == 0 ? 0 : w.norm() / initial;
    return share * share;
  }

  /** Takes a shift, and hands on the new columns of the gramian's factor. */
  void advance(LyapunovPencil.Shift shift, Consumer<RealMatrix> columns) {
    for (int use = 0; use < shift.uses(); use++) {
      columns.accept(step(shift));
    }
  }

  private RealMatrix step(LyapunovPencil.Shift shift) {
    Complex p = shift.p();
    ComplexMatrix v = side.solve(shift, w);
    if (p.im() == 0) {
      w.addScaled(-2 * p.re(), side.timesG(v.re()));
      v.re().scale(Math.sqrt(-2 * p.re()));
      return v.re();
    }
    double delta = p.re() / p.im();
    RealMatrix u = v.re().plus(v.im().times(delta));
    w.addScaled(-4 * p.re(), side.timesG(u));
    return u.beside(v.im().times(Math.sqrt(delta * delta + 1))).times(2 * Math.sqrt(-p.re()));
  }
}
