package org.morcheck.fast.internal.lowrank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.SparseMatrix;

class LowRankBalancingTest {
  @Test
  void compressionKeepsTheGramianInEveryState() {
    Random random = new Random(1);
    RealMatrix basis = RealMatrix.of(50, 9, (i, j) -> Math.scalb(random.nextGaussian(), -2 * i));
    RealMatrix z = basis.times(RealMatrix.of(9, 101, (i, j) -> random.nextGaussian()));
    ThinFactor factor = new ThinFactor(50);
    factor.append(z);
    assertThat(factor.columns()).isEqualTo(9);
    RealMatrix gramian = z.timesTranspose(z);
    RealMatrix miss = factor.times(factor.transposeTimes(RealMatrix.identity(50))).minus(gramian);
    assertThat(
            RealMatrix.of(
                    50,
                    50,
                    (i, j) -> miss.get(i, j) / Math.sqrt(gramian.get(i, i) * gramian.get(j, j)))
                .maxAbs())
        .isLessThan(1e-13);
  }

  /** Ten inputs also fill more than one pass of the solver for several vectors. */
  @Test
  void noBitDependsOnTheThreads() {
    int n = 3000;
    Random random = new Random(2);
    int[] places = IntStream.range(0, 3 * n).toArray();
    LinearSystem system =
        LinearSystem.of(
            SparseMatrix.ofTriplets(
                n,
                n,
                Arrays.stream(places).map(k -> k / 3).toArray(),
                Arrays.stream(places).map(k -> (k / 3 + k % 3 * 7) % n).toArray(),
                Arrays.stream(places)
                    .mapToDouble(k -> k % 3 == 0 ? -3 : random.nextDouble())
                    .toArray(),
                null),
            RealMatrix.of(n, 10, (i, j) -> random.nextGaussian()).toMatrix(),
            RealMatrix.of(3, n, (i, j) -> random.nextGaussian()).toMatrix());
    int before = Workers.threads();
    try {
      Workers.setThreads(1);
      IntermediateModel alone = LowRankBalancing.compress(system, Progress.NONE).intermediate();
      assertThat(alone.details().residuals()).allMatch(residual -> residual.doubleValue() < 1e-13);
      Workers.setThreads(3);
      assertThat(LowRankBalancing.compress(system, Progress.NONE).intermediate()).isEqualTo(alone);
    } finally {
      Workers.setThreads(before);
    }
  }
}
