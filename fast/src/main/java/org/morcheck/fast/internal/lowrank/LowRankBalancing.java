package org.morcheck.fast.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.HankelValues;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.LowRankDetails;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.LowRankErrors;
import org.morcheck.model.spi.LowRankRoute;

/**
 * The square-root method on low-rank gramians (Gugercin and Li, 2005). With LᵀER = UΣVᵀ, the bases
 * LUΣ^−½ and RVΣ^−½ project a large sparse system to an {@link IntermediateModel}. They are never
 * formed unless asked for: LᵀAR is small, and is projected in their place.
 */
public final class LowRankBalancing {
  /** The relative residuals that the iteration first aims at. */
  private static final double RESIDUAL = 1e-14;

  /**
   * A relative residual ρ leaves out blocks of LᵀER of size √ρ‖L‖‖ER‖, which may be far more than
   * √ρσ₁. Their square must be under this share of σ₁².
   */
  private static final double VALUE_ERROR = 1e-12;

  private static final double LEAST_RESIDUAL = 1e-200;

  /** States under this share of σ₁ are rounding noise of the singular value decomposition. */
  private static final double CUT = 1e-14;

  /** Values within this factor of the cut have lost their digits to the states beyond it. */
  private static final double FLOOR = 100;

  /** An intermediate model that errs by more than this share of σ₁ is no use. */
  private static final double WORST_ERROR = 1e-5;

  private static final int TEST_VECTORS = 4;

  private final LyapunovPencil pencil;
  private final AdiIteration adi;

  /** LᵀER. */
  private RealMatrix hankel;

  private Svd svd;

  /** The size of the rounding errors in LᵀER. */
  private double noise;

  /** The product of the Frobenius norms of L and ER. */
  private double terms;

  private LowRankBalancing(LyapunovPencil pencil, Progress progress) {
    this.pencil = pencil;
    adi = new AdiIteration(pencil, progress);
    hankel = RealMatrix.zeros(0, 0);
    svd = Svd.of(hankel);
  }

  /**
   * Compresses a real, stable system whose E is invertible, or semi-explicit of index 1.
   *
   * @throws BadInputException if the system is not of that kind
   * @throws NoAnswerException if the iteration stalls, or rounding errors spoil the result
   */
  public static LowRankRoute.Compression compress(LinearSystem system, Progress progress) {
    DenseLimits.requireReal(system);
    progress.start("low-rank gramians");
    LyapunovPencil pencil = new LyapunovPencil(system);
    RealMatrix steadyGain =
        pencil.output.ports.transposeTimes(
            pencil.steadyState().solve(ComplexMatrix.of(pencil.input.ports), false).re());
    LowRankBalancing balancing = new LowRankBalancing(pencil, progress);
    balancing.converge();
    progress.start("intermediate model");
    return balancing.compression(steadyGain);
  }

  private void converge() {
    for (double limit = RESIDUAL; ; limit /= 10) {
      adi.convergeTo(limit);
      decompose();
      double share = Math.max(svd.norm(), noise) / terms;
      limit = Math.max(LEAST_RESIDUAL, VALUE_ERROR * share * share);
      // Without noise, no state is both reached and seen, and H is constant.
      if (noise == 0 || adi.residual() <= limit) {
        return;
      }
    }
  }

  private void decompose() {
    hankel = between(pencil.input::timesE);
    svd = Svd.of(hankel);
    RealMatrix left = column(adi.left.rowNorms());
    RealMatrix right = pencil.input.timesE(column(adi.right.rowNorms())).abs();
    left.beside(right).requireFinite();
    noise = Roundoff.EPSILON * left.dot(right);
    terms = left.norm() * right.norm();
  }

  private static RealMatrix column(double[] entries) {
    return RealMatrix.wrap(entries.length, 1, entries);
  }

  /** Returns LᵀMR for a sparse M. */
  private RealMatrix between(UnaryOperator<RealMatrix> matrix) {
    RealMatrix product = RealMatrix.zeros(adi.left.columns(), adi.right.columns());
    adi.right.forEachPanel(
        (panel, first) ->
            product
                .columnRange(first, first + panel.columns())
                .assign(adi.left.transposeTimes(matrix.apply(panel))));
    product.requireFinite();
    return product;
  }

