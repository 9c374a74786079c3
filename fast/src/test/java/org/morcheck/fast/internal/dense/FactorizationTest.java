package org.morcheck.fast.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.fast.internal.dense.Residuals.assertClose;
import static org.morcheck.fast.internal.dense.Residuals.assertOrthonormal;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FactorizationTest {
  private static final String ALL = "org.morcheck.fast.internal.dense.HardMatrix#all";

  /** The square matrix, a tall part and a wide part. */
  private static List<RealMatrix> shapes(RealMatrix a) {
    return List.of(a, a.columnRange(0, a.rows() / 2), a.rowRange(0, a.rows() / 2));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void luSolvesWithASmallBackwardErrorOrReportsSingularity(HardMatrix kind, int n) {
    RealMatrix a = kind.ofSize(n);
    Lu lu = Lu.of(a);
    if (lu.isSingular()) {
      double[] values = Svd.of(a).values();
      assertThat(values[n - 1]).isLessThanOrEqualTo(n * Roundoff.EPSILON * values[0]);
      return;
    }
    RealMatrix b = HardMatrix.random(n, 9, new Random(1));
    assertClose(a.times(lu.solve(b)), b, a.norm() * lu.solve(b).norm());
    assertClose(
        a.transposeTimes(lu.solveTransposed(b)), b, a.norm() * lu.solveTransposed(b).norm());
    if (n > 0) {
      assertThat(lu.reciprocalCondition() * a.oneNorm() * lu.inverse().oneNorm())
          .isBetween(0.9, 10.0);
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void qrReproducesTheMatrix(HardMatrix kind, int n) {
    for (RealMatrix a : shapes(kind.ofSize(n))) {
      for (Qr qr : List.of(Qr.of(a), Qr.pivoted(a, 0))) {
        assertOrthonormal(qr.q(a.rows()));
        assertClose(qr.q().times(qr.r()), a.selectColumns(qr.permutation()), a.norm());
        assertClose(qr.qTimes(qr.unpermutedR()), a, a.norm());
      }
    }
  }

  @Test
  void pivotedQrFindsTheRankAndSolves() {
    Random random = new Random(2);
    RealMatrix a = HardMatrix.random(60, 11, random).times(HardMatrix.random(11, 45, random));
    Qr qr = Qr.pivoted(a, 1e-12 * a.norm());
    RealMatrix b = a.times(HardMatrix.random(45, 2, random));
    assertThat(qr.rank()).isEqualTo(11);
    assertClose(a.times(qr.solve(b)), b, b.norm());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void svdReproducesTheMatrix(HardMatrix kind, int n) {
    for (RealMatrix a : shapes(kind.ofSize(n))) {
      Svd svd = Svd.of(a);
      double[] values = svd.values();
      assertOrthonormal(svd.u(a.rows()));
      assertOrthonormal(svd.v(a.columns()));
      assertThat(Svd.descending(values)).isSorted();
      assertClose(
          svd.u(values.length)
              .times(RealMatrix.diagonal(values))
              .timesTranspose(svd.v(values.length)),
          a,
          a.norm());
      RealMatrix sigma = RealMatrix.diagonal(values);
      assertClose(svd.uTransposeTimes(a), sigma.timesTranspose(svd.v(values.length)), a.norm());
      assertClose(
          svd.vTransposeTimes(a.transpose()), sigma.timesTranspose(svd.u(values.length)), a.norm());
    }
  }

  /** The product of two entries of the small block would underflow. */
  @Test
  void aDecoupledTinyBlockKeepsItsSingularValues() {
    int n = 40;
    RealMatrix q = Qr.of(HardMatrix.RANDOM.ofSize(n)).q();
    RealMatrix block = q.times(RealMatrix.of(n, n, (i, j) -> i == j ? n - i : 0)).times(q);
    double[] values = Svd.of(block.blockDiagonal(block.times(1e-170))).values();
    for (int k = 0; k < 2 * n; k++) {
      assertThat(values[k] / (k < n ? 1 : 1e-170)).isCloseTo(n - k % n, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void complexFactorizationsReproduceTheMatrix(HardMatrix kind, int size) {
    int n = Math.min(size, 12);
    ComplexMatrix square = new ComplexMatrix(kind.ofSize(n), kind.ofSize(n).transpose().times(0.5));
    for (ComplexMatrix a :
        List.of(square, square.block(0, 0, n, n / 2), square.block(0, 0, n / 2, n))) {
      int k = Math.min(a.rows(), a.columns());
      ComplexQr qr = ComplexQr.of(a);
      assertOrthonormal(qr.q(a.rows()).realForm());
      assertClose(qr.q(k).times(qr.r()), a, a.norm());
      ComplexMatrix range = a.range(Roundoff.EPSILON * a.norm());
      assertOrthonormal(range.realForm());
      assertClose(range.times(range.adjointTimes(a)), a, a.norm());
    }
  }

  @Test
  void complexSystemsAreSolved() {
    Random random = new Random(3);
    ComplexMatrix a =
        new ComplexMatrix(HardMatrix.random(20, 20, random), HardMatrix.random(20, 20, random));
    ComplexMatrix b = a.block(0, 0, 3, 20).adjoint();
    assertClose(a.times(a.solve(b)), b, a.norm() * a.solve(b).norm());
  }
}
