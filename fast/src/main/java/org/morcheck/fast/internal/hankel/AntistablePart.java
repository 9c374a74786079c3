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
 * @param mirrored a minimal balanced realisation of that image
 * @param valueSum the sum of all its Hankel singular values
 * @param noise the size of their rounding errors
 */
record AntistablePart(Balanced mirrored, double valueSum, double noise) {
  /** States whose value is within this multiple of the noise are dropped. */
  private static final double CUT = 4;

  /** Balances Ĥ₋, whose values are no more accurate than the given noise. */
  static AntistablePart of(StateSpace antistable, double inheritedNoise) {
    // Its poles are known to be unstable, however near the axis a norm would put them.
    Part whole = SchurSystem.of(antistable.mirrored()).part(pole -> true);
    Balancing balancing = Balancing.of(whole, Progress.NONE);
    double noise = Math.max(inheritedNoise, balancing.roundingLevel());
    return new AntistablePart(
        Balanced.of(balancing.truncated(balancing.countAbove(CUT * noise)), balancing.values()),
        Arrays.stream(balancing.values()).sum(),
        noise);
  }

  /** Returns Ĥ₋ without the states that cancel. */
  StateSpace minimal() {
    return mirrored.system().mirrored();
  }

  /** Returns a D₀ with ‖Ĥ₋ − D₀‖∞ ≤ Σσᵢ(Ĥ₋). */
  RealMatrix nearestConstant() {
    return new AllPassDecomposition(mirrored, noise).constant();
  }
}
