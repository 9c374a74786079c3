package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.AccurateSum;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Riccati;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.dense.Sylvester;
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
 * <p>The outputs are scaled to DDᵀ = I. With G = PCᵀ + BDᵀ, W has the outputs K = GᵀQ − C, for the
 * least Q with AᵀQ + QA + KᵀK = 0. Q is factored as that Lyapunov gramian, so small values keep
 * their digits.
 */
public final class Stochastic implements FamilyMember {
  /** Rows of length 1 that are this close to dependent leave D no digits. */
  private static final double DEPENDENT = 16 * Roundoff.EPSILON;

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
    requireFullRank(given.d());
    Qr rows = Qr.of(given.d().transpose());
    RealMatrix c = EquilibratedLu.of(rows.r()).solveTransposed(given.c());
    StateSpace s = given.with(given.a(), given.b(), c).withD(rows.q().transpose());

    List<Complex> zeros = Schur.eigenvaluesOf(s.a().minus(s.b().timesTranspose(s.d()).times(c)));
    if (!AxisTest.passes(s, zeros, value -> Svd.of(value).values()[value.rows() - 1])) {
      throw FamilyMessages.zeroOnBoundary();
    }
    RealMatrix r = FamilyMember.controllability(s);

    RealMatrix gain = Riccati.ofSpectralFactor(s.a(), spectralInputs(s, r), c).solve().gain();
    RealMatrix l = FamilyMember.observability(s.with(s.a(), s.b(), gain));
    return new Gramians(new Bases(l, r), Stochastic::bound);
  }

  /**
   * Returns G = PCᵀ + BDᵀ to more than double. It stands for HH*, so its rounding errors would
   * swamp any gain under √ε of the peak.
   */
  private static AccurateSum spectralInputs(StateSpace s, RealMatrix factor) {
    RealMatrix p = factor.timesTranspose(factor);
    p = p.plus(p.transpose()).times(0.5);
    RealMatrix inputs = s.b().transpose();
    RealMatrix residual =
        new AccurateSum(p.rows(), p.rows())
            .plusTransposeTimes(s.a().transpose(), p)
            .plusOwnTranspose()
            .plusTransposeTimes(inputs, inputs)
            .value();
    // Reversing the columns of the correction makes Aᵀ upper triangular.
    RealMatrix correction = residual.upsideDown().transpose().times(-1);
    Sylvester.solveTriangular(s.a(), QuasiTriangular.flip(s.a()), correction);
    RealMatrix outputs = s.c().transpose();
    return new AccurateSum(p.rows(), outputs.columns())
        .plusTransposeTimes(p, outputs)
        .plusTransposeTimes(inputs, s.d().transpose())
        .plus(correction.times(outputs.upsideDown()));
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
