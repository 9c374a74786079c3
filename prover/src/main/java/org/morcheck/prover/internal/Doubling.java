package org.morcheck.prover.internal;

import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * The structure-preserving doubling algorithm (Chu, Fan, Lin and Wang, 2004). At a level a relative
 * 1e-16 from the peak, the Riccati equation has eigenvalues 1e-8 from the boundary. That defeats
 * methods that start from eigenvectors in double, and costs this one 27 more steps of 8 products.
 */
final class Doubling {
  private Doubling() {}

  /** Returns the stabilising solution of X = Q + AᵀX(I − GX)⁻¹A. */
  static BigMatrix solve(BigMatrix a, BigMatrix g, BigMatrix q) {
    int bits = a.bits();
    BigMatrix power = a;
    BigMatrix dual = g;
    BigMatrix x = q;
    for (int step = 0; step < bits / 3; step++) {
      BigMatrix inverse = Lu.of(dual.multiply(x).negate().addToDiagonal(Complex.ONE)).inverse();
      BigMatrix advanced = inverse.multiply(power);
      BigMatrix increment = power.transpose().multiply(x.multiply(advanced)).hermitianPart();
      x = x.add(increment);
      if (increment.magnitude() <= x.magnitude() - bits) {
        return x;
      }
      dual =
          dual.add(
              power.multiply(inverse.multiply(dual)).multiply(power.transpose()).hermitianPart());
      // The powers of a fast mode that nothing couples to would soon overflow the exponent.
      power =
          power.multiply(advanced).map(entry -> entry.log2() < -4 * bits ? Complex.ZERO : entry);
      if (power.magnitude() > bits) {
        break;
      }
    }
    throw new PrecisionTooLowException("the doubling algorithm does not converge");
  }
}
