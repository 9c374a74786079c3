package org.morcheck.benchmarks;

import java.util.Random;
import org.morcheck.fast.spi.Primitives;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The fast engine's product of square matrices. */
@State(Scope.Benchmark)
public class DoubleProductBenchmark {
  @Param("1000")
  public int n;

  private double[] a;
  private double[] b;
  private double[] c;

  @Setup
  public void setUp() {
    Random random = new Random(n);
    a = DenseModel.gaussian(n, n, random);
    b = DenseModel.gaussian(n, n, random);
    c = new double[n * n];
  }

  /** Overwrites C with AB, as the peer does. */
  @Benchmark
  public double[] multiply() {
    Primitives.multiply(n, a, b, c);
    return c;
  }
}
