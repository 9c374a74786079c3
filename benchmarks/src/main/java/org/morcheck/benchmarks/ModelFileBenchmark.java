package org.morcheck.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.files.ModelFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to read a model, warm. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ModelFileBenchmark {
  /** The model file. */
  @Param("../shared/models/rail_79841.mat")
  public String file;

  /** Reads and assembles the model. */
  @Benchmark
  public LinearSystem read() {
    return ModelFiles.read(Path.of(file));
  }
}
