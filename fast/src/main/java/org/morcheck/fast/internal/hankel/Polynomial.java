package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.DoubleDouble;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;

/** An immutable real polynomial with {@link DoubleDouble} coefficients and a formal degree. */
final class Polynomial {
  /** It has no coefficient, and the degree −1. */
  static final Polynomial ZERO = of();

  static final Polynomial ONE = of(1);

  private final DoubleDouble[] coefficients;

  private Polynomial(DoubleDouble[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Takes the coefficients from the constant up. */
  static Polynomial of(double... coefficients) {
    return tabulate(coefficients.length - 1, power -> DoubleDouble.of(coefficients[power]));
  }

  static Polynomial tabulate(int degree, IntFunction<DoubleDouble> coefficient) {
    return new Polynomial(
        IntStream.rangeClosed(0, degree).mapToObj(coefficient).toArray(DoubleDouble[]::new));
  }

  /** Returns the monic polynomial with the given roots, which come in conjugate pairs. */
  static Polynomial withRoots(List<Complex> roots) {
    return roots.stream()
        .filter(root -> root.im() >= 0)
        .map(
            root ->
                root.im() == 0 ? of(-root.re(), 1) : of(root.abs() * root.abs(), -2 * root.re(), 1))
        .reduce(ONE, Polynomial::times);
  }

  int degree() {
    return coefficients.length - 1;
  }

  /** Returns the coefficient of a power; zero outside the range. */
  DoubleDouble at(int power) {
    return power >= 0 && power < coefficients.length ? coefficients[power] : DoubleDouble.ZERO;
  }

  Polynomial plus(Polynomial other) {
    return tabulate(Math.max(degree(), other.degree()), power -> at(power).plus(other.at(power)));
  }

  Polynomial minus(Polynomial other) {
    return plus(other.times(DoubleDouble.ONE.negate()));
  }

  Polynomial times(DoubleDouble factor) {
    return tabulate(degree(), power -> at(power).times(factor));
  }

  Polynomial times(Polynomial other) {
    return tabulate(
        degree() + other.degree(),
        power ->
            IntStream.rangeClosed(0, degree())
                .mapToObj(own -> at(own).times(other.at(power - own)))
                .reduce(DoubleDouble.ZERO, DoubleDouble::plus));
  }

  /** Returns this times a power of s. */
  Polynomial shifted(int by) {
    return tabulate(degree() + by, power -> at(power - by));
  }

  /** Returns p(−s). */
  Polynomial mirrored() {
    return tabulate(degree(), power -> power % 2 == 0 ? at(power) : at(power).negate());
  }

  /** Returns the polynomial of the coefficients' moduli. */
  Polynomial abs() {
    return tabulate(degree(), power -> DoubleDouble.of(Math.abs(at(power).high())));
  }

  /** Returns the sum of the products of corresponding coefficients. */
  DoubleDouble dot(Polynomial other) {
    return IntStream.rangeClosed(0, degree())
        .mapToObj(power -> at(power).times(other.at(power)))
        .reduce(DoubleDouble.ZERO, DoubleDouble::plus);
  }

  /** Returns p(iω), rounded to double. */
  Complex onAxis(double frequency) {
    DoubleDouble real = DoubleDouble.ZERO;
    DoubleDouble imaginary = DoubleDouble.ZERO;
    for (int power = degree(); power >= 0; power--) {
      DoubleDouble next = at(power).minus(imaginary.times(frequency));
      imaginary = real.times(frequency);
      real = next;
    }
    return new Complex(real.high(), imaginary.high());
  }

  boolean isFinite() {
    return Arrays.stream(coefficients).allMatch(coefficient -> Double.isFinite(coefficient.high()));
  }

  /** Returns the roots of a monic polynomial, as well as double coefficients determine them. */
  List<Complex> roots() {
    int n = degree();
    return Schur.eigenvaluesOf(
        RealMatrix.of(n, n, (i, j) -> i == 0 ? -at(n - 1 - j).high() : i == j + 1 ? 1 : 0));
  }

  /**
   * Returns the weights with which some polynomials come nearest to this one, by modified
   * Gram–Schmidt. Each coefficient counts relative to that of a polynomial of sizes.
   */
  List<DoubleDouble> fitBy(List<Polynomial> basis, Polynomial sizes) {
    int count = basis.size();
    Polynomial[] columns =
        Stream.concat(basis.stream(), Stream.of(this))
            .map(
                column ->
                    tabulate(
                        sizes.degree(),
                        power ->
                            column.at(power).times(Roundoff.normalizer(sizes.at(power).high()))))
            .toArray(Polynomial[]::new);
    DoubleDouble[][] shares = new DoubleDouble[count][count + 1];
    for (int i = 0; i < count; i++) {
      DoubleDouble square = columns[i].dot(columns[i]);
      for (int j = i + 1; j <= count; j++) {
        shares[i][j] = columns[i].dot(columns[j]).over(square);
        columns[j] = columns[j].minus(columns[i].times(shares[i][j]));
      }
    }
    DoubleDouble[] weights = new DoubleDouble[count];
    for (int i = count - 1; i >= 0; i--) {
      weights[i] = shares[i][count];
      for (int j = i + 1; j < count; j++) {
        weights[i] = weights[i].minus(shares[i][j].times(weights[j]));
      }
    }
    return List.of(weights);
  }
}
