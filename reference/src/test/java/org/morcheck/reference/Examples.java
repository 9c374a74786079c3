package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;

/** Systems whose answers are known in advance, and assertions on digits. */
final class Examples {
  private Examples() {}

  /** Reads rows separated by semicolons, of exact entries separated by spaces. */
  static Matrix matrix(String text) {
    List<List<Scalar>> rows =
        Arrays.stream(text.split(";", -1))
            .map(row -> Arrays.stream(row.strip().split(" +", -1)).map(Scalar::parse).toList())
            .toList();
    return Matrix.of(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j));
  }

  /** Reads a model that is kept with the tests. */
  static LinearSystem model(String name) {
    try {
      return ModelFiles.read(
          Path.of(Examples.class.getResource("models/" + name + ".json").toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns the system in other units: state i in 2^(i·step), time in 2^time, outputs in 2^gain.
   */
  static LinearSystem inUnits(LinearSystem system, int step, int time, int gain) {
    IntFunction<Scalar> two = power -> Scalar.of(Rational.ofBinary(BigInteger.ONE, power));
    int n = system.states();
    LinearSystem scaled =
        LinearSystem.of(
            Matrix.of(
                n, n, (i, j) -> system.a().get(i, j).multiply(two.apply((j - i) * step + time))),
            Matrix.of(
                n,
                system.inputs(),
                (i, j) -> system.b().get(i, j).multiply(two.apply(time - i * step))),
            Matrix.of(
                system.outputs(),
                n,
                (i, j) -> system.c().get(i, j).multiply(two.apply(j * step + gain))),
            system.d());
    return system
        .e()
        .map(
            e ->
                scaled.withE(
                    Matrix.of(n, n, (i, j) -> e.get(i, j).multiply(two.apply((j - i) * step)))))
        .orElse(scaled);
  }

  static LinearSystem system(String a, String b, String c) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c));
  }

  static LinearSystem transferFunction(String numerator, String denominator) {
    Function<String, List<Scalar>> parse =
        text -> Arrays.stream(text.split(" ", -1)).map(Scalar::parse).toList();
    return Realizations.ofPolynomials(parse.apply(numerator), parse.apply(denominator));
  }

  /**
   * Ober's form, whose Hankel singular values are the moduli of the given numbers; H(0) is twice
   * their sum.
   */
  static LinearSystem withHankelValues(String... signedValues) {
    List<Scalar> values = Arrays.stream(signedValues).map(Scalar::parse).toList();
    int n = values.size();
    IntFunction<Scalar> sign = i -> Scalar.of(values.get(i).real().signum());
    return LinearSystem.of(
        Matrix.of(
            n,
            n,
            (i, j) ->
                sign.apply(j)
                    .multiply(Scalar.of(-(i + 1.0) * (j + 1)))
                    .divide(values.get(i).add(values.get(j)))),
        Matrix.of(n, 1, (i, j) -> Scalar.of(i + 1.0)),
        Matrix.of(1, n, (i, j) -> sign.apply(j).multiply(Scalar.of(j + 1.0))));
  }

  /** Returns the same transfer function in dense coordinates, exactly. */
  static LinearSystem mixed(LinearSystem system) {
    int n = system.states();
    Scalar weight = Scalar.of(Rational.of(2, (long) n * (n + 1) * (2 * n + 1) / 6));
    Matrix reflection =
        Matrix.of(
            n,
            n,
            (i, j) ->
                Scalar.of(i == j ? 1 : 0)
                    .subtract(weight.multiply(Scalar.of((i + 1.0) * (j + 1)))));
    return LinearSystem.of(
            product(reflection, product(system.a(), reflection)),
            product(reflection, system.b()),
            product(system.c(), reflection),
            system.d())
        .withSampleTime(system.sampleTime());
  }

  static Matrix product(Matrix a, Matrix b) {
    return Matrix.of(
        a.rows(),
        b.columns(),
        (i, j) ->
            IntStream.range(0, a.columns())
                .mapToObj(k -> a.get(i, k).multiply(b.get(k, j)))
                .reduce(Scalar.ZERO, Scalar::add));
  }

  static LinearSystem difference(LinearSystem first, LinearSystem second) {
    int n = first.states();
    int size = n + second.states();
    return LinearSystem.of(
            Matrix.of(
                size,
                size,
                (i, j) ->
                    (i < n) != (j < n)
                        ? Scalar.ZERO
                        : i < n ? first.a().get(i, j) : second.a().get(i - n, j - n)),
            Matrix.of(
                size,
                first.inputs(),
                (i, j) -> i < n ? first.b().get(i, j) : second.b().get(i - n, j)),
            Matrix.of(
                first.outputs(),
                size,
                (i, j) -> j < n ? first.c().get(i, j) : second.c().get(i, j - n).negate()),
            Matrix.of(
                first.outputs(),
                first.inputs(),
                (i, j) -> first.d().get(i, j).subtract(second.d().get(i, j))))
        .withSampleTime(first.sampleTime());
  }

  /**
   * Returns a system of doubles with poles on both sides of the boundary, unless it is to be
   * stable.
   */
  static LinearSystem random(Random random, boolean complex, boolean discrete, boolean stable) {
    int n = 1 + random.nextInt(7);
    int inputs = 1 + random.nextInt(3);
    int outputs = 1 + random.nextInt(3);
    Matrix.Entries entry =
        (i, j) -> Scalar.of(random.nextDouble(-1, 1), complex ? random.nextDouble(-1, 1) : 0);
    Scalar scale = Scalar.of(stable && discrete ? 0.5 / Integer.highestOneBit(2 * n - 1) : 1);
    Scalar shift = Scalar.of(stable && !discrete ? 1.5 * n : 0);
    Matrix a =
        Matrix.of(
            n, n, (i, j) -> entry.at(i, j).multiply(scale).subtract(i == j ? shift : Scalar.ZERO));
    Matrix d =
        random.nextBoolean() ? Matrix.of(outputs, inputs, entry) : Matrix.zeros(outputs, inputs);
    return LinearSystem.of(a, Matrix.of(n, inputs, entry), Matrix.of(outputs, n, entry), d)
        .withSampleTime(discrete ? Rational.of(1, 4) : Rational.ZERO);
  }

  static void assertDigits(Rational actual, Rational expected, int digits) {
    assertThat(actual.subtract(expected).abs())
        .as("%s against %s", actual.toString(digits + 3), expected.toString(digits + 3))
        .isLessThanOrEqualTo(expected.abs().multiply(Precision.ofDigits(digits).roundoff()));
  }

  static void assertDigits(Rational actual, String expected, int digits) {
    assertDigits(actual, Rational.parse(expected), digits);
  }

  static void assertDigits(Matrix actual, Matrix expected, int digits) {
    assertThat(
            Agreement.ofMatrices(
                BigMatrix.of(actual, 8 * digits), BigMatrix.of(expected, 8 * digits)))
        .as("%s against %s", actual, expected)
        .isGreaterThan(Accuracy.bitsOf(digits) - 1.0);
  }
}
