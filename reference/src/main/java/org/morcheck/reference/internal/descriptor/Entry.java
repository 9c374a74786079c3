package org.morcheck.reference.internal.descriptor;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.spi.Modular;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * A number in an elimination, known in three ways. Its value has the working precision. Its
 * residues modulo a prime tell whether it is exactly zero. Its drift tells whether it is only the
 * rounding errors of data that are doubles.
 *
 * <p>The drift is the relative derivative as each datum x moves to x(1 + t·exp(iθ)), with a random
 * θ of its own. That probes two directions at once, and does not depend on units.
 */
record Entry(Complex value, long realResidue, long imaginaryResidue, Rough drift) {
  static final Entry ZERO = new Entry(Complex.ZERO, 0, 0, new Rough(0, 0));
  static final Entry ONE = new Entry(Complex.ONE, Modular.ONE, 0, ZERO.drift);

  /** A number that 64 rounding errors in the data would move by its own size is noise. */
  private static final double NOISE_DRIFT = 0x1p47;

  /** A complex number in double. */
  record Rough(double x, double y) {
    static Rough of(Complex value, int exponent) {
      return new Rough(
          value.real().scaledDouble(-exponent), value.imaginary().scaledDouble(-exponent));
    }

    Rough plus(Rough other) {
      return new Rough(x + other.x, y + other.y);
    }

    Rough times(Rough other) {
      return new Rough(x * other.x - y * other.y, x * other.y + y * other.x);
    }

    Rough reciprocal() {
      return new Rough(x / (x * x + y * y), -y / (x * x + y * y));
    }
  }

  /** Returns a datum; {@code rounded} says whether it may hold a rounding error. */
  static Entry of(Scalar datum, boolean rounded, int bits, SplittableRandom random) {
    if (datum.isZero()) {
      return ZERO;
    }
    double angle = random.nextDouble(2 * Math.PI);
    return new Entry(
        Complex.of(datum, bits),
        Modular.of(datum.real()),
        Modular.of(datum.imaginary()),
        rounded ? new Rough(StrictMath.cos(angle), StrictMath.sin(angle)) : ZERO.drift);
  }

  boolean isZero() {
    return realResidue == 0 && imaginaryResidue == 0;
  }

  /** Returns whether this is neither zero nor the noise of the data. */
  boolean isSignificant() {
    return !isZero() && Math.hypot(drift.x, drift.y) < NOISE_DRIFT;
  }

  /** Returns how far this moves under relative errors of 1 in the data, to first order. */
  Complex sensitivity() {
    double size = Math.min(Math.hypot(drift.x, drift.y), Double.MAX_VALUE);
    return Complex.of(value.abs().multiply(Real.of(size, Double.SIZE)));
  }

  /** Returns a number with the same residues. */
  Scalar lifted() {
    return new Scalar(
        Rational.of(Modular.lift(realResidue), 1), Rational.of(Modular.lift(imaginaryResidue), 1));
  }

  Entry negate() {
    return new Entry(
        value.negate(),
        Modular.subtract(0, realResidue),
        Modular.subtract(0, imaginaryResidue),
        drift);
  }

  Entry reciprocal() {
    long scale =
        Modular.inverse(
            Modular.add(
                Modular.multiply(realResidue, realResidue),
                Modular.multiply(imaginaryResidue, imaginaryResidue)));
    return new Entry(
        value.reciprocal(),
        Modular.multiply(realResidue, scale),
        Modular.subtract(0, Modular.multiply(imaginaryResidue, scale)),
        new Rough(-drift.x, -drift.y));
  }

  Entry times(Entry other) {
    return ZERO.plusProduct(this, other);
  }

  /** Returns this + ab. */
  Entry plusProduct(Entry a, Entry b) {
    if (a.isZero() || b.isZero()) {
      return this;
    }
    long real =
        Modular.add(
            realResidue,
            Modular.subtract(
                Modular.multiply(a.realResidue, b.realResidue),
                Modular.multiply(a.imaginaryResidue, b.imaginaryResidue)));
    long imaginary =
        Modular.add(
            imaginaryResidue,
            Modular.add(
                Modular.multiply(a.realResidue, b.imaginaryResidue),
                Modular.multiply(a.imaginaryResidue, b.realResidue)));
    if (real == 0 && imaginary == 0) {
      return ZERO;
    }
    Complex product = a.value.multiply(b.value);
    Complex sum = value.add(product);
    if (sum.isZero()) {
      throw new PrecisionTooLowException(
          "an entry cancels while the algebraic states are eliminated");
    }
    int exponent = sum.exponent();
    Rough moved =
        weighted(drift, value, exponent).plus(weighted(a.drift.plus(b.drift), product, exponent));
    return new Entry(sum, real, imaginary, moved.times(Rough.of(sum, exponent).reciprocal()));
  }

  /** An exact term does not drift, however large it is beside the sum. */
  private static Rough weighted(Rough drift, Complex term, int exponent) {
    return drift.x == 0 && drift.y == 0 ? drift : drift.times(Rough.of(term, exponent));
  }

  static Entry[] zeros(int length) {
    Entry[] zeros = new Entry[length];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  /** y ← y + factor · x. */
  static void addMultiple(Entry[] y, Entry factor, Entry[] x) {
    for (int j = 0; !factor.isZero() && j < y.length; j++) {
      y[j] = y[j].plusProduct(factor, x[j]);
    }
  }
}
