package org.morcheck.fast.internal.balancing;

import java.util.Optional;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * How a gramian factor L moves, along some singular vectors V, when A and B do. With AL = LS and B
 * = Lβ, the gramian changes by XLᵀ + LXᵀ, where AX + XSᵀ + δA·L + δB·βᵀ = 0; or in discrete time
 * AXSᵀ − X + δA·LSᵀ + δB·βᵀ = 0.
 */
final class FactorSensitivity {
  private final StateSpace system;
  private final RealMatrix l;
  private final RealMatrix sTransposed;
  private final RealMatrix beta;
  private final RealMatrix directions;

  /**
   * Prepares for some directions, which lie in the span of all singular vectors that count. If
   * those are few, (S, β) is truncated to them, and each change costs O(n²) for each, not O(n³).
   */
  FactorSensitivity(StateSpace triangular, RealMatrix directions, Optional<RealMatrix> fewVectors) {
    system = triangular;
    GramianFactor factor = GramianFactor.of(triangular);
    if (fewVectors.isEmpty()) {
      l = factor.l();
      sTransposed = factor.sTransposed();
      beta = factor.beta();
      this.directions = directions;
    } else {
      RealMatrix span = fewVectors.get();
      Schur form = Schur.of(span.transposeTimes(factor.sTransposed().times(span)));
      RealMatrix basis = span.times(form.z());
      l = factor.l().times(basis);
      sTransposed = form.t();
      beta = basis.transposeTimes(factor.beta());
      this.directions = basis.transposeTimes(directions);
    }
  }

  /** Returns XV. */
  RealMatrix change(RoundingErrors errors) {
    RealMatrix x = errors.a().apply(system.isDiscrete() ? l.times(sTransposed) : l);
    x.addTimesTranspose(1, errors.b(), beta);
    GramianFactor.solveCoupling(system.isDiscrete(), system.a(), sTransposed, x);
    return x.times(directions);
  }
}
