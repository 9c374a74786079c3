package org.morcheck.reference.spi.number;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Rational;

/**
 * An immutable binary floating-point number that carries its precision. An operation rounds to
 * nearest at the larger precision of its operands, and errs by less than 0.51 units in the last
 * place. Cancellation does not lower the precision. There is no NaN, overflow or underflow.
 *
 * <p>The limbs of all numbers lie on one grid of powers of 2⁵⁶, so sums need no shifts.
 */
public final class Real implements Comparable<Real> {
  static final int LIMB_BITS = 56;
  static final long LIMB_MASK = (1L << LIMB_BITS) - 1;

  private static final long[] NO_LIMBS = {};
  private static final int LIMB_BYTES = LIMB_BITS / Byte.SIZE;
  private static final int DOUBLE_BITS = 53;
  private static final int SEED_BITS = 50;
  private static final int NEWTON_GUARD_BITS = 16;

  /** Zero, with no precision of its own: it takes that of the other operand. */
  public static final Real ZERO = zero(0);

  /** One, with no precision of its own: it takes that of the other operand. */
  public static final Real ONE = new Real(1, new long[] {1}, 0, 0);

  // The value is sign · Σ limbs[i] · 2^(56·(offset + i)); the first and last limbs are not zero.
  final int sign;
  final long[] limbs;
  final int offset;
  private final int bits;

  Real(int sign, long[] limbs, int offset, int bits) {
    this.sign = sign;
    this.limbs = limbs;
    this.offset = offset;
    this.bits = bits;
  }

  static Real zero(int bits) {
    return new Real(0, NO_LIMBS, 0, bits);
  }

