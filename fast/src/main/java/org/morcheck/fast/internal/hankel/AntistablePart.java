package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Progress;

/**
 * The antistable part Ĥ₋ of a dilation, seen through its stable mirror image Ĥ₋(−s).
 *
 * @param mirrored the balancing of that image
 * @param noise the size of the rounding errors in its Hankel singular values
 */
record AntistablePart(Balancing mirrored, double noise) {
  /** States whose value is within this multiple of the noise are dropped. */
  private static final double CUT = 4;

  /** Balances Ĥ₋, whose values are no more accurate than the given noise. */
  static AntistablePart of(StateSpace antistable, double inheritedNoise) {
    // Its poles are known to be unstable, however near the axis a norm would put them.
    Part whole = SchurSystem.of(antistable.mirrored()).part(pole -> true);
    Balancing balancing = Balancing.of(whole, Progress.NONE);
    return new AntistablePart(balancing, Math.max(inheritedNoise, balancing.roundingLevel()));
  }

  /** Returns the sum of all its Hankel singular values. */
  double valueSum() {
    return Arrays.stream(mirrored.values()).sum();
  }

  /** Returns Ĥ₋ without the states that cancel. */
  StateSpace minimal() {
    return mirrored.truncated(order()).mirrored();
  }

  /** Returns a D₀ with ‖Ĥ₋ − D₀‖∞ ≤ Σσᵢ(Ĥ₋). */
  RealMatrix nearestConstant() {
    StateSpace system = mirrored.part().system();
    int order = order();
    // The constant does not depend on the balanced A, which is therefore not formed.
    StateSpace ports =
        system.with(
            RealMatrix.zeros(order, order),
            mirrored.squareRoot().inputs(system.b(), order),
            mirrored.squareRoot().outputs(system.c(), order));
    return new AllPassDecomposition(Balanced.of(ports, mirrored.values()), noise).constant();
  }

  private int order() {
    return mirrored.countAbove(CUT * noise);
  }
}
