package org.morcheck.model.internal.realization;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** One or two poles and at most as many zeros, realised with a gain near one at the poles. */
final class CascadeSection {
  private final List<Scalar> poles;
  private final List<Scalar> zeros = new ArrayList<>();

  CascadeSection(List<Scalar> poles) {
    this.poles = poles;
  }

  List<Scalar> poles() {
    return poles;
  }

  /** Returns how many more zeros fit. */
  int room() {
    return poles.size() - zeros.size();
  }

  void addZero(Scalar zero) {
    zeros.add(zero);
  }

  /** Returns the power of two by which {@link #realize} multiplies Π(s − zero) / Π(s − pole). */
  Scalar gain() {
    int corner = exponent(poles.get(0));
    return powerOfTwo(
        poles.stream().mapToInt(pole -> Math.max(corner, exponent(pole))).sum()
            - zeros.stream()
                .mapToInt(zero -> zero.isZero() ? corner : Math.max(corner, exponent(zero)))
                .sum());
  }

  LinearSystem realize() {
    Scalar d = room() == 0 ? Scalar.ONE : Scalar.ZERO;
    Scalar[] top = monic(zeros);
    Scalar[] bottom = monic(poles);
    // Less its feedthrough, the section is (r1·s + r0) / Π(s − pole).
    Scalar r0 = top[0].subtract(d.multiply(bottom[0]));
    Scalar r1 = top[1].subtract(d.multiply(bottom[1]));
    Scalar first = poles.get(0);
    if (poles.size() == 1) {
      return scaled(new Scalar[][] {{first}}, List.of(r0), d);
    }
    if (first.isReal()) {
      Scalar second = poles.get(1);
      Scalar link = powerOfTwo(exponent(second));
      return scaled(
          new Scalar[][] {{first, Scalar.ZERO}, {link, second}},
          List.of(r1, r0.add(r1.multiply(second)).divide(link)),
          d);
    }
    Scalar sigma = Scalar.of(first.real());
    Scalar omega = Scalar.of(first.imaginary());
    return scaled(
        new Scalar[][] {{sigma, omega.negate()}, {omega, sigma}},
        List.of(r1, r0.add(r1.multiply(sigma)).divide(omega)),
        d);
  }

  /** The input drives the first state, scaled so that B and C are of like size. */
  private LinearSystem scaled(Scalar[][] a, List<Scalar> c, Scalar d) {
    Scalar input = powerOfTwo(exponent(poles.get(0)) / 2);
    Scalar gain = gain();
    return LinearSystem.of(
        Matrix.of(a.length, a.length, (row, column) -> a[row][column]),
        Matrix.of(a.length, 1, (row, column) -> row == 0 ? input : Scalar.ZERO),
        Matrix.of(1, a.length, (row, column) -> c.get(column).multiply(gain).divide(input)),
        Matrix.of(1, 1, (row, column) -> d.multiply(gain)));
  }

  /** Returns the coefficients of 1 and s in Π(s − root). */
  private static Scalar[] monic(List<Scalar> roots) {
    Scalar constant = Scalar.ONE;
    Scalar linear = Scalar.ZERO;
    for (Scalar root : roots) {
      linear = constant.subtract(linear.multiply(root));
      constant = constant.multiply(root).negate();
    }
    return new Scalar[] {constant, linear};
  }

  /** Returns about log₂ of the modulus; 0 for zero. */
  private static int exponent(Scalar value) {
    Rational square = value.absSquared();
    return value.isZero()
        ? 0
        : (square.numerator().bitLength() - square.denominator().bitLength()) / 2;
  }

  private static Scalar powerOfTwo(int exponent) {
    return Scalar.of(Rational.ofBinary(BigInteger.ONE, exponent));
  }
}
