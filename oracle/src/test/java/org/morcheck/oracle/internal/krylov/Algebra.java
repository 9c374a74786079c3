package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/** Plain dense algebra in high precision, for stating what the engines should have found. */
final class Algebra {
  static final int BITS = 300;
  static final Engine FAST = FastEngine.create();
  static final Engine REFERENCE = ReferenceEngine.withDigits(30);

  private Algebra() {}

  static List<Engine> engines() {
    return List.of(FAST, REFERENCE);
  }

  /** Allows for a small, well-scaled problem to lose six digits. */
  static double tolerance(Engine engine) {
    return 1e6 * engine.precision().roundoff().doubleValue();
  }

  static BigMatrix big(Matrix matrix) {
    return BigMatrix.of(matrix, BITS);
  }

  static Complex number(double value) {
    return Complex.of(value, 0, BITS);
  }

  static BigMatrix identity(int size) {
    return BigMatrix.identity(size, BITS);
  }

  static BigMatrix e(LinearSystem system) {
    return big(Systems.eOf(system));
  }

  /** Returns s₀E − A, or E at infinity. */
  static BigMatrix k(LinearSystem system, Scalar point) {
    return point.isInfinite()
        ? e(system)
        : e(system).multiply(Complex.of(point, BITS)).subtract(big(system.a()));
  }

  static BigMatrix operator(LinearSystem system, Scalar point) {
    return Lu.of(k(system, point)).solve(point.isInfinite() ? big(system.a()) : e(system).negate());
  }

  static BigMatrix start(LinearSystem system, Scalar point) {
    return Lu.of(k(system, point)).solve(big(system.b()));
  }

  static BigMatrix power(BigMatrix operator, int exponent, BigMatrix start) {
    return exponent == 0 ? start : operator.multiply(power(operator, exponent - 1, start));
  }

  static BigMatrix moment(LinearSystem system, Scalar point, int index) {
    return big(system.c()).multiply(power(operator(system, point), index, start(system, point)));
  }

  static BigMatrix value(LinearSystem system, Scalar point) {
    return moment(system, point, 0).add(big(system.d()));
  }

  static double distance(BigMatrix found, BigMatrix expected) {
    return found.subtract(expected).norm().divide(expected.norm()).doubleValue();
  }

  /** Counts the leading moments that agree to a relative tolerance. */
  static int matched(LinearSystem original, LinearSystem reduced, Scalar point, double tolerance) {
    int count = 0;
    while (count < 2 * original.states()
        && distance(moment(reduced, point, count), moment(original, point, count)) <= tolerance) {
      count++;
    }
    return count;
  }

  /** Returns the largest relative distance between two transfer functions at a few points. */
  static double gap(LinearSystem found, LinearSystem expected) {
    return Stream.of(Scalar.of(0.3, 0.9), Scalar.of(2.5, -3))
        .mapToDouble(point -> distance(value(found, point), value(expected, point)))
        .max()
        .orElseThrow();
  }

  /** Returns the series connection F·H; a scalar filter is repeated for each output. */
  static LinearSystem product(LinearSystem filter, LinearSystem system) {
    UnaryOperator<BigMatrix> repeat =
        block ->
            BigMatrix.blockDiagonal(
                Collections.nCopies(system.outputs() / filter.inputs(), block), BITS);
    BigMatrix g = repeat.apply(big(filter.b()));
    BigMatrix j = repeat.apply(big(filter.d()));
    BigMatrix zeros = BigMatrix.zeros(system.states(), g.rows(), BITS);
    return LinearSystem.of(
            BigMatrix.blocks(
                    repeat.apply(big(filter.a())),
                    g.multiply(big(system.c())),
                    zeros,
                    big(system.a()))
                .toMatrix(),
            g.multiply(big(system.d())).above(big(system.b())).toMatrix(),
            repeat.apply(big(filter.c())).beside(j.multiply(big(system.c()))).toMatrix(),
            j.multiply(big(system.d())).toMatrix())
        .withE(BigMatrix.blockDiagonal(repeat.apply(e(filter)), e(system)).toMatrix())
        .withSampleTime(system.sampleTime());
  }

  /** Returns (s − zero)/(s − pole). */
  static LinearSystem factor(double zero, double pole) {
    return LinearSystem.of(entry(pole), entry(1), entry(pole - zero), entry(1));
  }

  static Matrix entry(double value) {
    return Matrix.ofRows(new double[] {value});
  }

  /** Returns a dense system with Gaussian entries, its poles scattered about −1. */
  static LinearSystem random(int states, int inputs, int outputs, long seed) {
    Random random = new Random(seed);
    Matrix.Entries gaussian = (row, column) -> Scalar.of(random.nextGaussian());
    return LinearSystem.of(
        Matrix.of(
            states,
            states,
            (i, j) -> Scalar.of(random.nextGaussian() / Math.sqrt(states) - (i == j ? 1 : 0))),
        Matrix.of(states, inputs, gaussian),
        Matrix.of(outputs, states, gaussian),
        Matrix.of(outputs, inputs, gaussian));
  }

  static LinearSystem withRandomE(LinearSystem system, long seed) {
    Random random = new Random(seed);
    int size = system.states();
    return system.withE(
        Matrix.of(
            size, size, (i, j) -> Scalar.of(random.nextGaussian() / size + (i == j ? 1 : 0))));
  }

  static LinearSystem plainProjection(LinearSystem system, BigMatrix w, BigMatrix v) {
    BigMatrix rows = w.transpose();
    return LinearSystem.of(
            rows.multiply(big(system.a())).multiply(v).toMatrix(),
            rows.multiply(big(system.b())).toMatrix(),
            big(system.c()).multiply(v).toMatrix(),
            system.d())
        .withE(rows.multiply(e(system)).multiply(v).toMatrix());
  }

  static Judgement judge(Engine engine, LinearSystem system, KrylovRequest request) {
    return Judge.holdingTo(engine.precision())
        .judge(system, engine.reduce(system, request), request);
  }

  static void assertHolds(Engine engine, LinearSystem system, KrylovRequest request) {
    Judgement judgement = judge(engine, system, request);
    assertThat(judgement.verdict())
        .as("%s, %s: %s", engine.name(), request, judgement)
        .isEqualTo(Verdict.HOLDS);
  }

  static KrylovDetails details(Engine engine, LinearSystem system, KrylovRequest request) {
    return engine.reduce(system, request).details(KrylovDetails.class);
  }
}
