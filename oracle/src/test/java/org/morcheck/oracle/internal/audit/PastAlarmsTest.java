package org.morcheck.oracle.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Shape;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Systems on which an audit of the fast engine once raised an alarm, true or false. */
class PastAlarmsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a nearly defective error system, hna-sub, DEFECTIVE, 5, 3, 2, true, true, 2, 5951495482441816150, HOLDS",
    "a cut inside a sharp resonance, hna, LIGHTLY_DAMPED, 7, 1, 3, false, false, 8, -6112780357079545145, HOLDS",
    "a level close to a value, hna-sub, LIGHTLY_DAMPED, 7, 1, 3, false, false, 8, -6112780357079545145, HOLDS",
    "a level that rounding carries across, hna-sub, CLUSTERED, 3, 2, 3, false, false, 8, 1227137133978254393, UNDECIDED",
    "close values with no common U, nehari, CLUSTERED, 6, 1, 2, false, true, 8, -2041123550589867586, HOLDS",
    "a slow pole that is dropped, spa, STIFF, 2, 1, 1, true, false, 8, 3857973816169256674, HOLDS",
    "a draw with an undamped mode, bt, ALL_PASS, 2, 1, 1, false, false, 2, -6416159313359628179, HOLDS"
  })
  void theVerdictIsNoWorseThan(
      String trouble,
      String name,
      Family family,
      int states,
      int inputs,
      int outputs,
      boolean discrete,
      boolean feedthrough,
      int difficulty,
      long seed,
      Verdict worst) {
    AuditedMethod method = AuditedMethod.asReduced(name);
    Problem problem =
        new Screening(method)
            .pose(
                new Recipe(
                    family,
                    new Shape(states, inputs, outputs, discrete, feedthrough),
                    difficulty,
                    true,
                    seed));
    Judgement judgement =
        new Examiner(Subject.of(Engines.FAST), method).examine(problem, List.of());
    assertThat(judgement.verdict()).as("%s: %s", trouble, judgement).isLessThanOrEqualTo(worst);
  }

  /** Its five equal values are 6e-13 apart once it is rounded. */
  @Test
  void noOrderFallsInsideARepeatedValue() {
    Recipe recipe =
        new Recipe(
            Family.REPEATED, new Shape(6, 1, 1, false, false), 2, false, -6368759489307348631L);
    assertThat(recipe.problem().order()).isEqualTo(5);
  }

  /** Its first draw has a pole at 5e-17. */
  @Test
  void aRepeatedValueLeavesNoPoleNextToTheBoundary() {
    Recipe recipe =
        new Recipe(
            Family.REPEATED, new Shape(5, 1, 3, false, false), 4, true, -1791424816486084211L);
    assertThat(Engines.REFERENCE.analyze(recipe.problem().system()).poles())
        .allMatch(pole -> pole.real().doubleValue() < -1e-8);
  }
}
