package org.morcheck.reference.spi.precision;

import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * The precision of one run.
 *
 * @param bits the precision of its arithmetic
 * @param digits the decimal digits that the result must have in the end
 */
public record Working(int bits, int digits) {
  private static final int SPARE_BITS = 12;

  /** Returns the digits asked for, in bits. */
  public int targetBits() {
    return Accuracy.bitsOf(digits);
  }

  /** Returns whether this is the only run, at a fixed precision, which cannot ask for more. */
  public boolean isFixed() {
    return bits <= targetBits();
  }

  /** Asks for more precision unless losing so many bits leaves the digits asked for. */
  public void requireSpare(double lostBits, String reason) {
    double missing = lostBits + targetBits() + SPARE_BITS - bits;
    if (missing > 0 && !isFixed()) {
      // A loss of nearly all bits may hide a larger one.
      throw new PrecisionTooLowException(
          reason, lostBits > bits - 2 * SPARE_BITS ? bits : (int) Math.ceil(missing));
    }
  }

  /** Returns an exact number, rounded. */
  public Real real(Rational value) {
    return Real.of(value, bits);
  }

  /** Returns the value of a double. */
  public Real real(double value) {
    return Real.of(value, bits);
  }

  /** Returns an exact number, rounded. */
  public Complex complex(Scalar value) {
    return Complex.of(value, bits);
  }

  /** Returns an exact matrix, rounded. */
  public BigMatrix matrix(Matrix value) {
    return BigMatrix.of(value, bits);
  }

  /** Returns an identity matrix. */
  public BigMatrix identity(int size) {
    return BigMatrix.identity(size, bits);
  }

  /** Returns a matrix of zeros. */
  public BigMatrix zeros(int rows, int columns) {
    return BigMatrix.zeros(rows, columns, bits);
  }

  /**
   * Decides whether a value that was computed from terms of size {@code scale} stands for zero. It
   * does if three quarters of the bits cancelled, and does not if at most half did. In between,
   * this asks for more precision: noise shrinks as the precision rises, and a true value does not.
   */
  public boolean isNegligible(Real value, Real scale) {
    if (value.isZero()) {
      return true;
    }
    double cancelled = scale.log2() - value.log2();
    if (!isFixed() && cancelled > bits / 2.0 && cancelled < bits * 0.75) {
      throw new PrecisionTooLowException(
          "a small quantity cannot be told from zero", (int) (2 * cancelled) - bits + 1);
    }
    return cancelled > bits / 2.0;
  }
}
