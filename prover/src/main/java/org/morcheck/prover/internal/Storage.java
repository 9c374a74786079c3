package org.morcheck.prover.internal;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Finds the storage function X which shows that no gain passes a level. It solves the Riccati
 * equation of a system with a faint extra output on every state, which makes the inequality strict.
 * Where the system need not be stabilisable, every state gets a faint extra input too.
 */
final class Storage {
  /** The level is at least 2⁻⁵⁴ from the gain, relatively; the extra ports take a small part. */
  private static final int FAINT_BITS = 54 + 16;

  private final Pencil pencil;
  private final Pencil.Quadruple standard;
  private final PoleWitness poles;
  private final int bits;

  Storage(Pencil pencil, PoleWitness poles) {
    this.pencil = pencil;
    this.standard = pencil.standard();
    this.poles = poles;
    this.bits = pencil.bits();
  }

  private static double log2(BigMatrix matrix) {
    return matrix.isZero() ? 0 : matrix.norm().log2();
  }

  private double resolventBits() {
    return poles.resolventBits() + (pencil.discrete() ? Math.max(0, log2(standard.a())) : 0);
  }

  /** Returns log₂ of a gain that the states could give if nothing cancelled. */
  double scaleBits() {
    return log2(standard.c()) + resolventBits() + log2(standard.b());
  }

  /**
   * Returns the keys level, X and S. The sign is 1 for a level above the gains, and −1 for one
   * below.
   */
  Map<String, Object> witness(Rational level, int sign) {
    Real height = Real.of(level, bits);
    if (2 * FAINT_BITS + 2 * (scaleBits() - height.log2()) > bits) {
      throw new PrecisionTooLowException("the gain is too far under its terms");
    }
    int n = pencil.states();
    BigMatrix found =
        n == 0
            ? pencil.e()
            : Dominance.congruent(pencil.left(), solve(height, sign)).hermitianPart();
    Pencil.Quadruple system = pencil.system();
    BigMatrix f = system.a().beside(system.b()).transpose();
    BigMatrix g = pencil.e().beside(BigMatrix.zeros(n, system.b().columns(), bits)).transpose();
    BigMatrix supply = supply(system, height, sign);
    Matrix s = Dominance.witness(pencil.decay(f, g, found).add(supply));
    BigMatrix written = BigMatrix.of(s, bits);
    Matrix x =
        Decimals.shortest(
            found, rounded -> Dominance.shows(written, pencil.decay(f, g, rounded).add(supply)));
    return Map.of("level", level, "X", x, "S", s);
  }

  /** Returns the matrix of sign·(level²‖u‖² − ‖y‖²), as a form in [x; u]. */
  private BigMatrix supply(Pencil.Quadruple system, Real level, int sign) {
    BigMatrix h = system.c().beside(system.d());
    Complex square = Complex.of(level.square());
    BigMatrix supply =
        BigMatrix.diagonal(h.columns(), bits, i -> i < pencil.states() ? Complex.ZERO : square)
            .subtract(h.transpose().multiply(h));
    return sign > 0 ? supply : supply.negate();
  }

  private BigMatrix solve(Real level, int sign) {
    int n = pencil.states();
    int m = standard.b().columns();
    double outputBits = 2 * (level.log2() - resolventBits() - log2(standard.b())) - FAINT_BITS;
    Complex output = twoTo(outputBits);
    BigMatrix supply =
        supply(standard, level, sign)
            .subtract(BigMatrix.diagonal(n + m, bits, i -> i < n ? output : Complex.ZERO));
    BigMatrix a = standard.a();
    BigMatrix b = standard.b();
    Complex twiceShift = Complex.ONE;
    double reachBits = resolventBits();
    if (!pencil.discrete()) {
      // The Cayley transform: with ξ = (pI − A)x − Bu as the state, X/2p is a discrete storage.
      Complex shift = shift();
      twiceShift = shift.timesPowerOfTwo(1);
      reachBits += Math.max(0, log2(a) - shift.log2());
      BigMatrix k = Lu.of(a.negate().addToDiagonal(shift)).inverse();
      BigMatrix change =
          BigMatrix.blocks(
              k, k.multiply(b), BigMatrix.zeros(m, n, bits), BigMatrix.identity(m, bits));
      supply = Dominance.congruent(change, supply);
      a = k.multiply(twiceShift).addToDiagonal(Complex.ONE.negate());
      b = k.multiply(b).multiply(twiceShift);
    }
    Lu weight = Lu.of(supply.block(n, n + m, n, n + m));
    BigMatrix feedback = weight.solve(supply.block(n, n + m, 0, n));
    BigMatrix q =
        supply.block(0, n, n, n + m).multiply(feedback).subtract(supply.block(0, n, 0, n));
    BigMatrix g = b.multiply(weight.solve(b.transpose()));
    if (sign < 0 || poles.unstable() > 0) {
      g =
          g.addToDiagonal(
              twoTo(-2 * reachBits - Math.max(2 * log2(standard.c()), outputBits) - FAINT_BITS));
    }
    return Doubling.solve(a.subtract(b.multiply(feedback)), g, q).multiply(twiceShift);
  }

  /** Returns about the geometric mean of the extreme poles, times a number that no pole will be. */
  private Complex shift() {
    DoubleSummaryStatistics sizes =
        pencil.spectrum().eigenvalues().stream().mapToDouble(Complex::log2).summaryStatistics();
    return twoTo((sizes.getMin() + sizes.getMax()) / 2).multiply(Real.of(Math.E / 2, bits));
  }

  private Complex twoTo(double power) {
    return Complex.ONE.withBits(bits).timesPowerOfTwo((int) power);
  }
}
