package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.Scalar;

/** A complex number in double. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public static Complex of(double real) {
    return new Complex(real, 0);
  }

  /** Rounds each part of an exact number. */
  public static Complex of(Scalar exact) {
    return new Complex(exact.real().doubleValue(), exact.imaginary().doubleValue());
  }

  public Scalar toScalar() {
    return Scalar.of(re, im);
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Divides without squaring the divisor, which could overflow (Smith, 1962). */
  public Complex over(Complex divisor) {
    boolean mostlyReal = Math.abs(divisor.re) >= Math.abs(divisor.im);
    double ratio = mostlyReal ? divisor.im / divisor.re : divisor.re / divisor.im;
    double size = mostlyReal ? divisor.re + divisor.im * ratio : divisor.im + divisor.re * ratio;
    return new Complex(
        (mostlyReal ? re + im * ratio : re * ratio + im) / size,
        (mostlyReal ? im - re * ratio : im * ratio - re) / size);
  }

  public Complex negate() {
    return new Complex(-re, -im);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double abs() {
    return Vectors.hypot(re, im);
  }

  /** Returns the number of modulus 1 in the same direction; 1 for zero. */
  public Complex phase() {
    Rotation direction = Rotation.zeroing(re, im);
    return new Complex(direction.c(), direction.s());
  }
}
