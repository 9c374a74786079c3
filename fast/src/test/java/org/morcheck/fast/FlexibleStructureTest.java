package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.morcheck.fast.Examples.ENGINE;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;

/** Models with no small Hankel singular value, whose dilations have a large antistable part. */
class FlexibleStructureTest {
  /** Over six decades the dilation's Schur form is too coarse to serve its antistable part. */
  @ParameterizedTest
  @CsvSource({"2, 3, 3", "2, 1, 2", "6, 2, 1"})
  void theRefinedBoundHoldsAndSumsTheValuesOfTheAntistablePart(
      int decades, int inputs, int outputs) {
    int n = 100;
    Random random = new Random(decades + inputs);
    RealMatrix modes =
        RealMatrix.of(
            n,
            n,
            (i, j) ->
                i / 2 != j / 2
                    ? 0
                    : Math.pow(10, (double) decades * (i - i % 2) / n) * (i == j ? -0.002 : j - i));
    LinearSystem system =
        Examples.rotated(
                Examples.continuous(
                    modes,
                    HardMatrix.random(n, inputs, random),
                    HardMatrix.random(outputs, n, random)),
                random)
            .toSystem();
    Reduction reduction = ENGINE.reduce(system, HankelApproximation.toOrder(10));
    HankelDetails details = reduction.details(HankelDetails.class);
    LinearSystem mirrored =
        StandardForm.of(details.dilation().antistable()).system().mirrored().toSystem();
    double level = details.level().doubleValue();
    double bound = details.refinedBound().orElseThrow().doubleValue();
    assertThat(bound - level)
        .isCloseTo(
            Arrays.stream(Examples.doubles(ENGINE.analyze(mirrored).hankelValues().values())).sum(),
            withinPercentage(1e-7));
    assertThat(Examples.distance(system, reduction.model())).isBetween(level, bound);
  }
}
