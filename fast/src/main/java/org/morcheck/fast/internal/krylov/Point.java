package org.morcheck.fast.internal.krylov;

import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;

/** An expansion point in double. At infinity the value is not used. */
record Point(Complex value, boolean infinite) {
  static final Point INFINITY = new Point(Complex.ZERO, true);

  static Point of(Complex value) {
    return new Point(value, false);
  }

  static Point of(Scalar exact) {
    if (exact.isInfinite()) {
      return INFINITY;
    }
    Complex value = Complex.of(exact);
    if (!Double.isFinite(value.abs())) {
      throw new BadInputException(
          "The point "
              + exact.toString(6)
              + " is beyond the range of double. Use inf, or --engine reference.");
    }
    return of(value);
  }

  Scalar toScalar() {
    return infinite ? Scalar.INFINITY : value.toScalar();
  }

  /** Returns K, which is s₀E − A, or E at infinity. */
  ComplexMatrix combine(ComplexMatrix e, ComplexMatrix a) {
    return infinite ? e : e.times(value).minus(a);
  }

  /** Returns a real point of like size in place of a complex one, if real arithmetic is wanted. */
  Point nearbyReal(boolean wanted) {
    return wanted && value.im() != 0 ? of(Complex.of(Math.PI / 3 * value.abs())) : this;
  }

  /** Returns −λ̄ or 1/λ̄. */
  static Point mirrorOf(Complex pole, TimeDomain domain) {
    if (domain == TimeDomain.CONTINUOUS) {
      return of(pole.conjugate().negate());
    }
    return pole.abs() == 0 ? INFINITY : of(Complex.ONE.over(pole.conjugate()));
  }
}
