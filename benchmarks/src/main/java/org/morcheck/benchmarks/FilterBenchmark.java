package org.morcheck.benchmarks;

import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.oracle.spi.SparseModels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One filter factor, chased through a Lanczos process and its bases, beside a fresh process. */
@State(Scope.Benchmark)
public class FilterBenchmark {
  private static final LinearSystem LINE = SparseModels.rcLine(2000);

  /** (s + 6)/(s + 5). */
  private static final LinearSystem FACTOR =
      LinearSystem.of(entry(-5), entry(1), entry(1), entry(1));

  @Param("100")
  public int order;

  private KrylovProcess process;

  private static Matrix entry(double value) {
    return Matrix.ofRows(new double[] {value});
  }

  @Setup
  public void setUp() {
    process = lanczos();
  }

  @Benchmark
  public KrylovProcess chase() {
    return process.filtered(FACTOR);
  }

  @Benchmark
  public KrylovProcess lanczos() {
    return FastEngine.create()
        .krylov()
        .start(LINE, PadeViaLanczos.toOrder(order).at(Scalar.INFINITY));
  }
}
