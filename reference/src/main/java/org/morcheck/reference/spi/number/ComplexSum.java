package org.morcheck.reference.spi.number;

import org.jspecify.annotations.Nullable;

/**
 * A complex sum whose parts are each rounded once; see {@link RealSum}. Zero parts cost nothing.
 */
public final class ComplexSum {
  private final int bits;
  private final RealSum real;
  private @Nullable RealSum imaginary;

  /** Starts at zero. */
  public ComplexSum(int bits) {
    this.bits = bits;
    this.real = new RealSum(bits);
  }

  /** Adds a number. */
  public ComplexSum add(Complex term) {
    real.add(term.real());
    if (!term.isReal()) {
      imaginary().add(term.imaginary());
    }
    return this;
  }

  /** Adds a · b. */
  public ComplexSum addProduct(Complex a, Complex b) {
    real.addProduct(a.real(), b.real());
    if (!a.isReal() || !b.isReal()) {
      real.subtractProduct(a.imaginary(), b.imaginary());
      imaginary().addProduct(a.real(), b.imaginary()).addProduct(a.imaginary(), b.real());
    }
    return this;
  }

  /** Subtracts a · b. */
  public ComplexSum subtractProduct(Complex a, Complex b) {
    return addProduct(a.negate(), b);
  }

  /** Adds ā · b. */
  public ComplexSum addConjugateProduct(Complex a, Complex b) {
    return addProduct(a.conjugate(), b);
  }

  private RealSum imaginary() {
    if (imaginary == null) {
      imaginary = new RealSum(bits);
    }
    return imaginary;
  }

  /** Returns the sum. This ends the use of the accumulator. */
  public Complex round() {
    return new Complex(real.round(), imaginary == null ? Real.ZERO : imaginary.round());
  }
}
