package org.morcheck.oracle.truncation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/** Small exact systems, and exact algebra on matrices. */
final class Examples {
  private Examples() {}

  /** Reads rows separated by semicolons, such as {@code "1 2; 1/3 -1+2i"}. */
  static Matrix matrix(String text) {
    List<List<Scalar>> rows = Stream.of(text.split(";", -1)).map(Examples::numbers).toList();
    return Matrix.of(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j));
  }

  static List<Scalar> numbers(String text) {
    return text.isBlank()
        ? List.of()
        : Stream.of(text.strip().split(" +", -1)).map(Scalar::parse).toList();
  }

  static LinearSystem system(String a, String b, String c) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c));
  }

  /** Takes coefficients from the highest power down. */
  static LinearSystem ratio(String numerator, String denominator) {
    return Realizations.ofPolynomials(numbers(numerator), numbers(denominator));
  }

  /** Returns Σ residue/(s − pole). */
  static LinearSystem fractions(List<Scalar> poles, List<Scalar> residues) {
    int n = poles.size();
    return LinearSystem.of(
        Matrix.of(n, n, (i, j) -> i == j ? poles.get(i) : Scalar.ZERO),
        Matrix.of(n, 1, (i, j) -> Scalar.ONE),
        Matrix.of(1, n, (i, j) -> residues.get(j)));
  }

  static LinearSystem fractions(String poles, String residues) {
    return fractions(numbers(poles), numbers(residues));
  }

  /** Returns the same transfer function, with a full E and in other states. */
  static LinearSystem mixed(LinearSystem system) {
    int n = system.states();
    Matrix left = Matrix.of(n, n, (i, j) -> Scalar.of(i == j ? 3 : i > j ? 1 : 0));
    Matrix right = Matrix.of(n, n, (i, j) -> Scalar.of(i == j ? 1 : i < j ? -0.5 : 0));
    return LinearSystem.of(
            product(left, system.a(), right),
            product(left, system.b()),
            product(system.c(), right),
            system.d())
        .withE(product(left, Systems.eOf(system), right))
        .withSampleTime(system.sampleTime());
  }

  static Matrix product(Matrix... factors) {
    return Stream.of(factors)
        .reduce(
            (x, y) ->
                Matrix.of(
                    x.rows(),
                    y.columns(),
                    (i, j) ->
                        IntStream.range(0, x.columns())
                            .mapToObj(k -> x.get(i, k).multiply(y.get(k, j)))
                            .reduce(Scalar.ZERO, Scalar::add)))
        .orElseThrow();
  }

  static double relativeDistance(Matrix found, Matrix expected) {
    return Figures.ratio(Figures.distance(found, expected), Figures.norm(expected)).doubleValue();
  }

  /** Returns the largest relative residual of the four identities, without the judge's code. */
  static double residual(LinearSystem original, LinearSystem reduced, Projection bases) {
    Matrix left = bases.z().transpose();
    return DoubleStream.of(
            relativeDistance(product(left, Systems.eOf(original), bases.v()), Systems.eOf(reduced)),
            relativeDistance(product(left, original.a(), bases.v()), reduced.a()),
            relativeDistance(product(left, original.b()), reduced.b()),
            relativeDistance(product(original.c(), bases.v()), reduced.c()))
        .max()
        .orElseThrow();
  }

  /** Returns half the engine's digits, which is all that double promises here, as a tolerance. */
  static double halfTheDigits(Engine engine) {
    return Math.sqrt(engine.precision().roundoff().doubleValue());
  }

  static void assertSamePoints(List<Scalar> found, List<Scalar> expected, double tolerance) {
    assertThat(Collections.frequency(found, Scalar.INFINITY))
        .as("infinity in %s", found)
        .isEqualTo(Collections.frequency(expected, Scalar.INFINITY));
    List<Scalar> finite = found.stream().filter(point -> !point.isInfinite()).toList();
    List<Scalar> wanted = expected.stream().filter(point -> !point.isInfinite()).toList();
    assertThat(finite).hasSameSizeAs(wanted);
    List<Integer> match = new PoleSelection.Nearest(wanted).match(finite);
    for (int i = 0; i < wanted.size(); i++) {
      assertThat(Figures.abs(finite.get(match.get(i)).subtract(wanted.get(i))).doubleValue())
          .as("distance from %s", wanted.get(i))
          .isLessThanOrEqualTo(tolerance);
    }
  }
}