  /** States at rounding level can come out unstable, so the cut rises until none does. */
  private LowRankRoute.Compression compression(RealMatrix steadyGain) {
    StateSpace factored =
        new StateSpace(
            between(pencil.input::timesA),
            adi.left.transposeTimes(pencil.input.ports),
            adi.right.transposeTimes(pencil.output.ports).transpose(),
            pencil.feedthrough,
            pencil.sampleTime);
    double[] values = svd.values();
    double worst = Math.max(WORST_ERROR * svd.norm(), FLOOR * noise);
    for (double cut = Math.max(CUT * svd.norm(), noise); cut <= worst; cut *= 4) {
      double level = cut;
      int order = (int) Arrays.stream(values).filter(value -> value > level).count();
      Bases bases = bases(order);
      StateSpace model = factored.project(bases);
      if (Schur.eigenvaluesOf(model.a()).stream().anyMatch(p -> model.domain().margin(p) <= 0)) {
        continue;
      }
      double miss = Svd.of(steadyGainOf(model).minus(steadyGain)).norm();
      double tail = 2 * Arrays.stream(values, order, values.length).sum();
      if (miss <= worst) {
        miss += adi.blur() * svd.norm();
        return new LowRankRoute.Compression(
            describe(model, factored.c(), Math.max(FLOOR * cut, miss), tail + miss + cut),
            small -> lift(bases, small));
      }
    }
    throw LowRankErrors.inaccurate();
  }

  /** Returns UΣ^−½ and VΣ^−½, the first corrected so that they turn LᵀER into I exactly. */
  private Bases bases(int order) {
    double[] weights = Arrays.stream(svd.values(), 0, order).map(s -> 1 / Math.sqrt(s)).toArray();
    RealMatrix u = svd.u(order).copy();
    RealMatrix v = svd.v(order).copy();
    u.scaleColumns(weights);
    v.scaleColumns(weights);
    return new Bases(u.timesTranspose(Lu.of(u.transposeTimes(hankel.times(v))).inverse()), v);
  }

  private static RealMatrix steadyGainOf(StateSpace model) {
    RealMatrix k = model.a().times(-1).plusIdentity(model.isDiscrete() ? 1 : 0);
    return model.c().times(Lu.of(k).solve(model.b()));
  }

  private IntermediateModel describe(StateSpace model, RealMatrix cr, double floor, double error) {
    double direct = pencil.feedthrough.norm();
    return new IntermediateModel(
        model.toSystem(),
        new HankelValues(
            Arrays.stream(svd.values(), 0, model.states()).mapToObj(Rational::of).toList(),
            Rational.of(floor)),
        direct > 0 && !pencil.isDiscrete()
            ? Rational.INFINITY
            : Rational.of(Vectors.hypot(cr.norm(), direct)),
        new LowRankDetails(
            adi.shifts(),
            List.of(adi.right.columns(), adi.left.columns()),
            List.of(
                measuredResidual(adi.right, pencil.input, pencil.output),
                measuredResidual(adi.left, pencil.output, pencil.input)),
            model.states(),
            Rational.of(error)));
  }

  /** The recurrence's own residual falls for ever; this one shows the rounding errors too. */
  private static Rational measuredResidual(
      ThinFactor z, LyapunovPencil.Side side, LyapunovPencil.Side other) {
    RealMatrix x = side.random(TEST_VECTORS, 2);
    RealMatrix w = side.source();
    RealMatrix constant = w.times(w.transposeTimes(x));
    RealMatrix sum =
        constant
            .plus(side.timesF(z.times(z.transposeTimes(other.wholeG(x)))))
            .plus(side.timesG(z.times(z.transposeTimes(other.wholeF(x)))));
    return Rational.of(constant.norm() == 0 ? 0 : sum.norm() / constant.norm());
  }

  private Projection lift(Bases bases, Projection small) {
    RealMatrix z = adi.left.times(bases.left().times(RealMatrix.of(small.z())));
    RealMatrix v = adi.right.times(bases.right().times(RealMatrix.of(small.v())));
    z.scaleRows(pencil.units.equations());
    v.scaleRows(pencil.units.states());
    return new Projection(z.toMatrix(), v.toMatrix());
  }
}
