package org.morcheck.reports.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.spi.Sweep;

class SweepTest {
  @Test
  void rangesAddOnALinearAxisAndMultiplyOnALogarithmicOne() {
    assertThat(Sweep.ORDER.values("9,2:6:2,4")).containsExactly(2.0, 4.0, 6.0, 9.0);
    assertThat(Sweep.GAP.values("1e-1:1e-3")).containsExactly(1e-3, 1e-2, 1e-1);
    assertThat(Sweep.CONDITIONING.values("1:10:3")).containsExactly(1.0, 3.0, 9.0);
  }

  @ParameterizedTest
  @CsvSource({
    "ORDER, 1.5", "ORDER, -1", "ORDER, 1:5:0", "ORDER, 1:2:3:4", "ORDER, 1:100000", "ORDER, 1:inf",
    "ORDER, ''", "PRECISION, 2", "GAP, 1", "GAP, 0", "GAP, 1e-3:1e-1:1", "CONDITIONING, 0.5"
  })
  void badValuesAreRefused(Sweep sweep, String text) {
    assertThatThrownBy(() -> sweep.values(text)).isInstanceOf(BadInputException.class);
  }

  private static LinearSystem deformed(Sweep sweep, LinearSystem system, double x) {
    return new Variation(2, Optional.empty(), 2, 1).of(sweep, system).apply(x).system();
  }

  private static double[] values(LinearSystem system) {
    return ReferenceEngine.withDigits(16).analyze(system).hankelValues().values().stream()
        .mapToDouble(Rational::doubleValue)
        .toArray();
  }

  @Test
  void aSweepOfTheGapMovesOneValueAndKeepsTheRest() {
    LinearSystem continuous = Gallery.get("canonical-4");
    LinearSystem discrete = ReferenceEngine.withDigits(30).analyze(continuous).bilinear();
    for (LinearSystem system : List.of(continuous, discrete)) {
      LinearSystem merged = deformed(Sweep.GAP, system, 1e-6);
      assertThat(merged.isDiscrete()).isEqualTo(system.isDiscrete());
      assertThat(values(merged))
          .containsExactly(new double[] {1, 0.5, 0.4999995, 0.125}, within(1e-11));
    }
  }

  @Test
  void aSweepOfConditioningKeepsTheTransferFunction() {
    LinearSystem system = Gallery.get("canonical-3");
    LinearSystem stretched = deformed(Sweep.CONDITIONING, system, 1e3);
    assertThat(values(stretched)).containsExactly(new double[] {1, 0.5, 0.25}, within(1e-7));
    assertThat(Figures.norm(stretched.a()).doubleValue())
        .isGreaterThan(10 * Figures.norm(system.a()).doubleValue());
  }

  @Test
  void aSweepTowardsBreakdownShrinksTheFirstMoment() {
    // On this rod the steady state is 1 everywhere and c is a unit vector, so ‖c‖‖r‖ = √4.
    LinearSystem near = deformed(Sweep.BREAKDOWN, Gallery.get("heat-rod-4"), 1e-6);
    Matrix moment = ReferenceEngine.withDigits(16).krylov().moments(near, Scalar.ZERO, 1).get(0);
    assertThat(moment.get(0, 0).real().doubleValue()).isCloseTo(2e-6, within(1e-15));
  }
}
