package org.morcheck.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Exact state-space forms of scalar transfer functions. Results are in continuous time. */
public final class Realizations {
  private static final int MAX_DEGREE = 2000;

  private Realizations() {}

  /**
   * Returns the controllable canonical form of numerator(s) / denominator(s). Coefficients run from
   * the highest power down, and leading zeros are dropped. Common factors are not cancelled.
   */
  public static LinearSystem ofPolynomials(List<Scalar> numerator, List<Scalar> denominator) {
    List<Scalar> top = withoutLeadingZeros(numerator);
    List<Scalar> bottom = withoutLeadingZeros(denominator);
    if (numerator.isEmpty() || bottom.isEmpty()) {
      throw new BadInputException(
          "A transfer function needs a numerator, and a denominator that is not zero.");
    }
    int degree = bottom.size() - 1;
    requireRealizable(top.size() - 1, degree, Stream.concat(top.stream(), bottom.stream()));
    Scalar leading = bottom.get(0);
    int padding = bottom.size() - top.size();
    IntFunction<Scalar> a = index -> bottom.get(index).divide(leading);
    IntFunction<Scalar> b =
        index -> index < padding ? Scalar.ZERO : top.get(index - padding).divide(leading);
    Scalar d = b.apply(0);
    return LinearSystem.of(
        Matrix.of(
            degree,
            degree,
            (row, column) -> row == 0 ? a.apply(column + 1).negate() : unit(row == column + 1)),
        Matrix.of(degree, 1, (row, column) -> unit(row == 0)),
        Matrix.of(
            1,
            degree,
            (row, column) -> b.apply(column + 1).subtract(d.multiply(a.apply(column + 1)))),
        Matrix.of(1, 1, (row, column) -> d));
  }

  /**
   * Returns gain · Π(s − zero) / Π(s − pole) as a cascade of first- and second-order sections, real
   * if the gain is real and the roots come in exact conjugate pairs. No long polynomial is formed:
   * the poles stand in the diagonal blocks of A, so rounding the entries moves them by one
   * rounding.
   */
  public static LinearSystem ofRoots(List<Scalar> zeros, List<Scalar> poles, Scalar gain) {
    requireRealizable(
        zeros.size(), poles.size(), Stream.of(zeros, poles, List.of(gain)).flatMap(List::stream));
    return Cascade.realize(zeros, poles, gain);
  }

  private static void requireRealizable(int zeros, int poles, Stream<Scalar> numbers) {
    if (numbers.anyMatch(Scalar::isInfinite)) {
      throw new BadInputException(
          "A transfer function takes finite numbers only. Leave out zeros at infinity.");
    }
    if (zeros > poles) {
      throw new BadInputException(
          "The transfer function is improper: its numerator has degree "
              + zeros
              + " and its denominator "
              + poles
              + ". Give at least as many poles as zeros.");
    }
    if (poles > MAX_DEGREE) {
      throw new BadInputException(
          "The transfer function has degree "
              + poles
              + "; the limit is "
              + MAX_DEGREE
              + ". Give A, B, C and D.");
    }
  }

  private static List<Scalar> withoutLeadingZeros(List<Scalar> coefficients) {
    return coefficients.stream().dropWhile(Scalar::isZero).toList();
  }

  private static Scalar unit(boolean one) {
    return one ? Scalar.ONE : Scalar.ZERO;
  }
}
