package org.morcheck.properties.internal.lowrank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.LowRankGramians;
import org.morcheck.reference.spi.number.Real;

/** The reference is not its own witness: each part of its low-rank result is checked. */
class WitnessesTest {
  private static LinearSystem system(double coupling) {
    return LinearSystem.of(
        Matrix.ofRows(new double[] {-1, coupling}, new double[] {-3, -2}),
        Matrix.ofRows(new double[] {1}, new double[] {2}),
        Matrix.ofRows(new double[] {1, -1}));
  }

  private static List<String> doubted(LowRankGramians gramians) {
    return new Witnesses(system(2), gramians, 12, Standard.of(Precision.DOUBLE, 1, Progress.NONE))
        .checks().stream()
            .filter(check -> check.verdict() != Verdict.HOLDS)
            .map(Check::property)
            .toList();
  }

  @Test
  void eachDamagedPartFailsItsOwnCheck() {
    LowRankGramians right = LowRankGramians.of(system(2), 12, Progress.NONE);
    LowRankGramians off = LowRankGramians.of(system(2 + 1e-9), 12, Progress.NONE);
    assertThat(doubted(right)).isEmpty();
    assertThat(
            doubted(
                new LowRankGramians(
                    off.compression(), right.inputs(), right.outputs(), right.probe())))
        .containsExactly("intermediate-model");
    assertThat(
            doubted(
                new LowRankGramians(
                    right.compression(), off.inputs(), right.outputs(), right.probe())))
        .containsExactly("gramian-residuals");
    assertThat(
            doubted(
                new LowRankGramians(
                    right.compression(), right.inputs(), off.outputs(), right.probe())))
        .containsExactly("gramian-residuals");
    assertThat(
            doubted(
                new LowRankGramians(
                    right.compression(), right.inputs(), right.outputs(), Real.ONE)))
        .containsExactly("original-stable");
  }
}
