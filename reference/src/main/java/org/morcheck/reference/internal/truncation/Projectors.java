package org.morcheck.reference.internal.truncation;

import java.util.stream.DoubleStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/** Z and V at a working precision. Z is transposed, never conjugated. */
record Projectors(BigMatrix z, BigMatrix v) {
  static Projectors of(Projection projection, Working working) {
    return new Projectors(working.matrix(projection.z()), working.matrix(projection.v()));
  }

  static double agreement(Projectors coarse, Projectors fine) {
    return Math.min(Agreement.ofMatrices(coarse.z, fine.z), Agreement.ofMatrices(coarse.v, fine.v));
  }

  Projectors realPart() {
    return new Projectors(z.realPart(), v.realPart());
  }

  /** Returns to how many bits ZᵀV = I, ZᵀAV = Â, ZᵀB = B̂ and CV = Ĉ hold. */
  double identityBits(StateSpace original, StateSpace reduced) {
    StateSpace projected = original.project(z.transpose(), v);
    Real dynamics = reduced.a().isZero() ? original.a().norm() : reduced.a().norm();
    return DoubleStream.of(
            Agreement.ofMatrices(
                z.transpose().multiply(v), BigMatrix.identity(v.columns(), v.bits())),
            Agreement.relativeTo(dynamics, projected.a().subtract(reduced.a()).norm()),
            Agreement.ofMatrices(projected.b(), reduced.b()),
            Agreement.ofMatrices(projected.c(), reduced.c()))
        .min()
        .orElseThrow();
  }

  /** Returns ‖VZᵀ‖₂. */
  Real condition() {
    return v.columns() == 0 ? Real.ZERO : Svd.norm(v.multiply(Qr.of(z).r().transpose()));
  }

  /** Turns projectors between two standard forms into E⁻ᵀZÊᵀ and V, for the systems as given. */
  Projectors withDescriptors(LinearSystem original, LinearSystem reduced) {
    BigMatrix scaled =
        reduced.e().map(e -> z.multiply(BigMatrix.of(e, z.bits()).transpose())).orElse(z);
    return new Projectors(
        original
            .e()
            .map(e -> Lu.of(BigMatrix.of(e, z.bits()).transpose()).solve(scaled))
            .orElse(scaled),
        v);
  }

  /** Returns V beside a basis N of the kernel of ZᵀE, and Z beside the rows of (E[V N])⁻¹ for N. */
  Projectors completed(BigMatrix e) {
    BigMatrix right = v.beside(Qr.of(e.transpose().multiply(z).conjugate()).complement());
    BigMatrix inverse = Lu.of(e.multiply(right)).inverse();
    return new Projectors(z.beside(inverse.rowRange(v.columns(), v.rows()).transpose()), right);
  }

  /** Keeps every working digit, since the identities cancel as many as the condition has. */
  Projection toProjection() {
    int digits = Accuracy.digitsOf(v.bits());
    return new Projection(z.toDecimal(digits), v.toDecimal(digits));
  }
}
