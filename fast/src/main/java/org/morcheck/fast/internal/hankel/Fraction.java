package org.morcheck.fast.internal.hankel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.DoubleDouble;
import org.morcheck.fast.internal.dense.Hessenberg;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;

/** A scalar transfer function, with a monic denominator. */
record Fraction(Polynomial numerator, Polynomial denominator) {
  private static final int FACTOR_STEPS = 6;

  /**
   * Returns C(sI − A)⁻¹B. In Hessenberg form the trailing minors of sI − [0 C; B A] follow from
   * each other, and the expansion along the first row gives the numerator.
   */
  static Fraction of(RealMatrix a, RealMatrix b, RealMatrix c) {
    int n = a.rows();
    RealMatrix h = Hessenberg.of(RealMatrix.zeros(1, 1).beside(c).above(b.beside(a))).h();
    Polynomial[] minors = new Polynomial[n + 2];
    minors[n + 1] = Polynomial.ONE;
    for (int row = n; row >= 1; row--) {
      minors[row] =
          Polynomial.of(-h.get(row, row), 1)
              .times(minors[row + 1])
              .minus(expansion(h, row, minors));
    }
    return new Fraction(expansion(h, 0, minors), minors[1]);
  }

  private static Polynomial expansion(RealMatrix h, int row, Polynomial[] minors) {
    Polynomial sum = Polynomial.ZERO;
    DoubleDouble chain = DoubleDouble.ONE;
    for (int column = row + 1; column < h.rows(); column++) {
      chain = chain.times(h.get(column, column - 1));
      sum = sum.plus(minors[column + 1].times(chain.times(h.get(row, column))));
    }
    return sum;
  }

  Complex onAxis(double frequency) {
    return numerator.onAxis(frequency).over(denominator.onAxis(frequency));
  }

  /** Returns f(−s). */
  Fraction mirrored() {
    DoubleDouble sign = DoubleDouble.of(denominator.degree() % 2 == 0 ? 1 : -1);
    return new Fraction(numerator.mirrored().times(sign), denominator.mirrored().times(sign));
  }

  /**
   * Returns the two partial fractions of a strictly proper function, from rough monic factors of
   * its denominator, which Newton's method refines.
   */
  List<Fraction> splitBy(Polynomial roughFirst, Polynomial roughSecond) {
    Polynomial first = roughFirst;
    Polynomial second = roughSecond;
    for (int step = 0; step < FACTOR_STEPS; step++) {
      List<Fraction> change =
          partialFractions(denominator.minus(first.times(second)), first, second);
      first = first.plus(change.get(0).numerator);
      second = second.plus(change.get(1).numerator);
    }
    return partialFractions(numerator, first, second);
  }

  /** Solves top = x·second + y·first, and returns x/first and y/second. */
  private static List<Fraction> partialFractions(
      Polynomial top, Polynomial first, Polynomial second) {
    int split = first.degree();
    List<Polynomial> basis =
        Stream.concat(
                IntStream.range(0, split).mapToObj(second::shifted),
                IntStream.range(0, second.degree()).mapToObj(first::shifted))
            .toList();
    Polynomial product = first.abs().times(second.abs());
    List<DoubleDouble> weights =
        top.fitBy(basis, Polynomial.tabulate(basis.size() - 1, product::at));
    return List.of(
        new Fraction(Polynomial.tabulate(split - 1, weights::get), first),
        new Fraction(
            Polynomial.tabulate(second.degree() - 1, power -> weights.get(split + power)), second));
  }

  /**
   * Returns the Routh realisation of a strictly proper function; nothing unless it is stable. The
   * rows of Routh's table obey rⱼ₋₁ = αⱼ·s·rⱼ + rⱼ₊₁, and the states √(2αⱼ)·rⱼ/q are orthonormal.
   * So, unlike a companion form, it can be rounded to double.
   */
  Optional<StateSpace> realization() {
    int n = denominator.degree();
    Polynomial upper =
        Polynomial.tabulate(
            n, power -> (n - power) % 2 == 0 ? denominator.at(power) : DoubleDouble.ZERO);
    Polynomial row = denominator.minus(upper);
    Polynomial rest = numerator;
    double[] rates = new double[n];
    RealMatrix c = RealMatrix.zeros(1, n);
    for (int j = 0; j < n; j++) {
      int degree = n - 1 - j;
      DoubleDouble alpha = upper.at(degree + 1).over(row.at(degree));
      if (!(alpha.high() > 0)) {
        return Optional.empty();
      }
      DoubleDouble weight = rest.at(degree).over(row.at(degree));
      rest = rest.minus(row.times(weight));
      rates[j] = 1 / Math.sqrt(alpha.high());
      c.set(0, j, weight.high() * rates[j] / Math.sqrt(2));
      Polynomial lower =
          Polynomial.tabulate(degree - 1, upper.minus(row.shifted(1).times(alpha))::at);
      upper = row;
      row = lower;
    }
    RealMatrix a =
        RealMatrix.of(
            n,
            n,
            (i, j) -> rates[i] * rates[j] * (i + j == 0 ? -1 : Math.abs(i - j) == 1 ? i - j : 0));
    RealMatrix b = RealMatrix.of(n, 1, (i, j) -> i == 0 ? Math.sqrt(2) * rates[0] : 0);
    return Optional.of(new StateSpace(a, b, c, RealMatrix.zeros(1, 1), Rational.ZERO));
  }
}
