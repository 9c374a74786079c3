package org.morcheck.fast.internal.balancing;

import java.util.function.Function;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Repairs a balanced truncation that cuts between two close values, in continuous time. It can have
 * a pole as slow as the square of their gap, which WᵀAV gets only to ε‖A‖. The Lyapunov equations
 * give it from B and C, with no cancellation: (aᵢⱼ + aⱼᵢ)(σᵢ + σⱼ) = −(BBᵀ + CᵀC)ᵢⱼ.
 *
 * @param order the number of balanced states that are kept
 * @param reciprocal whether the system that is cut is the one in w = 1/(s − s₀). In discrete time
 *     that is a continuous one, with A shifted by a half
 */
record NearlyRepeatedValues(Balancing balancing, int order, boolean reciprocal) {
  /** Values within this share of the first dropped one are close to it. */
  private static final double CLOSE = 0.25;

  /** A state whose row of B is under this share of its neighbour's is barely reachable. */
  private static final double FAINT = 0.1;

  /**
   * Returns the bases of the kept states. The SVD mixes the last of them with the first dropped
   * one, by an angle of ε over their gap, and that swamps a barely reachable state. Its row of B
   * and its column of C have equal lengths only at the right angle.
   *
   * @param projection gives the balanced system that the bases are for
   */
  Bases bases(Function<Bases, StateSpace> projection) {
    if (firstClose() == order) {
      return balancing.bases(order);
    }
    Bases wider = balancing.bases(order + 1);
    StateSpace system = projection.apply(wider);
    RealMatrix b = system.b().rowRange(order - 1, order + 1);
    RealMatrix c = system.c().columnRange(order - 1, order + 1);
    RealMatrix imbalance = b.timesTranspose(b).minus(c.transposeTimes(c));
    double angle = -imbalance.get(0, 0) / (2 * imbalance.get(0, 1));
    double[] values = balancing.values();
    HankelValueErrors errors = balancing.errors();
    double mixing = (errors.floor() + errors.largestError()) / (values[order - 1] - values[order]);
    boolean turns =
        b.rowRange(0, 1).norm() < FAINT * b.rowRange(1, 2).norm()
            && Math.abs(angle) < Math.min(FAINT, mixing);
    RealMatrix leading = RealMatrix.identity(order + 1).columnRange(0, order);
    if (turns) {
      leading.set(order - 1, order - 1, Math.sqrt(1 - angle * angle));
      leading.set(order, order - 1, angle);
    }
    return new Bases(wider.left().times(leading), wider.right().times(leading));
  }

  /** Returns the first kept state that is close to the cut; the order itself if none is. */
  private int firstClose() {
    return (balancing.part().system().isDiscrete() && !reciprocal)
            || order >= balancing.minimalOrder()
        ? order
        : Math.min(order, balancing.countAbove((1 + CLOSE) * balancing.values()[order]));
  }

  /** Returns the truncation with the symmetric part of A rewritten, among the close values. */
  StateSpace repair(StateSpace truncation) {
    double[] values = balancing.values();
    int first = firstClose();
    if (first == order) {
      return truncation;
    }
    RealMatrix b = truncation.b().rowRange(first, order);
    RealMatrix c = truncation.c().columnRange(first, order);
    RealMatrix controllability = b.timesTranspose(b);
    RealMatrix observability = c.transposeTimes(c);
    RealMatrix a = truncation.a().copy();
    RealMatrix close = a.block(first, first, order - first, order - first);
    RealMatrix skew = close.minus(close.transpose());
    close.assign(
        RealMatrix.of(
            close.rows(),
            close.columns(),
            (i, j) -> {
              // On the diagonal both terms are equal, and their geometric mean keeps σᵢ exactly.
              double sum =
                  i == j
                      ? 2
                          * Math.sqrt(controllability.get(i, i))
                          * Math.sqrt(observability.get(i, i))
                      : controllability.get(i, j) + observability.get(i, j);
              return (skew.get(i, j) - sum / (values[first + i] + values[first + j])) / 2;
            }));
    close.addToDiagonal(truncation.isDiscrete() ? -0.5 : 0);
    return truncation.with(a, truncation.b(), truncation.c());
  }
}
