package org.morcheck.fast.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.fast.FastEngine;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.sparse.SparseLu;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.hankel.HankelApproximation;

class KernelsTest {
  private static final Kernels VECTOR = KernelChoice.vector().orElse(ScalarKernels.INSTANCE);

  private final int threads = Workers.threads();

  @AfterEach
  void restore() {
    Workers.setThreads(threads);
    KernelChoice.use(VECTOR);
  }

  /** Returns the results with each kind of kernel and several numbers of threads. */
  private static <T> List<T> everyWay(Supplier<T> work) {
    List<T> results = new ArrayList<>();
    for (Kernels kernels : List.of(ScalarKernels.INSTANCE, VECTOR)) {
      for (int count : new int[] {1, 3}) {
        KernelChoice.use(kernels);
        Workers.setThreads(count);
        results.add(work.get());
      }
    }
    return results;
  }

  @Test
  void theVectorKernelsLoad() {
    Assumptions.assumeTrue(Fused.IN_HARDWARE, "needs fused multiply-adds");
    assertThat(VECTOR).isNotSameAs(ScalarKernels.INSTANCE);
  }

  /** Small integers make every sum exact, so the plain loop must be matched bit for bit. */
  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "0,5,5",
    "5,5,0",
    "7,3,50",
    "50,9,2",
    "33,7,4",
    "16,6,256",
    "301,13,530",
    "9,400,61"
  })
  void theProductMatchesThePlainLoopAndStaysInsideItsBlock(int rows, int columns, int depth) {
    int stride = 600;
    Random random = new Random(rows);
    double[] data = random.ints((long) stride * stride, -9, 10).asDoubleStream().toArray();
    for (int transposes = 0; transposes < 4; transposes++) {
      Operand a =
          transposes % 2 == 0
              ? Operand.of(data, 3, stride)
              : Operand.of(data, 3, stride).transpose();
      Operand b =
          transposes / 2 == 0
              ? Operand.of(data, 11, stride)
              : Operand.of(data, 11, stride).transpose();
      double[] expected = data.clone();
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
          for (int p = 0; p < depth; p++) {
            expected[5 + i + j * stride] -= 2 * a.get(i, p) * b.get(p, j);
          }
        }
      }
      assertThat(
              everyWay(
                  () -> {
                    double[] c = data.clone();
                    Product.add(rows, columns, depth, -2, a, b, Operand.of(c, 5, stride));
                    return Arrays.mismatch(c, expected);
                  }))
          .containsOnly(-1);
    }
  }

  @Test
  void aReductionIsTheSameBitForBitWhateverTheKernelsAndThreads() {
    Random random = new Random(1);
    int n = 310;
    LinearSystem system =
        LinearSystem.of(
            HardMatrix.random(n, n, random).plusIdentity(-20).toMatrix(),
            HardMatrix.random(n, 3, random).toMatrix(),
            HardMatrix.random(2, n, random).toMatrix());
    assertThat(
            Set.copyOf(
                everyWay(
                    () -> {
                      Reduction reduction =
                          FastEngine.create().reduce(system, BalancedTruncation.toOrder(12));
                      return List.of(
                          reduction.model(),
                          reduction.details(),
                          FastEngine.create()
                              .reduce(system, HankelApproximation.toOrder(12))
                              .model(),
                          FastEngine.create().analyze(system).peakGain());
                    })))
        .hasSize(1);
  }

  @Test
  void aSparseSolveForSeveralVectorsIsTheSameBitForBit() {
    RealMatrix b = HardMatrix.random(200, 11, new Random(1));
    SparseMatrix a = HardMatrix.SPARSE.ofSize(200).toMatrix().toSparse();
    SparseLu lu = SparsePencil.of(a, Matrix.identity(200).toSparse()).factor(Complex.ONE, 1);
    assertThat(
            Set.copyOf(
                everyWay(
                    () -> List.of(lu.solve(b, false).toMatrix(), lu.solve(b, true).toMatrix()))))
        .hasSize(1);
  }

  @Test
  void aFailureInATaskReachesTheCaller() {
    Workers.setThreads(2);
    assertThatThrownBy(() -> Workers.forEach(8, task -> Objects.checkIndex(task, 7)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(Workers.both(1e9, () -> 1, () -> 2)).containsExactly(1, 2);
  }
}
