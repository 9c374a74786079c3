package org.morcheck.reference.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.LowRankDetails;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.reference.spi.LowRankGramians;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Balanced truncation from low-rank gramians P ≈ RRᵀ and Q ≈ LLᵀ, to all the states whose values
 * matter at N digits. With LᵀER = UΣVᵀ, the model is
 *
 * <pre>(W·LᵀAR·T, W·LᵀB̂, ĈR·T, D̂),  T = VΣ^−½,  W = Σ^−½Uᵀ.</pre>
 *
 * <p>Values and model are right to about σ₁·10⁻ᴺ. A second run would double a long computation, so
 * one is accepted if it has bits to spare beyond what stiffness and cancellation cost, if its model
 * is stable, and if that has the steady-state gain of a direct solve.
 */
public final class LowRankBalancing {
  private static final int GUARD_BITS = 76;
  private static final int DOUBLINGS = 3;

  /** The model keeps the values down to so many bits under the floor. */
  private static final int CUT_BITS = 7;

  /** The random residual falls at least to 2 to this power, and to the root of the accuracy. */
  private static final int PROBE_LIMIT = -20;

  private final SparseModel model;
  private final Working working;
  private final Adi adi;

  private LowRankBalancing(LinearSystem system, Working working, Progress progress) {
    this.working = working;
    model = new SparseModel(system, working);
    adi = new Adi(model, progress);
  }

  /**
   * Compresses a real, stable system whose E is invertible, or semi-explicit of index 1.
   *
   * @throws BadInputException if the system is not of that kind
   * @throws NoAnswerException if the iteration stalls
   */
  public static LowRankGramians of(LinearSystem system, int digits, Progress progress) {
    if (!system.isReal()) {
      throw new BadInputException("Low-rank gramians take real models only. Use --gramians dense.");
    }
    String obstacle = "";
    for (int doubling = 0; doubling <= DOUBLINGS; doubling++) {
      try {
        int bits = (Accuracy.bitsOf(digits) + GUARD_BITS) << doubling;
        return new LowRankBalancing(system, new Working(bits, digits), progress).balance();
      } catch (PrecisionTooLowException e) {
        obstacle = String.valueOf(e.getMessage());
      }
    }
    throw new UndecidedException(
        "The reference could not settle the low-rank gramians: %s. Use more --digits, or --gramians dense."
            .formatted(obstacle));
  }

  private LowRankGramians balance() {
    // F⁻¹ is (A − s₀E)⁻¹ at the steady state s₀, in either kind of time.
    BigMatrix state = model.factor(Complex.ZERO.withBits(working.bits())).solve(model.ports(false));
    BigMatrix steadyGain =
        model.feedthrough.subtract(model.ports(true).transpose().multiply(state));
    double accuracy = -working.targetBits() - CUT_BITS;
    double limit = accuracy - CUT_BITS / 2.0;
    while (true) {
      adi.run(Math.min(PROBE_LIMIT, accuracy / 2), limit);
      BigMatrix left = adi.outputs.factor().transpose();
      BigMatrix er = model.timesE(adi.inputs.factor(), false);
      BigMatrix hankel = left.multiplyNormwise(er, working.bits());
      Real terms = left.norm().multiply(er.norm());
      double cancellation =
          terms.isZero() || hankel.isZero() ? 0 : terms.log2() - hankel.norm().log2();
      working.requireSpare(cancellation + stiffness() + CUT_BITS, "the gramians' factors cancel");
      // A residual ρ leaves out blocks of size √ρ‖L‖‖ER‖, whose square over σ₁ moves the values.
      limit = -working.targetBits() - 2 * cancellation;
      if (adi.residual() <= limit) {
        return project(left, hankel, steadyGain);
      }
    }
  }

  /** Returns log₂ of the ratio of the fastest shift to the least damped. */
  private double stiffness() {
    return adi.shifts().stream().mapToDouble(Complex::log2).max().orElse(0)
        - adi.shifts().stream().mapToDouble(p -> p.real().log2()).min().orElse(0);
  }

  private LowRankGramians project(BigMatrix left, BigMatrix hankel, BigMatrix steadyGain) {
    Svd svd = Svd.of(hankel);
    Real largest = svd.values().stream().findFirst().orElse(Real.ZERO);
    Real floor = largest.timesPowerOfTwo(-working.targetBits());
    Real cut = floor.timesPowerOfTwo(-CUT_BITS);
    List<Real> values = svd.values().stream().filter(cut::isLessThan).toList();
    BigMatrix t =
        svd.right(values.size()).scaleColumns(values.stream().map(Real::inverseSqrt).toList());
    BigMatrix image = hankel.multiply(t);
    BigMatrix w = Lu.of(image.transpose().multiply(image)).solve(image.transpose());
    BigMatrix right = adi.inputs.factor();
    BigMatrix cr = model.ports(true).transpose().multiply(right);
    StateSpace small =
        new StateSpace(
                left.multiplyNormwise(model.timesA(right, false), working.bits()),
                left.multiply(model.ports(false)),
                cr,
                model.feedthrough,
                model.system.sampleTime())
            .project(w, t);
    Real tail = svd.values().stream().skip(values.size()).reduce(cut, Real::add).timesPowerOfTwo(1);
    Real miss =
        small.valueAt(small.isDiscrete() ? model.one() : Complex.ZERO).subtract(steadyGain).norm();
    Real rounding =
        steadyGain.norm().timesPowerOfTwo(-working.bits() / 2 - working.targetBits() / 2);
    if (tail.add(floor).add(rounding).multiply(4).isLessThan(miss)
        || Spectrum.eigenvaluesOf(small.a()).stream()
            .anyMatch(p -> small.depthOf(p).signum() <= 0)) {
      throw new PrecisionTooLowException(
          "their model is unstable, or misses the steady-state gain");
    }
    int digits = Accuracy.digitsOf(working.bits());
    int shown = working.digits() + Accuracy.GUARD_DIGITS;
    boolean finite = small.isDiscrete() || model.feedthrough.isZero();
    IntermediateModel intermediate =
        new IntermediateModel(
            small.toSystem(digits),
            new HankelValues(
                values.stream().map(value -> value.toDecimal(shown)).toList(), floor.toDecimal(3)),
            finite ? cr.beside(model.feedthrough).norm().toDecimal(shown) : Rational.INFINITY,
            new LowRankDetails(
                adi.shifts().size(),
                List.of(right.columns(), left.rows()),
                Stream.of(adi.inputs, adi.outputs)
                    .map(run -> run.measuredResidual().toDecimal(3))
                    .toList(),
                values.size(),
                tail.add(miss).toDecimal(3)));
    return new LowRankGramians(
        new LowRankRoute.Compression(
            intermediate,
            bases ->
                new Projection(
                    lifted(left.transpose().multiply(w.transpose()), bases.z(), model.scaling.rows),
                    lifted(right.multiply(t), bases.v(), model.scaling.columns))),
        new LowRankGramians.Factor(
            right, model.direct(false), Arrays.stream(model.scaling.columns).boxed().toList()),
        new LowRankGramians.Factor(
            adi.outputs.factor(),
            model.direct(true),
            Arrays.stream(model.scaling.rows).boxed().toList()),
        adi.probe());
  }

  private Matrix lifted(BigMatrix basis, Matrix small, int[] exponents) {
    return SparseModel.scaled(basis.multiply(working.matrix(small)), exponents)
        .toDecimal(Accuracy.digitsOf(working.bits()));
  }
}
