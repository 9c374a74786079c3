package org.morcheck.benchmarks;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The reference's matrix product at 50 digits, conversions included, and the plain Apfloat loop.
 */
@State(Scope.Benchmark)
public class ReferenceProductBenchmark {
  private static final int DIGITS = 50;

  @Param("240")
  public int n;

  private BigMatrix left;
  private BigMatrix right;
  private Apfloat[] row;
  private Apfloat[][] columns;

  /** Fractions over a prime fill every digit. The peer, arb.c, uses the same ones. */
  private Rational entry(int i, int j, int step) {
    return Rational.of((long) (i * n + j) * step % 2003 - 1001, 1009);
  }

  private BigMatrix matrix(int step) {
    return BigMatrix.of(
        Matrix.of(n, n, (i, j) -> Scalar.of(entry(i, j, step))), Accuracy.bitsOf(DIGITS));
  }

  private Apfloat[] apfloats(IntFunction<Rational> entries) {
    return IntStream.range(0, n)
        .mapToObj(k -> new Apfloat(entries.apply(k).toString(DIGITS), DIGITS))
        .toArray(Apfloat[]::new);
  }

  @Setup
  public void setUp() {
    left = matrix(7919);
    right = matrix(104729);
    row = apfloats(k -> entry(0, k, 7919));
    columns =
        IntStream.range(0, n)
            .mapToObj(j -> apfloats(k -> entry(k, j, 104729)))
            .toArray(Apfloat[][]::new);
  }

  @Benchmark
  public BigMatrix multiply() {
    return left.multiply(right);
  }

  /** One of the n rows of the product; all of them would take many seconds. */
  @Benchmark
  public Apfloat[] apfloatRow() {
    Apfloat[] product = new Apfloat[n];
    for (int j = 0; j < n; j++) {
      product[j] = Apfloat.ZERO;
      for (int k = 0; k < n; k++) {
        product[j] = product[j].add(row[k].multiply(columns[j][k]));
      }
    }
    return product;
  }
}
