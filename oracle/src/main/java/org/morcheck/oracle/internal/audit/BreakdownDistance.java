package org.morcheck.oracle.internal.audit;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * How far a Krylov model is from not existing. The reference takes the data as exact, so it answers
 * even where only their rounding errors keep the projected pencil from being singular.
 */
public final class BreakdownDistance {
  private static final int BITS = 128;

  /** Double has half of its digits left at this pivot. */
  private static final double CLEAR_PIVOT = 1e-8;

  private BreakdownDistance() {}

  /** Returns whether WᵀKV, on orthonormal bases, is nearly singular at an expansion point. */
  public static boolean isNearBreakdown(LinearSystem system, Reduction exact) {
    return exact.details() instanceof KrylovDetails details
        && exact.order() > 0
        && exact.projection().stream()
            .anyMatch(
                bases ->
                    details.points().stream()
                        .anyMatch(point -> pivot(system, bases, point) < CLEAR_PIVOT));
  }

  private static double pivot(LinearSystem system, Projection bases, Scalar point) {
    BigMatrix v = orthonormal(bases.v());
    BigMatrix ev = BigMatrix.of(Systems.eOf(system), BITS).multiply(v);
    BigMatrix kv =
        point.isInfinite()
            ? ev
            : ev.multiply(Complex.of(point, BITS))
                .subtract(BigMatrix.of(system.a(), BITS).multiply(v));
    BigMatrix cosines = orthonormal(bases.z()).transpose().multiply(Qr.of(kv).q());
    return Svd.of(cosines).values().get(v.columns() - 1).doubleValue();
  }

  private static BigMatrix orthonormal(Matrix basis) {
    return Qr.of(BigMatrix.of(basis, BITS)).q();
  }
}
