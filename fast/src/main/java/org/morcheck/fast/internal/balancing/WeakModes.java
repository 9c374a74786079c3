package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;

/**
 * The unstable modes of a pair (F, B) that the inputs barely reach. Stabilising one that they reach
 * by a share t costs 1/t² times the usual energy, which swamps the rest of a Riccati solution
 * unless the mode has a state of its own, in units of t. Any zero beyond the boundary makes such a
 * mode in a wide plant of high gain; the one at z = ∞ is enough.
 *
 * @param z an orthogonal basis that ends in those states
 * @param units powers of two, one for each of them
 */
record WeakModes(RealMatrix z, List<Double> units) {
  private static final double WEAK = 0x1p-8;

  /** Finds them from the gramian of the mirrored unstable modes, in about 20n³ operations. */
  static Optional<WeakModes> of(RealMatrix f, RealMatrix b) {
    int n = f.rows();
    Schur form = Schur.of(f);
    List<Complex> poles = form.eigenvalues();
    // A pole next to the axis costs next to nothing.
    double clear = Math.sqrt(Roundoff.EPSILON) * f.norm();
    int first;
    try {
      first = form.moveToFront(k -> poles.get(k).re() <= clear);
    } catch (NoAnswerException inseparable) {
      return Optional.empty();
    }
    int count = n - first;
    if (count == 0 || b.maxAbs() == 0) {
      return Optional.empty();
    }
    RealMatrix unstable = form.z().columnRange(first, n);
    Svd reach =
        Svd.of(
            FamilyMember.controllability(
                new StateSpace(
                    form.t().block(first, first, count, count).times(-1),
                    unstable.transposeTimes(b),
                    RealMatrix.zeros(0, count),
                    RealMatrix.zeros(0, b.columns()),
                    Rational.ZERO)));
    double full = b.norm() / Math.sqrt(2 * poles.stream().mapToDouble(Complex::re).max().orElse(1));
    List<Double> units =
        Arrays.stream(reach.values())
            .map(value -> Math.max(value / full, Roundoff.EPSILON))
            .filter(share -> share < WEAK)
            .mapToObj(share -> 1 / Roundoff.normalizer(share))
            .toList();
    return units.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new WeakModes(
                form.z().columnRange(0, first).beside(unstable.times(reach.u(count))), units));
  }
}
