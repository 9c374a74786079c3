package org.morcheck.properties.internal.krylov;

import org.morcheck.model.NoAnswerException;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balance;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Multiplies a model from the left by the all-pass factor F whose zeros are its unstable poles,
 * with F(∞) positive definite. The zeros cancel those poles, which leaves the output injection (A −
 * LC, B − LD, WC, WD). With the unstable part (Λ, Y), Q solves Λ*Q + QΛ = Y*Y, L = Q⁻¹Y* and W = I.
 * In discrete time Λ*QΛ − Q = Y*Y, S = I + YQ⁻¹Y*, L = ΛQ⁻¹Y*S⁻¹ and W = S^−½.
 */
final class AllPassFactor {
  private AllPassFactor() {}

  /** Returns F·H, accepted on its stability and its gain. */
  static ModalForm stabilize(ModalForm model, RoundingErrors errors) {
    if (model.unstablePoles().isEmpty()) {
      return model;
    }
    Standard standard = model.standard();
    StateSpace unstable = model.part(model.unstablePoles()).system();
    if (model.unstablePoles().stream()
        .anyMatch(
            pole ->
                standard.isZero(
                    Size.of(model.boundary().depth(pole)), Size.of(model.system().a())))) {
      throw new NoAnswerException(
          "A pole on the boundary cannot be reflected. Leave out --stabilize.");
    }
    BigMatrix y = unstable.c();
    BigMatrix gain =
        Lu.of(Balance.gramian(unstable.a().adjoint(), y.adjoint(), unstable.isDiscrete()).negate())
            .solve(y.adjoint());
    BigMatrix w = BigMatrix.identity(y.rows(), y.bits());
    if (unstable.isDiscrete()) {
      Svd s = Svd.of(w.add(y.multiply(gain)));
      BigMatrix u = s.left(y.rows());
      w = u.scaleColumns(s.values().stream().map(Real::inverseSqrt).toList()).multiply(u.adjoint());
      gain = unstable.a().multiply(gain).multiply(w).multiply(w);
    }
    StateSpace all = unstable.add(model.stablePart().system());
    BigMatrix l = gain.above(BigMatrix.zeros(all.states() - gain.rows(), y.rows(), y.bits()));
    ModalForm result =
        ModalForm.stored(
            new StateSpace(
                all.a().subtract(l.multiply(all.c())),
                all.b().subtract(l.multiply(all.d())),
                w.multiply(all.c()),
                w.multiply(all.d()),
                all.sampleTime()),
            errors,
            standard);
    if (errors.isNone()) {
      for (Complex point : Contour.of(result).points()) {
        Real before = model.properValue(point).norm();
        Size terms = model.envelope(point).plus(Size.of(all.d()));
        Standard.require(
            Size.of(before.subtract(result.properValue(point).norm())),
            terms.times(standard.unnoticeable()),
            "reflecting the poles changes the gain");
      }
    }
    return result.withGrowthOf(model);
  }
}
