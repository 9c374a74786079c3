package org.morcheck.fast.internal.balancing;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;

/** A balancing method with gramians of its own. {@link FamilyReduction} does all the rest. */
interface FamilyMember {
  /**
   * The factors of P = RRᵀ and Q = LLᵀ.
   *
   * @param factors L and R, in the states of the part, or of its rotated copy
   * @param bound the a-priori bound on the error, given the dropped values
   */
  record Gramians(Bases factors, ToDoubleFunction<double[]> bound, Optional<Rotated> rotated) {
    Gramians(Bases factors, ToDoubleFunction<double[]> bound) {
      this(factors, bound, Optional.empty());
    }
  }

  /** The part in the states Zᵀx, where a member's projection is more accurate. */
  record Rotated(StateSpace system, RealMatrix z) {}

  /** Returns the gramians of a system with a quasi-triangular A. */
  Gramians gramians(StateSpace triangular);

  /** Returns whether a discrete system is reduced as its bilinear image. */
  default boolean needsContinuousTime() {
    return true;
  }

  /** Returns the guarantee that rounding errors have broken in a truncation, as an adjective. */
  default Optional<String> defect(StateSpace reduced) {
    return unstablePoles(reduced) > 0 ? Optional.of("unstable") : Optional.empty();
  }

  /** Returns how many poles a truncation has made unstable, as the method allows. */
  default int lostStability(StateSpace reduced) {
    return 0;
  }

  static int unstablePoles(StateSpace system) {
    return system.domain().unstable(Schur.eigenvaluesOf(system.a())).size();
  }

  /** Returns the factor of the controllability gramian of a quasi-triangular system. */
  static RealMatrix controllability(StateSpace triangular) {
    return GramianFactor.of(triangular).l();
  }

  /** Returns that of its observability gramian. */
  static RealMatrix observability(StateSpace triangular) {
    return controllability(triangular.dual()).upsideDown();
  }
}
