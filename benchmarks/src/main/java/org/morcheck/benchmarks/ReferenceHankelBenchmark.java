package org.morcheck.benchmarks;

import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.reference.ReferenceEngine;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Hankel singular values that are right to 50 digits, with every run that confirms them. */
@State(Scope.Benchmark)
public class ReferenceHankelBenchmark {
  @Param("RANDOM")
  public DenseModel model;

  @Param("120")
  public int n;

  private LinearSystem system;

  @Setup
  public void setUp() {
    system = model.withStates(n);
  }

  @Benchmark
  public HankelValues hankelValues() {
    return ReferenceEngine.withDigits(50).analyze(system).hankelValues();
  }
}
