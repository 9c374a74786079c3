package org.morcheck.oracle.internal.faults;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Hankel-norm approximation of H = p/q at a simple value: the dilation p̂/q̂ solves pq̂ − qp̂ =
 * εq(−s)q̂(−s). Polynomials are columns of coefficients, from the constant up.
 *
 * @param faults the fault to run with
 */
record PolynomialEquation(FaultSwitch faults) {
  private record Fraction(BigMatrix numerator, BigMatrix denominator) {}

  /**
   * Time is scaled so that the poles lie about the unit circle, or the coefficients would be
   * graded.
   */
  StateSpace reduce(StateSpace system, int order) {
    int power = (int) Math.round(Lu.of(system.a()).determinant().log2() / system.states());
    return faster(solve(faster(system, -power), order), power);
  }

  private static StateSpace faster(StateSpace system, int power) {
    return new StateSpace(
        system.a().timesPowerOfTwo(power),
        system.b().timesPowerOfTwo(power),
        system.c(),
        system.d(),
        system.sampleTime());
  }

  private StateSpace solve(StateSpace system, int order) {
    int n = system.states();
    Fraction given = fraction(system);
    Real value = SquareRoot.of(faults, system).values().get(order);
    // The equations are singular for one sign of ε only.
    Svd singular =
        (faults.has(Fault.HNA_POLY_UNSIGNED) ? Stream.of(value) : Stream.of(value, value.negate()))
            .map(
                level ->
                    Svd.of(faults.single(Fault.HNA_POLY_SINGLE_SYSTEM, equations(given, level))))
            .min(Comparator.comparing(svd -> svd.values().get(2 * n - 1)))
            .orElseThrow();
    BigMatrix solution = singular.right(2 * n).selectColumns(2 * n - 1);
    Fraction dilation = new Fraction(solution.rowRange(n, 2 * n), solution.rowRange(0, n));
    return Modes.of(companion(dilation, system.d())).stablePart().system();
  }

  /** Returns H − D, by the recurrence of Faddeev and LeVerrier. */
  private static Fraction fraction(StateSpace system) {
    BigMatrix one = BigMatrix.identity(1, system.bits());
    BigMatrix numerator = BigMatrix.zeros(1, 1, system.bits());
    BigMatrix denominator = one;
    BigMatrix adjugate = BigMatrix.identity(system.states(), system.bits());
    for (int step = 1; step <= system.states(); step++) {
      BigMatrix product = system.a().multiply(adjugate);
      Complex coefficient = Complex.of(product.trace().real().divide(-step));
      numerator = system.c().multiply(adjugate).multiply(system.b()).above(numerator);
      denominator = one.multiply(coefficient).above(denominator);
      adjugate = product.addToDiagonal(coefficient);
    }
    return new Fraction(numerator, denominator);
  }

  /** Returns the matrix that takes (q̂, p̂) to pq̂ − εq(−s)q̂(−s) − qp̂. */
  private static BigMatrix equations(Fraction given, Real level) {
    BigMatrix timesQ = toeplitz(given.denominator());
    List<Real> signs =
        IntStream.range(0, timesQ.rows())
            .mapToObj(power -> power % 2 == 0 ? level : level.negate())
            .toList();
    return toeplitz(given.numerator()).subtract(timesQ.scaleRows(signs)).beside(timesQ.negate());
  }

  /** Returns the matrix that multiplies by a polynomial of degree n one of degree n − 1. */
  private static BigMatrix toeplitz(BigMatrix polynomial) {
    int n = polynomial.rows() - 1;
    return BigMatrix.of(
        2 * n,
        n,
        polynomial.bits(),
        (i, j) -> i >= j && i - j <= n ? polynomial.get(i - j, 0) : Complex.ZERO);
  }

  private static StateSpace companion(Fraction fraction, BigMatrix feedthrough) {
    int n = fraction.denominator().rows() - 1;
    Complex scale = fraction.denominator().get(n, 0).reciprocal();
    BigMatrix q = fraction.denominator().multiply(scale).transpose().columnRange(0, n);
    BigMatrix p = fraction.numerator().multiply(scale).transpose();
    BigMatrix identity = BigMatrix.identity(n, q.bits());
    BigMatrix constant = p.selectColumns(n);
    return new StateSpace(
        identity.rowRange(1, n).above(q.negate()),
        identity.selectColumns(n - 1),
        p.columnRange(0, n).subtract(constant.multiply(q)),
        feedthrough.add(constant),
        Rational.ZERO);
  }
}