  /** Returns the value of a finite double, which is exact from 53 bits on. */
  public static Real of(double value, int bits) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("not a finite number: " + value);
    }
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - (DOUBLE_BITS - 1);
    long mantissa = (long) Math.scalb(value, -exponent);
    int shift = Math.floorMod(exponent, LIMB_BITS);
    long[] slots = {(mantissa << shift) & LIMB_MASK, mantissa >> (LIMB_BITS - shift), 0};
    return Rounding.round(slots, Math.floorDiv(exponent, LIMB_BITS), bits);
  }

  /** Returns a finite rational, rounded. */
  public static Real of(Rational value, int bits) {
    BigInteger denominator = value.denominator();
    if (denominator.bitCount() == 1) {
      return of(value.numerator(), -denominator.getLowestSetBit(), bits);
    }
    int shift = bits + NEWTON_GUARD_BITS + denominator.bitLength() - value.numerator().bitLength();
    BigInteger numerator = value.numerator().shiftLeft(Math.max(shift, 0));
    return of(numerator.divide(denominator), -Math.max(shift, 0), bits);
  }

  /** Returns mantissa · 2^exponent, rounded. */
  public static Real of(BigInteger mantissa, int exponent, int bits) {
    byte[] bytes = mantissa.abs().shiftLeft(Math.floorMod(exponent, LIMB_BITS)).toByteArray();
    long[] slots = new long[bytes.length / LIMB_BYTES + 2];
    for (int i = 0; i < bytes.length; i++) {
      long digit = bytes[bytes.length - 1 - i] & 0xFFL;
      slots[i / LIMB_BYTES] += mantissa.signum() * (digit << (Byte.SIZE * (i % LIMB_BYTES)));
    }
    return Rounding.round(slots, Math.floorDiv(exponent, LIMB_BITS), bits);
  }

  /** Returns the precision. */
  public int bits() {
    return bits;
  }

  /** Returns this value at another precision, rounded if that is lower. */
  public Real withBits(int newBits) {
    if (newBits == bits) {
      return this;
    }
    if (sign == 0 || exponent() - lowestBit() <= newBits) {
      return new Real(sign, limbs, offset, newBits);
    }
    return Rounding.roundMagnitude(sign, Arrays.copyOf(limbs, limbs.length + 1), offset, newBits);
  }

  /** Returns −1, 0 or 1. */
  public int signum() {
    return sign;
  }

  /** Returns whether this is exactly zero. */
  public boolean isZero() {
    return sign == 0;
  }

  /** Returns the e with 2^(e−1) ≤ |x| &lt; 2^e, of a non-zero number. */
  public int exponent() {
    int top = limbs.length - 1;
    return LIMB_BITS * (offset + top) + Long.SIZE - Long.numberOfLeadingZeros(limbs[top]);
  }

  private int lowestBit() {
    return LIMB_BITS * offset + Long.numberOfTrailingZeros(limbs[0]);
  }

  /** Returns log₂|x| to double accuracy; −∞ for zero. */
  public double log2() {
    return sign == 0
        ? Double.NEGATIVE_INFINITY
        : exponent() + Math.log(Math.abs(scaledDouble(-exponent()))) / Math.log(2);
  }

  /** Returns the negative. */
  public Real negate() {
    return sign == 0 ? this : new Real(-sign, limbs, offset, bits);
  }

  /** Returns the absolute value. */
  public Real abs() {
    return sign < 0 ? negate() : this;
  }

  /** Returns the sum. */
  public Real add(Real other) {
    return addSigned(other, 1);
  }

  /** Returns the difference. */
  public Real subtract(Real other) {
    return addSigned(other, -1);
  }

  private Real addSigned(Real other, int direction) {
    int precision = Math.max(bits, other.bits);
    if (other.sign == 0) {
      return withBits(precision);
    }
    if (sign == 0) {
      return (direction < 0 ? other.negate() : other).withBits(precision);
    }
    return new RealSum(precision).add(this, 1).add(other, direction).round();
  }

  /** Returns the product. */
  public Real multiply(Real other) {
    return new RealSum(Math.max(bits, other.bits)).addProduct(this, other).round();
  }

  /** Returns the product with an integer. */
  public Real multiply(int factor) {
    return new RealSum(bits).addProduct(this, of(factor, Integer.SIZE)).round();
  }

  /** Returns the square. */
  public Real square() {
    return multiply(this);
  }

  /** Returns x · 2^power, exactly. */
  public Real timesPowerOfTwo(int power) {
    if (power == 0 || sign == 0) {
      return this;
    }
    int shift = Math.floorMod(power, LIMB_BITS);
    long[] slots = new long[limbs.length + 1];
    for (int i = 0; i < limbs.length; i++) {
      slots[i] |= (limbs[i] << shift) & LIMB_MASK;
      slots[i + 1] = limbs[i] >>> (LIMB_BITS - shift);
    }
    return Rounding.trim(sign, slots, 0, offset + Math.floorDiv(power, LIMB_BITS), bits);
  }

  /** Returns the quotient; throws ArithmeticException if the divisor is zero. */
  public Real divide(Real divisor) {
    int precision = requirePrecision(Math.max(bits, divisor.bits));
    Real reciprocal = divisor.newtonReciprocal(precision + NEWTON_GUARD_BITS);
    return new RealSum(precision).addProduct(this, reciprocal).round();
  }

  /** Returns the quotient by an integer. */
  public Real divide(int divisor) {
    return divide(of(divisor, Math.max(bits, Integer.SIZE))).withBits(bits);
  }

  /** Returns 1/x. */
  public Real reciprocal() {
    return newtonReciprocal(requirePrecision(bits) + NEWTON_GUARD_BITS).withBits(bits);
  }

  /** Newton's iteration y ← y + y(1 − xy) doubles the correct bits. */
  private Real newtonReciprocal(int target) {
    if (sign == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (target <= SEED_BITS) {
      return of(1 / scaledDouble(-exponent()), DOUBLE_BITS).timesPowerOfTwo(-exponent());
    }
    Real y = newtonReciprocal(target / 2 + 2);
    Real residual = new RealSum(target).add(ONE).subtractProduct(this, y).round();
    return new RealSum(target).add(y).addProduct(y, residual).round();
  }

  /** Returns the square root; throws ArithmeticException if this is negative. */
  public Real sqrt() {
    if (sign < 0) {
      throw new ArithmeticException("square root of a negative number");
    }
    if (sign == 0) {
      return this;
    }
    Real inverseRoot = newtonInverseRoot(requirePrecision(bits) + NEWTON_GUARD_BITS);
    return new RealSum(bits).addProduct(this, inverseRoot).round();
  }

  /** Returns 1/√x, of a positive number. */
  public Real inverseSqrt() {
    return newtonInverseRoot(requirePrecision(bits) + Byte.SIZE).withBits(bits);
  }

  /** Newton's iteration y ← y + y(1 − xy²)/2 for 1/√x. */
  private Real newtonInverseRoot(int target) {
    if (target <= SEED_BITS) {
      int half = exponent() / 2;
      return of(1 / Math.sqrt(scaledDouble(-2 * half)), DOUBLE_BITS).timesPowerOfTwo(-half);
    }
    Real y = newtonInverseRoot(target / 2 + 2);
    Real square = new RealSum(target).addProduct(y, y).round();
    Real residual = new RealSum(target).add(ONE).subtractProduct(this, square).round();
    return new RealSum(target).add(y).addProduct(y, residual.timesPowerOfTwo(-1)).round();
  }

  private static int requirePrecision(int bits) {
    if (bits == 0) {
      throw new IllegalStateException("ZERO and ONE have no precision to divide or take roots at");
    }
    return bits;
  }

  /** Returns the larger of two numbers. */
  public Real max(Real other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns the smaller of two numbers. */
  public Real min(Real other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** Returns whether this is less than the other. */
  public boolean isLessThan(Real other) {
    return compareTo(other) < 0;
  }

  /** Returns x · 2^power as a double, to one unit in the last place; exact if a double holds it. */
  public double scaledDouble(int power) {
    double sum = 0;
    for (int i = Math.max(0, limbs.length - 2); i < limbs.length; i++) {
      sum += Math.scalb((double) limbs[i], LIMB_BITS * (offset + i) + power);
    }
    return sign * sum;
  }

  /** Returns this as a double, to one unit in the last place; exact if a double holds it. */
  public double doubleValue() {
    return scaledDouble(0);
  }

  /** Returns the exact value. */
  public Rational toRational() {
    return Rational.ofBinary(mantissa(), LIMB_BITS * offset);
  }

  /** Returns the value rounded to so many significant decimal digits. */
  public Rational toDecimal(int digits) {
    return toRational().round(digits);
  }

  private BigInteger mantissa() {
    byte[] bytes = new byte[limbs.length * LIMB_BYTES];
    for (int i = 0; i < bytes.length; i++) {
      bytes[bytes.length - 1 - i] =
          (byte) (limbs[i / LIMB_BYTES] >>> (Byte.SIZE * (i % LIMB_BYTES)));
    }
    return new BigInteger(sign, bytes);
  }

  @Override
  public int compareTo(Real other) {
    if (sign != other.sign || sign == 0) {
      return Integer.compare(sign, other.sign);
    }
    int order = Integer.compare(offset + limbs.length, other.offset + other.limbs.length);
    int shared = Math.min(limbs.length, other.limbs.length);
    for (int i = 1; order == 0 && i <= shared; i++) {
      order = Long.compare(limbs[limbs.length - i], other.limbs[other.limbs.length - i]);
    }
    return sign * (order != 0 ? order : Integer.compare(limbs.length, other.limbs.length));
  }

  /** Two numbers are equal if their values are, whatever their precisions. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Real that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return sign * (31 * Arrays.hashCode(limbs) + offset);
  }

  @Override
  public String toString() {
    return toRational().toString(Math.max(1, (int) (bits * Math.log10(2))));
  }
}
