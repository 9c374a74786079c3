package org.morcheck.oracle.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Detection;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Verdict;

/** The power of an audit: planted faults are caught, and the same routines without them are not. */
class FaultsTest {
  private static final long SEED = 1;
  private static final long TRIES = 100;

  /** A crash or a refusal would be caught with no theory at all. */
  private static Counterexample caughtByATheorem(Detection detection) {
    assertThat(detection.counterexample()).as("%s is caught", detection.fault()).isPresent();
    Counterexample found = detection.counterexample().orElseThrow();
    assertThat(found.finding().measured())
        .as("%s: %s", detection.fault(), found.finding())
        .isPresent();
    return found;
  }

  @Test
  void everyFaultIsCaughtOnSystemsThatItsControlPasses() {
    List<Detection> detections =
        Stream.of(Fault.values()).parallel().map(fault -> fault.hunt(SEED, TRIES)).toList();
    assertThat(detections)
        .hasSizeGreaterThanOrEqualTo(50)
        .allSatisfy(
            found ->
                assertThat(caughtByATheorem(found).states())
                    .as("the states for %s", found.fault())
                    .isLessThanOrEqualTo(4));
    assertThat(Detection.medianStates(detections).orElseThrow()).isLessThanOrEqualTo(4);
    detections.parallelStream()
        .forEach(
            found ->
                assertThat(found.fault().control(SEED, found.tries()).counterexample())
                    .as("the control of %s", found.fault())
                    .isEmpty());
  }

  @Test
  void everyMethodHasAFaultAndEveryRoutineToo() {
    assertThat(Stream.of(Fault.values()).map(Fault::method).distinct())
        .containsExactlyInAnyOrderElementsOf(AuditedMethod.NAMES);
    assertThat(Stream.of(Fault.values()).map(Fault::routine).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Routine.values()).map(Routine::toString).toList());
  }

  @Test
  void theMedianLeavesEscapesOutAndRoundsUp() {
    Check finding = Check.count("order", 2, 1, "states");
    IntFunction<Detection> withStates =
        states ->
            new Detection(
                Fault.BT_ONE_ENTRY,
                1,
                Optional.of(
                    new Counterexample(
                        states, 1, "", finding, Optional.empty(), Optional.empty())));
    Detection escape = new Detection(Fault.BT_ONE_ENTRY, TRIES, Optional.empty());

    assertThat(
            Detection.medianStates(
                List.of(withStates.apply(7), escape, withStates.apply(2), withStates.apply(3))))
        .contains(3);
    assertThat(Detection.medianStates(List.of(withStates.apply(2), withStates.apply(5))))
        .contains(5);
    assertThat(Detection.medianStates(List.of(escape))).isEmpty();
  }

  /**
   * Without its sign the stabilising filter Π(s − p)/(s − p̄) is 1, and leaves the model as it is.
   */
  @Test
  void theStabilisingFilterWithoutItsSignIsViolated() {
    // 1/(s + 1) − 3/(s + 2) has the moments −1/2 and −1/4 at zero, so its Padé model has a pole at
    // 2.
    LinearSystem system =
        LinearSystem.of(
            Matrix.ofRows(new double[] {-1, 0}, new double[] {0, -2}),
            Matrix.dense(2, 1, new double[] {1, 1}),
            Matrix.ofRows(new double[] {1, -3}),
            Matrix.zeros(1, 1));
    PadeViaLanczos request = PadeViaLanczos.toOrder(1).at(Scalar.ZERO);
    LinearSystem model =
        ((Subject.Model) Routine.PVL.run(FaultSwitch.NONE, new Problem(system, 1, Scalar.ZERO)))
            .reduced();
    Judge judge = Judge.holdingTo(Precision.DOUBLE);

    assertThat(judge.judge(system, model, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(judge.judge(system, model, request.stabilized(true)).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void noControlRaisesAnAlarm(Routine routine) {
    Outcome outcome = routine.campaign(Optional.empty(), SEED, TRIES).run();

    assertThat(outcome.counterexample()).isEmpty();
    assertThat(outcome.systems().holds()).isGreaterThanOrEqualTo(TRIES * 8 / 10);
  }
}
