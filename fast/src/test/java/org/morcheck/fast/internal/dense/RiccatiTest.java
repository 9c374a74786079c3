package org.morcheck.fast.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.morcheck.model.NoAnswerException;

class RiccatiTest {
  private static RealMatrix random(int rows, int columns, SplittableRandom random) {
    return RealMatrix.of(rows, columns, (i, j) -> random.nextDouble(-1, 1));
  }

  @Test
  void theDoubleIntegratorHasTheTextbookSolution() {
    RealMatrix a = RealMatrix.of(2, 2, (i, j) -> j - i == 1 ? 1 : 0);
    RealMatrix x =
        Riccati.ofControl(a, RealMatrix.identity(2).column(1), RealMatrix.identity(2)).solve().x();
    assertThat(x.toArray())
        .containsExactly(new double[] {Math.sqrt(3), 1, 1, Math.sqrt(3)}, within(1e-15));
  }

  @Test
  void theResidualIsAtRoundingLevelAndTheLoopStable() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {1, 2, 7, 40}) {
      RealMatrix a = random(n, n, random);
      RealMatrix b = random(n, 1 + n / 2, random);
      RealMatrix c = random(3, n, random);
      RealMatrix x = Riccati.ofControl(a, b, c).solve().x();
      RealMatrix gain = b.transposeTimes(x);
      RealMatrix residual =
          a.transposeTimes(x)
              .plus(x.times(a))
              .plus(c.transposeTimes(c))
              .minus(gain.transposeTimes(gain));
      assertThat(residual.norm())
          .isLessThan(1e-14 * (a.norm() + b.norm() * gain.norm()) * x.norm());
      assertThat(Schur.eigenvaluesOf(a.minus(b.times(gain)))).allMatch(pole -> pole.re() < 0);
    }
  }

  /** −2x + g²(x − 1)² = 0 has the least root x = 1 − |K|/g, with |K| = √(2 + 1/g²) − 1/g. */
  @Test
  void aHighGainCostsTheGainNoDigits() {
    RealMatrix port = RealMatrix.diagonal(1e12);
    double gain =
        Riccati.ofSpectralFactor(RealMatrix.diagonal(-1), port, port).solve().gain().get(0, 0);
    assertThat(gain).isCloseTo(1e-12 - Math.sqrt(2), within(1e-15));
  }

  @Test
  void anEquationWithoutAStabilisingSolutionIsRefused() {
    RealMatrix one = RealMatrix.identity(1);
    assertThatThrownBy(Riccati.ofControl(one, one.times(0), one)::solve)
        .isInstanceOf(NoAnswerException.class);
    assertThatThrownBy(Riccati.ofSpectralFactor(one.times(-1), one, one.times(-1))::solve)
        .isInstanceOf(NoAnswerException.class);
  }

  @Test
  void anAccurateSumKeepsWhatCancels() {
    RealMatrix x = RealMatrix.diagonal(1 + 0x1p-30);
    RealMatrix square =
        new AccurateSum(1, 1)
            .plusTransposeTimes(x, x)
            .plus(RealMatrix.diagonal(-1 - 0x1p-29))
            .value();
    assertThat(square.get(0, 0)).isEqualTo(0x1p-60);
  }
}
