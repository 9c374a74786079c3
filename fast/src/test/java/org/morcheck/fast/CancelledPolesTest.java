package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.fast.Examples.ENGINE;
import static org.morcheck.fast.Examples.doubles;

import org.junit.jupiter.api.Test;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.testing.SharedFiles;

class CancelledPolesTest {
  private static final double TINY = 0x1p-53;

  /**
   * The poles are −2 and −δ/2, to a relative δ, and the slow one's eigenvectors are near (1, 1).
   */
  private static LinearSystem nearlySingular(double delta, double... c) {
    return LinearSystem.of(
        Matrix.ofRows(new double[] {-1, 1}, new double[] {1 - delta, -1}),
        Matrix.ofRows(new double[] {1}, new double[] {0}),
        Matrix.ofRows(c));
  }

  /** H = (s + δ)/(s² + 2s + δ), so H(0) = 1 while the fast pole alone gives a half. */
  @Test
  void aSlowPoleBesideAZeroCountsInTheNorms() {
    Analysis analysis = ENGINE.analyze(nearlySingular(TINY, 1, -1));
    assertThat(analysis.isStable()).isTrue();
    assertThat(analysis.hinfNorm().doubleValue()).isCloseTo(1, within(1e-14));
    assertThat(doubles(analysis.hankelValues().values()))
        .containsExactly(new double[] {0.25, 0.25}, within(1e-8));
    assertThat(analysis.gramians().controllability().get(1, 1).real().doubleValue() * 4 * TINY)
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void aPoleAtZeroOrWithAResidueStaysOnTheBoundary() {
    assertThat(ENGINE.analyze(nearlySingular(0, 1, -1)).hasBoundaryPole()).isTrue();
    assertThat(ENGINE.analyze(nearlySingular(TINY, 1, 0)).hasBoundaryPole()).isTrue();
  }

  /** The values are from mpmath at 80 digits. */
  @Test
  void theBadlyScaledCaseHasItsExactValues() {
    Analysis analysis =
        ENGINE.analyze(ModelFiles.read(SharedFiles.require("cases/badly-scaled.json")));
    assertThat(doubles(analysis.hankelValues().significant()))
        .containsExactly(
            new double[] {
              9.239206315551779e-4,
              3.855747389815263e-4,
              1.1511097046657426e-4,
              8.668430330960577e-6
            },
            within(1e-16));
    assertThat(analysis.h2Norm().doubleValue()).isCloseTo(7.96615619984337e-4, within(1e-16));
    assertThat(analysis.hinfNorm().doubleValue()).isCloseTo(1.3242505867423727e-3, within(1e-16));
  }
}
