package org.morcheck.properties.internal.system;

import java.util.Optional;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** The edge of the stable region. */
public enum Boundary {
  /** The imaginary axis. */
  AXIS,
  /** The unit circle. */
  CIRCLE;

  public static Boundary of(Rational sampleTime) {
    return sampleTime.signum() > 0 ? CIRCLE : AXIS;
  }

  /** Returns how far a point lies on the stable side: −Re s, or 1 − |z|. */
  public Real depth(Complex point) {
    return this == AXIS ? point.real().negate() : Real.ONE.subtract(point.abs());
  }

  public boolean isStable(Complex pole) {
    return depth(pole).signum() > 0;
  }

  /** Returns s = 0, or z = 1. */
  public Complex steadyState(int bits) {
    return Complex.of(this == AXIS ? 0 : 1, 0, bits);
  }

  /** Returns the distance from the steady state. */
  public Size rate(Complex pole) {
    return Size.of(pole.subtract(steadyState(pole.bits())));
  }

  /** Returns the point of the same frequency at another depth. */
  Complex atDepth(Complex point, Real depth) {
    return this == AXIS
        ? new Complex(depth.negate(), point.imaginary())
        : point.phase().multiply(Real.ONE.subtract(depth));
  }

  /** Returns the point itself, or s = (z − 1)/(z + 1); nothing for z = −1. */
  Optional<Complex> inHalfPlane(Complex point) {
    if (this == AXIS) {
      return Optional.of(point);
    }
    Complex divisor = point.add(Complex.ONE);
    return divisor.isZero()
        ? Optional.empty()
        : Optional.of(point.subtract(Complex.ONE).divide(divisor));
  }

  /** Returns iω, or (1 + iω)/(1 − iω). */
  Complex at(Real frequency) {
    return this == AXIS
        ? new Complex(Real.ZERO.withBits(frequency.bits()), frequency)
        : new Complex(Real.ONE, frequency).divide(new Complex(Real.ONE, frequency.negate()));
  }
}
