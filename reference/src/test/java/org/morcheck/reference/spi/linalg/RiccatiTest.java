package org.morcheck.reference.spi.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Matrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

class RiccatiTest {
  private static final int BITS = 256;

  private static BigMatrix random(int rows, int columns, SplittableRandom random) {
    return BigMatrix.of(
        rows,
        columns,
        BITS,
        (i, j) -> Complex.of(random.nextDouble(-1, 1), random.nextDouble(-1, 1), BITS));
  }

  private static BigMatrix scalar(double value) {
    return BigMatrix.of(Matrix.ofRows(new double[] {value}), BITS);
  }

  @Test
  void theResidualIsAtRoundingLevelAndTheLoopStable() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {1, 2, 6}) {
      BigMatrix f = random(n, n, random);
      BigMatrix b = random(n, 2, random);
      BigMatrix c = random(1, n, random);
      BigMatrix g = b.multiply(b.adjoint());
      BigMatrix q = c.adjoint().multiply(c);
      BigMatrix x = Riccati.stabilising(f, g, q, -128).orElseThrow();
      BigMatrix loop = f.subtract(g.multiply(x));
      assertThat(f.adjoint().multiply(x).add(x.multiply(loop)).add(q).magnitude())
          .isLessThan(32 - BITS);
      assertThat(Spectrum.eigenvaluesOf(loop)).allMatch(pole -> pole.real().signum() < 0);
    }
  }

  /** x² − 4x + 3 = 0 has the roots 1 and 3, and only the first leaves −2 + x stable. */
  @Test
  void theLeastRootIsTheStabilisingOne() {
    BigMatrix x = Riccati.stabilising(scalar(-2), scalar(-1), scalar(3), -128).orElseThrow();
    assertThat(x.subtract(scalar(1)).magnitude()).isLessThan(8 - BITS);
  }

  @Test
  void eigenvaluesOnTheAxisLeaveNoSolution() {
    assertThat(Riccati.stabilising(scalar(-2), scalar(-1), scalar(5), -128)).isEmpty();
  }
}
