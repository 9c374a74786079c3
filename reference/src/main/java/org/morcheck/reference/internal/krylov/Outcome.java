package org.morcheck.reference.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;

/**
 * The result of one run; see {@link KrylovDetails}.
 *
 * @param bases Z and V, if the model is a projection of the system
 */
record Outcome(
    Model model, Optional<Supplier<Bases>> bases, Diagnostics diagnostics, List<Complex> unstable) {
  private static final int FIGURE_DIGITS = 6;

  record Bases(BigMatrix z, BigMatrix v) {}

  record Diagnostics(
      List<Scalar> points,
      int deflations,
      List<Integer> blocks,
      Real pivot,
      Real loss,
      boolean exact,
      int iterations) {
    Diagnostics withPivot(Real newPivot) {
      return new Diagnostics(points, deflations, blocks, newPivot, loss, exact, iterations);
    }
  }

  static Outcome of(
      Pencil pencil,
      Model model,
      Optional<Supplier<Bases>> bases,
      Diagnostics diagnostics,
      boolean stabilize) {
    Region region = pencil.region();
    List<Complex> unstable = region.unstable(model.poles(pencil.working));
    if (!stabilize || unstable.isEmpty()) {
      return new Outcome(model, bases, diagnostics, unstable);
    }
    Diagnostics inexact =
        new Diagnostics(
            diagnostics.points,
            diagnostics.deflations,
            diagnostics.blocks,
            diagnostics.pivot,
            diagnostics.loss,
            false,
            diagnostics.iterations);
    return new Outcome(
        new AllPassFactor(region).stabilize(model), Optional.empty(), inexact, unstable);
  }

  static Optional<Supplier<Bases>> projectedBy(BigMatrix z, BigMatrix v) {
    return Optional.of(() -> new Bases(z, v));
  }

  /** Returns the largest entry of WᵀV − I. */
  static Real loss(BigMatrix w, BigMatrix v) {
    BigMatrix defect = w.transpose().multiply(v).addToDiagonal(Complex.ONE.negate());
    return Arrays.stream(defect.toArray())
        .flatMap(Arrays::stream)
        .map(Complex::abs)
        .reduce(Real.ZERO, Real::max);
  }

  static double agreement(Outcome coarse, Outcome fine) {
    return Math.min(
        Agreement.ofEquals(
            List.of(
                coarse.diagnostics.deflations, coarse.diagnostics.blocks, coarse.unstable.size()),
            List.of(fine.diagnostics.deflations, fine.diagnostics.blocks, fine.unstable.size())),
        fine.model.agreementWith(coarse.model));
  }

  Reduction toReduction(LinearSystem original, int shownDigits) {

    KrylovDetails details =
        new KrylovDetails(
            diagnostics.points.stream()
                .map(point -> Scalar.parse(point.toString(shownDigits)))
                .toList(),
            diagnostics.deflations,
            diagnostics.blocks,
            diagnostics.pivot.toDecimal(FIGURE_DIGITS),
            diagnostics.loss.toDecimal(FIGURE_DIGITS),
            unstable.stream().map(pole -> pole.toDecimal(shownDigits)).toList(),
            diagnostics.exact,
            diagnostics.iterations);
    LinearSystem rounded = model.toSystem(original.sampleTime());
    boolean sameD = model.d().subtract(BigMatrix.of(original.d(), model.d().bits())).isZero();
    LinearSystem system = sameD ? rounded.withD(original.d()) : rounded;
    return bases
        .map(source -> Reduction.of(system, details, () -> rounded(source.get())))
        .orElseGet(() -> Reduction.of(system, details));
  }

  private Projection rounded(Bases exact) {
    return new Projection(model.written(exact.z), model.written(exact.v));
  }
}
