package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * How a gramian factor L moves, along some directions V, when A and B do. With AL = LS and B = Lβ,
 * the gramian changes by XLᵀ + LXᵀ, where AX + XSᵀ + δA·L + δB·βᵀ = 0; or in discrete time AXSᵀ − X
 * + δA·LSᵀ + δB·βᵀ = 0.
 */
record FactorSensitivity(
    RealMatrix l, RealMatrix sTransposed, RealMatrix beta, RealMatrix directions) {
  static FactorSensitivity of(GramianFactor factor, RealMatrix directions) {
    return new FactorSensitivity(
        factor.l(), factor.normal().sTransposed(), factor.normal().beta(), directions);
  }

  /**
   * Truncates (S, β) to the span of all singular vectors that count, which holds the directions. A
   * change then costs O(n²) for each of them, not O(n³).
   */
  FactorSensitivity truncated(RealMatrix span) {
    Schur form = Schur.of(span.transposeTimes(sTransposed.times(span)));
    RealMatrix basis = span.times(form.z());
    return new FactorSensitivity(
        l.times(basis), form.t(), basis.transposeTimes(beta), basis.transposeTimes(directions));
  }

  /** Returns LV. */
  RealMatrix along() {
    return l.times(directions);
  }

  /** Returns XV. */
  RealMatrix change(StateSpace triangular, RoundingErrors errors) {
    RealMatrix x = errors.a().apply(triangular.isDiscrete() ? l.times(sTransposed) : l);
    x.addTimesTranspose(1, errors.b(), beta);
    GramianFactor.solveCoupling(triangular.isDiscrete(), triangular.a(), sTransposed, x);
    return x.times(directions);
  }
}
