package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Riccati;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.spi.FamilyMessages;

/**
 * Stochastic balancing (Desai and Pal, 1984; Green, 1988). P is the controllability gramian, and Q
 * the observability gramian of the minimum-phase W with W*W = HH*.
 *
 * <p>The usual Riccati equation for Q holds P and (DDᵀ)⁻¹, and so squares the range of the gains.
 * Here the outputs are scaled to DDᵀ = I, and Y = (Q⁻¹ − P)⁻¹ solves FᵀY + YF − YB⊥B⊥ᵀY + CᵀC = 0,
 * with F = A − BDᵀC and B⊥ = B(I − DᵀD). For a square H that Hamiltonian is block triangular. An
 * unstable zero makes Y = VU⁻¹ infinite, so it is never formed: W has the outputs (CU − DBᵀV)(U +
 * PV)⁻¹.
 */
public final class Stochastic implements FamilyMember {
  /** Rows of length 1 that are this close to dependent leave D no digits. */
  private static final double DEPENDENT = 16 * Roundoff.EPSILON;

  /** The largest relative miss between the Q of the subspace and that of W's outputs. */
  private static final double LARGEST_MISS = 1e-6;

  private final LinearSystem original;

  private Stochastic(LinearSystem original) {
    this.original = original;
  }

  /** Reduces the stable part, in O(n³) operations, and keeps the rest. */
  public static Reduction reduce(
      LinearSystem system, StochasticTruncation request, Progress progress) {
    if (system.outputs() > system.inputs()) {
      throw FamilyMessages.rankDeficient(system);
    }
    return FamilyReduction.reduce(
        SplitSystem.of(system, request.margin(), progress),
        new Stochastic(system),
        request.target(),
        progress);
  }

  @Override
  public Gramians gramians(StateSpace given) {
    int n = given.states();
    int outputs = given.d().rows();
    int inputs = given.d().columns();
    requireFullRank(given.d());
    Qr rows = Qr.of(given.d().transpose());
    RealMatrix directions = rows.q(inputs);
    RealMatrix turned = given.b().times(directions);
    RealMatrix b = turned.columnRange(0, outputs);
    RealMatrix unseen = turned.columnRange(outputs, inputs);
    RealMatrix c = EquilibratedLu.of(rows.r()).solveTransposed(given.c());
    StateSpace s =
        given.with(given.a(), turned, c).withD(RealMatrix.identity(inputs).rowRange(0, outputs));
    Riccati equation =
        new Riccati(s.a().minus(b.times(c)), unseen.timesTranspose(unseen), c.transposeTimes(c));
    if (!AxisTest.passes(s, equation, value -> Svd.of(value).values()[2 * outputs - 1])) {
      throw FamilyMessages.zeroOnBoundary();
    }
    RealMatrix r = FamilyMember.controllability(s);
    RealMatrix basis = equation.stableSubspace();
    RealMatrix u = basis.rowRange(0, n);
    RealMatrix v = basis.rowRange(n, 2 * n);
    RealMatrix divisor = u.plus(r.times(r.transposeTimes(v)));
    RealMatrix spectral =
        EquilibratedLu.of(divisor)
            .solveTransposed(c.times(u).minus(b.transposeTimes(v)).transpose())
            .transpose();
    if (!Double.isFinite(spectral.maxAbs())) {
      throw Riccati.unsolved();
    }
    RealMatrix l = FamilyMember.observability(s.with(s.a(), s.b(), spectral));
    // Q(U + PV) = V is the Riccati equation's residual, carried through to the factor that is used.
    RealMatrix reached = l.times(l.transposeTimes(divisor));
    if (reached.minus(v).norm()
        > LARGEST_MISS * (l.norm() * l.norm() * divisor.norm() + v.norm())) {
      throw Riccati.unsolved();
    }
    return new Gramians(new Bases(l, r), Stochastic::bound);
  }

  private void requireFullRank(RealMatrix d) {
    RealMatrix even = d.copy();
    even.scaleRows(
        IntStream.range(0, d.rows())
            .mapToDouble(i -> Roundoff.normalizer(d.rowRange(i, i + 1).maxAbs()))
            .toArray());
    if (Svd.of(even).values()[d.rows() - 1] <= DEPENDENT) {
      throw FamilyMessages.rankDeficient(original);
    }
  }

  /** Returns Π(1 + σ)/(1 − σ) − 1. */
  private static double bound(double[] dropped) {
    return Arrays.stream(dropped).anyMatch(value -> value >= 1)
        ? Double.POSITIVE_INFINITY
        : StrictMath.expm1(
            Arrays.stream(dropped).map(value -> StrictMath.log1p(2 * value / (1 - value))).sum());
  }
}
