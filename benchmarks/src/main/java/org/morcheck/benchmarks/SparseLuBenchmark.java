package org.morcheck.benchmarks;

import java.nio.file.Path;
import java.util.function.Function;
import org.morcheck.fast.spi.Primitives;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.files.ModelFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The sparse LU factorisation of σE − A. */
@State(Scope.Benchmark)
public class SparseLuBenchmark {
  @Param("../shared/models/rail_79841.mat")
  public String file;

  /** The imaginary part of σ, whose real part is 1. */
  @Param("0")
  public double imaginary;

  private SparseMatrix a;
  private SparseMatrix e;
  private Function<Scalar, Object> analysed;

  @Setup
  public void setUp() {
    LinearSystem system = ModelFiles.read(Path.of(file));
    a = system.a().toSparse();
    e = system.e().orElseThrow().toSparse();
    analysed = Primitives.sparseLu(a, e);
  }

  /** Ordering, symbolic analysis and elimination, as the peers do. */
  @Benchmark
  public Object firstShift() {
    return Primitives.sparseLu(a, e).apply(Scalar.of(1, imaginary));
  }

  @Benchmark
  public Object furtherShift() {
    return analysed.apply(Scalar.of(1, imaginary));
  }
}
