package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.oracle.internal.gallery.AnalogFilters;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Where Antoulas (1999) is misprinted, the printed form fails and the corrected one holds. */
class MisprintsTest {
  /**
   * For H = R·diag(2/(s + 1), 2/(s + 1)) with a rotation R, the value 1 is double, and B₁ = C₁*U
   * gives U = R. The printed B₁U = C₁* gives R*.
   */
  @OnBoth
  void theUnitaryIsNotItsAdjoint(Engine engine) {
    Matrix rotation = Measures.matrix("3/5 -4/5; 4/5 3/5");
    LinearSystem system =
        LinearSystem.of(Measures.matrix("-1/2 0; 0 -1/2"), Matrix.identity(2), rotation);
    Matrix printed = rotation.transpose();
    assertThat(Measures.lift(system.b()).multiply(Measures.lift(printed)))
        .hasToString(Measures.lift(system.c().transpose()).toString());
    assertThat(Measures.distance(system, Systems.constant(printed))).isGreaterThan(1.5);
    LinearSystem found = engine.reduce(system, new Nehari()).model();
    assertThat(Figures.distance(found.d(), rotation).doubleValue())
        .isLessThan(Measures.roundings(engine));
    assertThat(Measures.distance(system, found)).isCloseTo(1, within(1e-11));
  }

  /** The print gives the dilation r states, and its stable part n − r. */
  @OnBoth
  void theDilationHasAllStatesButTheRepeatedOnes(Engine engine) {
    LinearSystem system =
        Measures.sideBySide(Measures.canonical("4 -2 1"), Measures.canonical("3 2 -1/2"));
    Reduction reduction = engine.reduce(system, HankelApproximation.toOrder(2));
    LinearSystem whole = Measures.details(reduction).dilation().whole();
    assertThat(Measures.REFERENCE.analyze(whole).minimal().states()).isEqualTo(6 - 2);
    assertThat(Measures.values(whole)).hasSize(2);
  }

  /** Without the factor ε the fraction has the gain 1, whatever the level. */
  @OnBoth
  void theFractionNeedsTheLevel(Engine engine) {
    LinearSystem system = Measures.canonical("1 -1/8");
    Rational level = Rational.of(1, 4);
    Scalar point = Scalar.of(0, 1);
    BigMatrix printed =
        IdentitiesTest.fraction(
            IdentitiesTest.valueAt(engine.hankel().generator(system, level), point),
            Measures.lift(Matrix.identity(1)));
    LinearSystem whole =
        Measures.details(engine.reduce(system, SuboptimalApproximation.atLevel(level)))
            .dilation()
            .whole();
    BigMatrix error = IdentitiesTest.valueAt(Systems.difference(system, whole), point);
    assertThat(printed.subtract(error).norm().doubleValue()).isCloseTo(0.75, within(1e-13));
    assertThat(printed.timesPowerOfTwo(-2).subtract(error).norm().doubleValue())
        .isLessThan(Measures.roundings(engine));
  }

  /** The text gives ripples of 1% and 0.1%, where the table's values need 10% and 1%. */
  @Test
  void thePrintedRipplesMissTheTable() {
    assertThat(value(AnalogFilters.chebyshev1(20, Rational.parse("0.99")), 10))
        .isNotCloseTo(0.3374, within(1e-3));
    assertThat(value(AnalogFilters.chebyshev2(20, Rational.parse("0.01")), 8))
        .isNotCloseTo(0.0506, within(1e-3));
    assertThat(value(AnalogFilters.elliptic(20, Rational.parse("0.001")), 10))
        .isNotCloseTo(0.2458, within(1e-3));
  }

  private static double value(LinearSystem filter, int index) {
    return Measures.FAST.analyze(filter).hankelValues().values().get(index).doubleValue();
  }
}
