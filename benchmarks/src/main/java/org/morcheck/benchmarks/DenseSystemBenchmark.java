package org.morcheck.benchmarks;

import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.HankelApproximation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The fast engine's dense methods, from an exact system to an exact result. */
@State(Scope.Benchmark)
public class DenseSystemBenchmark {
  private static final int ORDER = 20;

  @Param("RANDOM")
  public DenseModel model;

  @Param("500")
  public int n;

  private final Engine engine = FastEngine.create();
  private LinearSystem system;

  @Setup
  public void setUp() {
    system = model.withStates(n);
  }

  @Benchmark
  public Reduction bt() {
    return engine.reduce(system, BalancedTruncation.toOrder(ORDER));
  }

  @Benchmark
  public Reduction hna() {
    return engine.reduce(system, HankelApproximation.toOrder(ORDER));
  }

  @Benchmark
  public Rational hinf() {
    return engine.analyze(system).hinfNorm();
  }
}
