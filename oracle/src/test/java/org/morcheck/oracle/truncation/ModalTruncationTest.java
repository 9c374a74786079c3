package org.morcheck.oracle.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;
import static org.morcheck.oracle.truncation.Examples.assertSamePoints;
import static org.morcheck.oracle.truncation.Examples.fractions;
import static org.morcheck.oracle.truncation.Examples.mixed;
import static org.morcheck.oracle.truncation.Examples.numbers;
import static org.morcheck.oracle.truncation.Examples.ratio;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Scope;
import org.morcheck.properties.Judge;
import org.morcheck.properties.spi.Systems;

/** Modal truncation on both engines. */
class ModalTruncationTest {
  /** The dominances are 1/2 at −1 ± 2i, 3 at −10 and 1/4 at −4. */
  private static final LinearSystem MODES =
      mixed(Systems.sum(ratio("1 1", "1 2 5"), fractions("-10 -4", "30 1")));

  private static ModalDetails assertHolds(
      Engine engine, LinearSystem system, PoleSelection selection) {
    Request request = new ModalTruncation(selection);
    Reduction reduction = engine.reduce(system, request);
    assertThatJudgement(Judge.holdingTo(engine.precision()).judge(system, reduction, request))
        .holds();
    assertThat(reduction.model().isReal()).isEqualTo(system.isReal());
    return reduction.details(ModalDetails.class);
  }

  private static PoleSelection order(int states) {
    return new PoleSelection.Dominant(Target.order(states));
  }

  private static void assertNoAnswer(
      Engine engine, LinearSystem system, PoleSelection selection, String message) {
    assertThatThrownBy(() -> engine.reduce(system, new ModalTruncation(selection)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining(message);
  }

  @Engines.OnBoth
  void dominanceIsResidueOverDecayRate(Engine engine) {
    ModalDetails details = assertHolds(engine, MODES, order(1));
    assertSamePoints(details.keptPoles(), numbers("-10"), 1e-13);
    assertThat(details.kept().get(0).dominance().doubleValue()).isCloseTo(3, within(1e-13));
    assertThat(details.errorBound().doubleValue()).isCloseTo(1.25, within(1e-13));
    assertNoAnswer(engine, MODES, order(2), "1 and 3");
  }

  @Engines.OnBoth
  void inDiscreteTimeTheRateIsTheDistanceFromTheCircle(Engine engine) {
    ModalDetails details =
        assertHolds(engine, fractions("-7/8 1/2", "1 3").withSampleTime(Rational.ONE), order(1));
    assertSamePoints(details.keptPoles(), numbers("-7/8"), 0);
    assertThat(details.errorBound().doubleValue()).isCloseTo(6, within(1e-13));
  }

  @Engines.OnBoth
  void aToleranceTakesTheLowestOrderWhoseBoundMeetsIt(Engine engine) {
    assertSamePoints(
        assertHolds(engine, MODES, new PoleSelection.Dominant(Target.tolerance(Rational.ONE)))
            .keptPoles(),
        numbers("-10 -1+2i -1-2i"),
        1e-13);
  }

  @Engines.OnBoth
  void aRegionKeepsExactlyThePolesInside(Engine engine) {
    assertSamePoints(
        assertHolds(engine, MODES, new PoleSelection.Inside(Region.parse("abs<5, im<1")))
            .keptPoles(),
        numbers("-4"),
        1e-13);
    assertThat(assertHolds(engine, MODES, new PoleSelection.Inside(Region.parse("re>0"))).kept())
        .isEmpty();
    assertNoAnswer(engine, MODES, new PoleSelection.Inside(Region.parse("re>-4")), "edge");
  }

  /** Rounding the coefficients scatters the fourfold pole −1/3 by 10⁻⁴. */
  @Engines.OnBoth
  void aDefectivePoleStaysTogetherEvenWhenRounded(Engine engine) {
    LinearSystem exact = Systems.sum(ratio("1", "1 4/3 2/3 4/27 1/81"), fractions("-2", "1"));
    Matrix rounded = Matrix.dense(5, 5, exact.a().realParts());
    for (LinearSystem system : List.of(exact, LinearSystem.of(rounded, exact.b(), exact.c()))) {
      assertNoAnswer(engine, system, order(2), "0 and 4");
      assertThat(assertHolds(engine, system, order(4)).kept().get(0).dominance().doubleValue())
          .isCloseTo(81, within(1e-9));
    }
  }

  @Engines.OnBoth
  void clusteredPolesStayTogetherButSlowOnesOfAStiffSystemDoNot(Engine engine) {
    assertNoAnswer(engine, fractions("-1 -1.00000001 -2", "1 1 1"), order(1), "0 and 2");
    LinearSystem stiff = fractions("-1 -2 -1e9", "1 1 1");
    assertSamePoints(
        engine.reduce(stiff, ModalTruncation.toOrder(1)).details(ModalDetails.class).keptPoles(),
        numbers("-1"),
        0);
  }

  @Engines.OnBoth
  void polesOnAndBeyondTheBoundaryComeFirst(Engine engine) {
    LinearSystem system =
        mixed(Systems.sum(ratio("1/8", "1 0 4 0 0"), fractions("1 -1 -3", "1/8 5 1")));
    assertNoAnswer(engine, system, order(3), "is 5");
    assertThat(assertHolds(engine, system, order(6)).errorBound().doubleValue())
        .isCloseTo(1.0 / 3, within(1e-12));
  }

  @Test
  void theReferenceSeparatesThePolesOfAComplexSystem() {
    assertSamePoints(
        assertHolds(Engines.REFERENCE, fractions("-1+2i -1-2i", "1 3i"), order(1)).keptPoles(),
        numbers("-1-2i"),
        0);
  }

  @Provide
  Arbitrary<LinearSystem> systems() {
    return Scope.everything().maxStates(5).systems();
  }

  @Property(seed = "31", tries = 40)
  void theEnginesFindTheSameModesAndTheJudgeAgrees(@ForAll("systems") LinearSystem system) {
    Request all = ModalTruncation.toOrder(system.states());
    List<Mode> modes = Engines.REFERENCE.reduce(system, all).details(ModalDetails.class).kept();
    assertThat(Engines.FAST.reduce(system, all).details(ModalDetails.class).kept())
        .hasSameSizeAs(modes);
    int unstable =
        modes.stream().filter(mode -> mode.dominance().isInfinite()).mapToInt(Mode::states).sum();
    assertHolds(Engines.FAST, system, order(Math.max(unstable, modes.get(0).states())));
  }
}
