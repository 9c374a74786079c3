package org.morcheck.reference.spi.linalg;

import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.number.RealSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Sylvester and Stein equations between real blocks of one eigenvalue or a conjugate pair. The
 * Cayley–Hamilton theorem for B turns them into MX = G, which needs no complex arithmetic:
 *
 * <pre>
 * AX + XB = F:   (A² + tr B · A + det B · I)X = AF + F adj B
 * AXB − X = F:   (det B · A² − tr B · A + I)X = AF adj B − F
 * </pre>
 */
final class PairEquations {
  /**
   * The eigenvalues of a pair must differ by 2⁻¹² of its size, or the guard bits do not suffice.
   */
  private static final int SEPARATION_BITS = 12;

  private static final int GUARD_BITS = 2 * SEPARATION_BITS;

  private final int bits;

  private PairEquations(int bits) {
    this.bits = bits;
  }

  static boolean suits(Schur block) {
    if (block.size() > 2 || !block.a().isReal()) {
      return false;
    }
    Real spread = block.t().get(0, 0).imaginary();
    return block.size() == 1
        || (!spread.isZero() && spread.exponent() > block.a().magnitude() - SEPARATION_BITS);
  }

  static BigMatrix solve(BigMatrix a, BigMatrix b, BigMatrix f, boolean discrete) {
    PairEquations equations =
        new PairEquations(f.bits() + (a.rows() + b.rows() > 2 ? GUARD_BITS : 0));
    Real[][] x = equations.solve(entries(a), entries(b), entries(f), discrete);
    return BigMatrix.of(f.rows(), f.columns(), f.bits(), (i, j) -> Complex.of(x[i][j]));
  }

  private Real[][] solve(Real[][] a, Real[][] b, Real[][] f, boolean discrete) {
    if (b.length == 1) {
      return discrete ? divide(f, a, b[0][0], Real.ONE.negate()) : divide(f, a, Real.ONE, b[0][0]);
    }
    // A² = tr A · A − det A · I, and that holds for a number too, with det A = 0.
    Real traceOfA = trace(a);
    Real determinantOfA = a.length == 1 ? Real.ZERO : determinant(a);
    Real determinantOfB = determinant(b);
    Real[][] adjugate = adjugate(b);
    if (discrete) {
      Real[][] turned = table(f, (i, j) -> addProduct(sum(), f, adjugate, i, j).round());
      return divide(
          table(f, (i, j) -> addProduct(sum(), a, turned, i, j).add(f[i][j].negate()).round()),
          a,
          sum().addProduct(determinantOfB, traceOfA).add(trace(b).negate()).round(),
          sum().add(Real.ONE).subtractProduct(determinantOfB, determinantOfA).round());
    }
    return divide(
        table(f, (i, j) -> addProduct(addProduct(sum(), a, f, i, j), f, adjugate, i, j).round()),
        a,
        traceOfA.add(trace(b)),
        determinantOfB.subtract(determinantOfA));
  }

  /** Returns (αA + βI)⁻¹G, by Cramer's rule. */
  private Real[][] divide(Real[][] g, Real[][] a, Real alpha, Real beta) {
    Real[][] m =
        table(a, (i, j) -> sum().addProduct(alpha, a[i][j]).add(i == j ? beta : Real.ZERO).round());
    Real determinant = m.length == 1 ? m[0][0] : determinant(m);
    if (determinant.isZero()) {
      throw new PrecisionTooLowException("a matrix equation is singular");
    }
    Real scale = determinant.reciprocal();
    if (m.length == 1) {
      return table(g, (i, j) -> g[i][j].multiply(scale));
    }
    Real[][] adjugate = adjugate(m);
    return table(g, (i, j) -> addProduct(sum(), adjugate, g, i, j).round().multiply(scale));
  }

  private RealSum sum() {
    return new RealSum(bits);
  }

  private static RealSum addProduct(RealSum sum, Real[][] x, Real[][] y, int i, int j) {
    for (int k = 0; k < y.length; k++) {
      sum.addProduct(x[i][k], y[k][j]);
    }
    return sum;
  }

  private Real trace(Real[][] m) {
    return m.length == 1 ? m[0][0] : sum().add(m[0][0]).add(m[1][1]).round();
  }

  private Real determinant(Real[][] m) {
    return sum().addProduct(m[0][0], m[1][1]).subtractProduct(m[0][1], m[1][0]).round();
  }

  private static Real[][] adjugate(Real[][] m) {
    return new Real[][] {{m[1][1], m[0][1].negate()}, {m[1][0].negate(), m[0][0]}};
  }

  private static Real[][] entries(BigMatrix m) {
    return table(m.rows(), m.columns(), (i, j) -> m.get(i, j).real());
  }

  private interface Entries {
    Real at(int row, int column);
  }

  private static Real[][] table(Real[][] shape, Entries entries) {
    return table(shape.length, shape[0].length, entries);
  }

  private static Real[][] table(int rows, int columns, Entries entries) {
    Real[][] table = new Real[rows][];
    for (int i = 0; i < rows; i++) {
      table[i] = new Real[columns];
      for (int j = 0; j < columns; j++) {
        table[i][j] = entries.at(i, j);
      }
    }
    return table;
  }
}
