package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.testing.SlicotExample;

/** Both engines give what SLICOT's example programs print, to the printed digits. */
class SlicotExamplesTest {
  private static final double HALF_A_PRINTED_UNIT = 0.5e-4;

  private static LinearSystem systemOf(SlicotExample example) {
    List<Matrix> parts = example.system().stream().map(Matrix::ofRows).toList();
    return LinearSystem.of(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
  }

  private static void assertPrinted(Matrix actual, double[][] printed) {
    assertThat(actual.realParts())
        .containsExactly(Matrix.ofRows(printed).realParts(), within(HALF_A_PRINTED_UNIT));
  }

  private static void assertPrinted(HankelValues actual, SlicotExample example) {
    assertThat(actual.values().stream().mapToDouble(Rational::doubleValue).toArray())
        .containsExactly(example.printed("Hankel singular values")[0], within(HALF_A_PRINTED_UNIT));
  }

  @OnBoth
  void bilinearMap(Engine engine) {
    SlicotExample example = SlicotExample.of("AB04MD");
    // This example lists its 2×2 matrices column by column.
    List<Matrix> parts =
        example.system().stream().map(rows -> Matrix.ofRows(rows).transpose()).toList();
    LinearSystem image =
        engine
            .analyze(LinearSystem.of(parts.get(0), parts.get(1), parts.get(2), parts.get(3)))
            .bilinear();
    assertThat(image.isDiscrete()).isTrue();
    assertPrinted(image.a(), example.printed("state matrix"));
    assertPrinted(image.b(), example.printed("input matrix"));
    assertPrinted(image.c(), example.printed("transformed output matrix"));
    assertPrinted(image.d(), example.printed("input/output matrix"));
  }

  @OnBoth
  void balancedTruncation(Engine engine) {
    assertReducesAsPrinted(engine, "AB09AD", BalancedTruncation.toOrder(5));
  }

  @OnBoth
  void singularPerturbation(Engine engine) {
    assertReducesAsPrinted(engine, "AB09BD", SingularPerturbation.toOrder(5));
  }

  @OnBoth
  void singularPerturbationWithAMargin(Engine engine) {
    assertReducesAsPrinted(
        engine, "AB09ND", new SingularPerturbation(Target.order(5), Rational.parse("0.6")));
  }

  private static void assertReducesAsPrinted(Engine engine, String routine, Request request) {
    SlicotExample example = SlicotExample.of(routine);
    Reduction reduction = engine.reduce(systemOf(example), request);
    assertThat((double) reduction.order())
        .isEqualTo(example.printedValue("order of reduced model"));
    assertPrinted(reduction.details(BalancingDetails.class).hankelValues(), example);

    double[][] feedthrough = example.printed("matrix Dr");
    LinearSystem printed =
        LinearSystem.of(
            Matrix.ofRows(example.printed("matrix Ar")),
            Matrix.ofRows(example.printed("matrix Br")),
            Matrix.ofRows(example.printed("matrix Cr")),
            feedthrough.length == 0 ? Matrix.zeros(3, 2) : Matrix.ofRows(feedthrough));
    assertPrinted(reduction.model().d(), feedthrough.length == 0 ? new double[3][2] : feedthrough);
    // Realisations differ. Four decimals, over a damping of 0.5 and a gain of 4, leave about 1e-3.
    assertThat(gainOfDifference(reduction.model(), printed)).isLessThan(1e-3);
  }

  private static double gainOfDifference(LinearSystem first, LinearSystem second) {
    return ReferenceEngine.withDigits(8)
        .analyze(Systems.difference(first, second))
        .peakGain()
        .gain()
        .doubleValue();
  }

  @OnBoth
  void hankelNorm(Engine engine) {
    SlicotExample example = SlicotExample.of("AB13AD");
    Analysis analysis = engine.analyze(systemOf(example));
    assertThat(analysis.hankelNorm().doubleValue())
        .isCloseTo(example.printedValue("Hankel-norm"), within(0.5e-5));
    assertPrinted(analysis.hankelValues(), example);
  }

  @OnBoth
  void l2NormOfAnUnstableSystem(Engine engine) {
    SlicotExample example = SlicotExample.of("AB13BD");
    Analysis analysis = engine.analyze(systemOf(example));
    assertThat(analysis.l2Norm().doubleValue())
        .isCloseTo(example.printedValue("L2-norm"), within(0.5e-5));
    assertThat(analysis.h2Norm()).isEqualTo(Rational.INFINITY);
  }

  @OnBoth
  void peakGainOfASharpResonance(Engine engine) {
    SlicotExample example = SlicotExample.of("AB13DD");
    PeakGain peak = engine.analyze(systemOf(example)).peakGain();
    // The example asks for a relative accuracy of 1e-9.
    assertThat(peak.gain().doubleValue())
        .isCloseTo(example.printed("L_infty norm")[0][0], withinPercentage(1e-7));
    assertThat(peak.frequency().doubleValue())
        .isCloseTo(example.printed("peak frequency")[0][0], within(0.5e-9));
  }

  @OnBoth
  void minimalRealization(Engine engine) {
    SlicotExample example = SlicotExample.of("TB01PD");
    LinearSystem minimal = engine.analyze(systemOf(example)).minimal();
    assertThat((double) minimal.states()).isEqualTo(example.printedValue("order of the minimal"));
    LinearSystem printed =
        LinearSystem.of(
            Matrix.ofRows(example.printed("state dynamics")),
            Matrix.ofRows(example.printed("input/state")),
            Matrix.ofRows(example.printed("state/output")));
    assertThat(gainOfDifference(minimal, printed)).isLessThan(1e-4);
  }
}
