package org.morcheck.reference.internal.hankel;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The equation p·q̂ − q·p̂ = ε·q(−s)·q̂(−s) for the dilation p̂/q̂ of a real scalar H = p/q. A
 * polynomial is the column of its coefficients, from the constant up.
 */
final class PolynomialEquation {
  private final BigMatrix p;
  private final BigMatrix q;
  private final Working working;

  /** The unit of s in p and q: about the geometric mean of the poles, which evens out q. */
  private final Real rate;

  /** Finds p and q by the recurrence of Faddeev and LeVerrier, in n products. */
  PolynomialEquation(StateSpace given, Working working) {
    this.working = working;
    double meanSize =
        Spectrum.eigenvaluesOf(given.a()).stream().mapToDouble(Complex::log2).average().orElse(0);
    rate = working.real(1).timesPowerOfTwo(Double.isFinite(meanSize) ? (int) meanSize : 0);
    StateSpace system = faster(given, rate.reciprocal());
    BigMatrix denominator = working.identity(1);
    BigMatrix numerator = working.zeros(1, 1);
    BigMatrix adjugateTerm = working.identity(system.states());
    for (int step = 1; step <= system.states(); step++) {
      numerator = system.c().multiply(adjugateTerm).multiply(system.b()).above(numerator);
      BigMatrix product = system.a().multiply(adjugateTerm);
      Complex coefficient = product.trace().divide(working.real(-step));
      denominator = working.identity(1).multiply(coefficient).above(denominator);
      adjugateTerm = product.addToDiagonal(coefficient);
    }
    q = denominator;
    p = numerator.add(denominator.multiply(system.d()));
  }

  /**
   * Returns the dilation at a level of the given multiplicity r, with q̂ monic of degree n − r. For
   * r &gt; 0 there are r equations too many, and only one sign of ε satisfies them.
   */
  StateSpace dilation(Real level, int multiplicity) {
    int degree = q.rows() - 1 - multiplicity;
    Solution chosen = solve(level, degree);
    if (multiplicity > 0) {
      Solution opposite = solve(level.negate(), degree);
      chosen = opposite.residual < chosen.residual ? opposite : chosen;
    }
    // Two runs would agree on the wrong sign if rounding errors swamped the small equations in
    // both.
    if (!working.isFixed() && chosen.residual > -working.targetBits() / 2.0) {
      throw new PrecisionTooLowException("the polynomial equation is ill-conditioned");
    }
    return faster(
        companionForm(
            chosen.unknowns.rowRange(degree, 2 * degree + 1), chosen.unknowns.rowRange(0, degree)),
        rate);
  }

  /** Returns H(s/factor). */
  private static StateSpace faster(StateSpace system, Real factor) {
    return new StateSpace(
        system.a().multiply(factor),
        system.b().multiply(factor),
        system.c(),
        system.d(),
        Rational.ZERO);
  }

  /**
   * A solution by least squares.
   *
   * @param unknowns the coefficients of q̂ without its leading 1, then those of p̂
   * @param residual log₂ of the largest miss of an equation, relative to its terms in ε
   */
  private record Solution(BigMatrix unknowns, double residual) {}

  /** Solves (T(p) − εT(q*)K)q̂ − T(q)p̂ = 0, with K = diag(1, −1, 1, …), by least squares. */
  private Solution solve(Real epsilon, int degree) {
    BigMatrix reflected =
        toeplitz(q.scaleRows(signs(q.rows())), degree).scaleColumns(signs(degree + 1));
    BigMatrix onDenominator = toeplitz(p, degree).subtract(reflected.multiply(epsilon));
    BigMatrix w = onDenominator.columnRange(0, degree).beside(toeplitz(q, degree).negate());
    BigMatrix known = onDenominator.columnRange(degree, degree + 1).negate();
    BigMatrix unknowns = Qr.of(w).solve(known);
    BigMatrix misses = w.multiply(unknowns).subtract(known);
    BigMatrix terms =
        moduli(reflected).multiply(moduli(unknowns.rowRange(0, degree).above(working.identity(1))));
    return new Solution(
        unknowns,
        IntStream.range(0, misses.rows())
                .mapToDouble(i -> misses.get(i, 0).log2() - terms.get(i, 0).log2())
                .max()
                .orElseThrow()
            - epsilon.log2());
  }

  private static BigMatrix moduli(BigMatrix x) {
    return x.map(entry -> Complex.of(entry.abs()));
  }

  /** Returns the matrix that multiplies a polynomial of the given degree by another. */
  private BigMatrix toeplitz(BigMatrix factor, int degree) {
    return BigMatrix.of(
        factor.rows() + degree,
        degree + 1,
        working.bits(),
        (i, j) -> i >= j && i - j < factor.rows() ? factor.get(i - j, 0) : Complex.ZERO);
  }

  private static List<Real> signs(int count) {
    return IntStream.range(0, count)
        .mapToObj(power -> power % 2 == 0 ? Real.ONE : Real.ONE.negate())
        .toList();
  }

  private StateSpace companionForm(BigMatrix numerator, BigMatrix lowerDenominator) {
    int n = lowerDenominator.rows();
    BigMatrix d = numerator.rowRange(n, n + 1);
    return new StateSpace(
        BigMatrix.of(
            n,
            n,
            working.bits(),
            (i, j) ->
                i == n - 1
                    ? lowerDenominator.get(j, 0).negate()
                    : j == i + 1 ? Complex.ONE : Complex.ZERO),
        BigMatrix.of(n, 1, working.bits(), (i, j) -> i == n - 1 ? Complex.ONE : Complex.ZERO),
        numerator.rowRange(0, n).subtract(lowerDenominator.multiply(d)).transpose(),
        d,
        Rational.ZERO);
  }
}
