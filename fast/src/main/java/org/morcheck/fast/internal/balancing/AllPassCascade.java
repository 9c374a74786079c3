package org.morcheck.fast.internal.balancing;

import java.util.function.Consumer;
import org.morcheck.fast.internal.dense.RealMatrix;

/**
 * An all-pass system (S, β, γ, δ) whose gramians are I, as a series connection of small ones. S is
 * block lower triangular, and is held as that connection, in far less than n² numbers.
 *
 * @param fill writes Sᵀ into a matrix of zeros
 * @param delta empty in continuous time, where it is the identity
 */
public record AllPassCascade(
    Consumer<RealMatrix> fill, RealMatrix beta, RealMatrix gamma, RealMatrix delta) {
  static AllPassCascade of(RealMatrix s, RealMatrix beta, RealMatrix gamma, RealMatrix delta) {
    RealMatrix transposed = s.transpose();
    return new AllPassCascade(target -> target.assign(transposed), beta, gamma, delta);
  }

  /** Returns states that no input reaches. */
  static AllPassCascade idle(int states, int inputs, boolean discrete) {
    return new AllPassCascade(
        target -> {},
        RealMatrix.zeros(states, inputs),
        RealMatrix.zeros(inputs, states),
        RealMatrix.identity(discrete ? inputs : 0));
  }

  AllPassCascade withBeta(RealMatrix newBeta) {
    return new AllPassCascade(fill, newBeta, gamma, delta);
  }

  /** Feeds this system's output into another. */
  AllPassCascade then(AllPassCascade next) {
    int own = beta.rows();
    int added = next.beta.rows();
    Consumer<RealMatrix> both =
        target -> {
          fill.accept(target.block(0, 0, own, own));
          target.block(0, own, own, added).addTimesTranspose(1, gamma.transpose(), next.beta);
          next.fill.accept(target.block(own, own, added, added));
        };
    return delta.rows() == 0
        ? new AllPassCascade(both, beta.above(next.beta), gamma.beside(next.gamma), delta)
        : new AllPassCascade(
            both,
            beta.above(next.beta.times(delta)),
            next.delta.times(gamma).beside(next.gamma),
            next.delta.times(delta));
  }

  /** Forms the quasi-triangular Sᵀ. */
  RealMatrix sTransposed() {
    RealMatrix target = RealMatrix.zeros(beta.rows(), beta.rows());
    fill.accept(target);
    return target;
  }
}
