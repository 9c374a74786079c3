package org.morcheck.reference.spi.number;

import org.morcheck.model.Scalar;

/**
 * A complex number, accurate to a few units in the last place of its modulus in each operation.
 * Real operands give exactly real results, at nearly the cost of real arithmetic.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(Real real, Real imaginary) {
  /** Zero, which takes the precision of the other operand. */
  public static final Complex ZERO = of(Real.ZERO);

  /** One, which takes the precision of the other operand. */
  public static final Complex ONE = of(Real.ONE);

  /** The imaginary unit, which takes the precision of the other operand. */
  public static final Complex I = new Complex(Real.ZERO, Real.ONE);

  /** Returns a real number. */
  public static Complex of(Real real) {
    return new Complex(real, Real.ZERO);
  }

  /** Returns a finite scalar, rounded. */
  public static Complex of(Scalar value, int bits) {
    return new Complex(
        Real.of(value.real(), bits), value.isReal() ? Real.ZERO : Real.of(value.imaginary(), bits));
  }

  /** Returns a pair of doubles, which is exact from 53 bits on. */
  public static Complex of(double real, double imaginary, int bits) {
    return new Complex(Real.of(real, bits), imaginary == 0 ? Real.ZERO : Real.of(imaginary, bits));
  }

  /** Returns the precision. */
  public int bits() {
    return Math.max(real.bits(), imaginary.bits());
  }

  /** Returns this value at another precision, rounded if that is lower. */
  public Complex withBits(int bits) {
    if (real.bits() == bits && (imaginary.bits() == bits || (isReal() && imaginary.bits() == 0))) {
      return this;
    }
    return new Complex(real.withBits(bits), isReal() ? Real.ZERO : imaginary.withBits(bits));
  }

  /** Returns whether the imaginary part is exactly zero. */
  public boolean isReal() {
    return imaginary.isZero();
  }

  /** Returns whether this is exactly zero. */
  public boolean isZero() {
    return real.isZero() && imaginary.isZero();
  }

  /** Returns the negative. */
  public Complex negate() {
    return new Complex(real.negate(), imaginary.negate());
  }

  /** Returns the complex conjugate. */
  public Complex conjugate() {
    return isReal() ? this : new Complex(real, imaginary.negate());
  }

  /** Returns the sum. */
  public Complex add(Complex other) {
    return new Complex(real.add(other.real), imaginary.add(other.imaginary));
  }

  /** Returns the difference. */
  public Complex subtract(Complex other) {
    return new Complex(real.subtract(other.real), imaginary.subtract(other.imaginary));
  }

  /** Returns the product. */
  public Complex multiply(Complex other) {
    return new ComplexSum(Math.max(bits(), other.bits())).addProduct(this, other).round();
  }

  /** Returns z + ab, rounded once. */
  public Complex addProduct(Complex a, Complex b) {
    int bits = Math.max(bits(), Math.max(a.bits(), b.bits()));
    if (a.isZero() || b.isZero()) {
      return withBits(bits);
    }
    return new ComplexSum(bits).add(this).addProduct(a, b).round();
  }

  /** Returns the product with a real number. */
  public Complex multiply(Real factor) {
    return multiply(of(factor));
  }

  /** Returns z · 2^power, exactly. */
  public Complex timesPowerOfTwo(int power) {
    if (power == 0 || isZero()) {
      return this;
    }
    return new Complex(real.timesPowerOfTwo(power), imaginary.timesPowerOfTwo(power));
  }

  /** Returns the quotient; throws ArithmeticException if the divisor is zero. */
  public Complex divide(Complex divisor) {
    int bits = Math.max(bits(), divisor.bits());
    if (divisor.isReal()) {
      return divide(divisor.real.withBits(bits));
    }
    return multiply(divisor.conjugate()).divide(divisor.withBits(bits).absSquared());
  }

  /** Returns the quotient by a real number. */
  public Complex divide(Real divisor) {
    if (isReal()) {
      return of(real.withBits(bits()).divide(divisor));
    }
    int bits = Math.max(bits(), divisor.bits());
    Complex reciprocal = of(divisor.withBits(bits + Byte.SIZE).reciprocal());
    return new ComplexSum(bits).addProduct(this, reciprocal).round();
  }

  /** Returns 1/z. */
  public Complex reciprocal() {
    return isReal() ? of(real.withBits(bits()).reciprocal()) : conjugate().divide(absSquared());
  }

  /** Returns |z|². */
  public Real absSquared() {
    return new RealSum(bits()).addProduct(real, real).addProduct(imaginary, imaginary).round();
  }

  /** Returns |z|. */
  public Real abs() {
    return isReal() ? real.abs().withBits(bits()) : absSquared().sqrt();
  }

  /** Returns z/|z|, or one if z is zero. */
  public Complex phase() {
    if (isReal()) {
      return (real.signum() < 0 ? ONE.negate() : ONE).withBits(bits());
    }
    return divide(abs());
  }

  /** Returns log₂|z| to double accuracy; −∞ for zero. It is a cheap way to compare sizes. */
  public double log2() {
    if (isReal()) {
      return real.log2();
    }
    int exponent = exponent();
    double x = real.scaledDouble(-exponent);
    double y = imaginary.scaledDouble(-exponent);
    return exponent + Math.log(x * x + y * y) / Math.log(4);
  }

  /** Returns the {@link Real#exponent} of the larger part of a non-zero number. */
  public int exponent() {
    if (real.isZero() || imaginary.isZero()) {
      return real.isZero() ? imaginary.exponent() : real.exponent();
    }
    return Math.max(real.exponent(), imaginary.exponent());
  }

  /** Returns the square root with a non-negative real part. */
  public Complex sqrt() {
    if (isZero()) {
      return this;
    }
    Real larger = abs().add(real.abs()).timesPowerOfTwo(-1).sqrt();
    Real smaller = imaginary.abs().divide(larger).timesPowerOfTwo(-1);
    Complex root = real.signum() >= 0 ? new Complex(larger, smaller) : new Complex(smaller, larger);
    return imaginary.signum() < 0 ? root.conjugate() : root;
  }

  /** Returns the exact value. */
  public Scalar toScalar() {
    return new Scalar(real.toRational(), imaginary.toRational());
  }

  /** Returns the value with each part rounded to so many significant decimal digits. */
  public Scalar toDecimal(int digits) {
    return new Scalar(real.toDecimal(digits), imaginary.toDecimal(digits));
  }

  @Override
  public String toString() {
    return isReal()
        ? real.toString()
        : real + (imaginary.signum() > 0 ? "+" : "") + imaginary + "i";
  }
}
