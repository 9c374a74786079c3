package org.morcheck.model.internal.realization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

/**
 * A scalar transfer function C(sI − A)⁻¹B + D + p₁s + p₂s² + …, held exactly.
 *
 * @param proper A, B, C and D
 * @param powers p₁, p₂, …; empty if the function is proper
 */
public record TransferFunction(LinearSystem proper, List<Scalar> powers) {
  /** The most states that a transfer function, or a matrix of them, may need. */
  private static final int MAX_DEGREE = 2000;

  /** Each power of s lengthens the exact coefficients, so their number is limited. */
  private static final int MAX_POWERS = 32;

  /** Returns the controllable canonical form. Coefficients run from the highest power down. */
  public static TransferFunction ofPolynomials(List<Scalar> numerator, List<Scalar> denominator) {
    List<Scalar> top = numerator.stream().dropWhile(Scalar::isZero).toList();
    List<Scalar> bottom = denominator.stream().dropWhile(Scalar::isZero).toList();
    if (numerator.isEmpty() || bottom.isEmpty()) {
      throw new BadInputException(
          "A transfer function needs a numerator, and a denominator that is not zero.");
    }
    int degree = bottom.size() - 1;
    requireDegree(Math.max(top.size() - 1, degree));
    requirePowers(top.size() - bottom.size());
    requireFinite(Stream.concat(top.stream(), bottom.stream()));
    List<Scalar> monic = bottom.stream().map(next -> next.divide(bottom.get(0))).toList();
    // Long division in place leaves the quotient, and after it the remainder.
    List<Scalar> parts =
        new ArrayList<>(Collections.nCopies(Math.max(0, bottom.size() - top.size()), Scalar.ZERO));
    top.forEach(next -> parts.add(next.divide(bottom.get(0))));
    int constant = parts.size() - bottom.size();
    for (int place = 0; place <= constant; place++) {
      Scalar quotient = parts.get(place);
      for (int lag = 1; lag <= degree; lag++) {
        parts.set(place + lag, parts.get(place + lag).subtract(quotient.multiply(monic.get(lag))));
      }
    }
    return new TransferFunction(
        LinearSystem.of(
            Matrix.of(
                degree,
                degree,
                (row, column) ->
                    row == 0 ? monic.get(column + 1).negate() : unit(row == column + 1)),
            Matrix.of(degree, 1, (row, column) -> unit(row == 0)),
            Matrix.of(1, degree, (row, column) -> parts.get(constant + 1 + column)),
            Matrix.of(1, 1, (row, column) -> parts.get(constant))),
        IntStream.rangeClosed(1, constant).mapToObj(power -> parts.get(constant - power)).toList());
  }

  /** Returns gain · Π(s − zero) / Π(s − pole) as a cascade, times the zeros that do not fit it. */
  public static TransferFunction ofRoots(List<Scalar> zeros, List<Scalar> poles, Scalar gain) {
    requireDegree(Math.max(zeros.size(), poles.size()));
    requirePowers(zeros.size() - poles.size());
    requireFinite(Stream.of(zeros, poles, List.of(gain)).flatMap(List::stream));
    List<Scalar> fitting = new ArrayList<>(zeros);
    List<Scalar> surplus = new ArrayList<>();
    while (fitting.size() > poles.size()) {
      Scalar zero = fitting.remove(fitting.size() - 1);
      surplus.add(zero);
      if (!zero.isReal() && fitting.remove(zero.conjugate())) {
        surplus.add(zero.conjugate());
      }
    }
    TransferFunction result =
        new TransferFunction(Cascade.realize(fitting, poles, gain), List.of());
    for (Scalar zero : surplus) {
      result = result.withZero(zero);
    }
    return result;
  }

  /** Multiplies by s − z, with (s − z)·C(sI − A)⁻¹B = C(A − zI)(sI − A)⁻¹B + CB. */
  private TransferFunction withZero(Scalar zero) {
    List<Scalar> c = RowSpace.rowsOf(proper.c()).get(0);
    List<Scalar> ca = RowSpace.times(c, proper.a());
    List<Scalar> product = new ArrayList<>(RowSpace.times(c, proper.b()));
    product.add(proper.d().get(0, 0));
    product.addAll(powers);
    for (int power = 0; power + 1 < product.size(); power++) {
      product.set(power, product.get(power).subtract(zero.multiply(product.get(power + 1))));
    }
    return new TransferFunction(
        LinearSystem.of(
            proper.a(),
            proper.b(),
            Matrix.of(
                1, c.size(), (row, state) -> ca.get(state).subtract(zero.multiply(c.get(state)))),
            Matrix.of(1, 1, (row, column) -> product.get(0))),
        List.copyOf(product.subList(1, product.size())));
  }

  static void requireDegree(long degree) {
    if (degree > MAX_DEGREE) {
      throw new BadInputException(
          "The transfer function has degree "
              + degree
              + "; the limit is "
              + MAX_DEGREE
              + ". Give A, B, C and D.");
    }
  }

  private static void requireFinite(Stream<Scalar> numbers) {
    if (numbers.anyMatch(Scalar::isInfinite)) {
      throw new BadInputException(
          "A transfer function takes finite numbers only. Leave out zeros at infinity.");
    }
  }

  private static void requirePowers(int count) {
    if (count > MAX_POWERS) {
      throw new BadInputException(
          "The numerator's degree exceeds the denominator's by "
              + count
              + "; the limit is "
              + MAX_POWERS
              + ". Check that the two are not swapped.");
    }
  }

  static Scalar unit(boolean one) {
    return one ? Scalar.ONE : Scalar.ZERO;
  }
}
