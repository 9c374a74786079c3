package org.morcheck.reference.internal.krylov;

import java.util.Comparator;
import java.util.List;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/** The stable region: the left half plane, or in discrete time the unit disk. */
public record Region(boolean discrete, Working working) {
  /** Returns −1 inside, 0 on the boundary and 1 outside. */
  public int side(Complex pole) {
    Real excess = discrete ? pole.abs().subtract(Real.ONE) : pole.real();
    return working.isNegligible(excess.abs(), discrete ? working.real(1) : pole.abs())
        ? 0
        : excess.signum();
  }

  List<Complex> unstable(List<Complex> poles) {
    return poles.stream()
        .filter(pole -> side(pole) >= 0)
        .sorted(
            Comparator.comparing((Complex pole) -> pole.real().toDecimal(working.digits()))
                .thenComparing(Complex::imaginary))
        .toList();
  }

  /** Returns −λ̄, or 1/λ̄. */
  public Scalar mirror(Complex pole) {
    if (discrete) {
      return pole.isZero() ? Scalar.INFINITY : pole.conjugate().reciprocal().toScalar();
    }
    return pole.conjugate().negate().toScalar();
  }
}
