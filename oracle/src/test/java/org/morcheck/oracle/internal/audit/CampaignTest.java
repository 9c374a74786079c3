package org.morcheck.oracle.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.MorcheckAssertions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Shape;
import org.morcheck.oracle.internal.process.CommandSubject;
import org.morcheck.oracle.internal.process.ShellRun;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Baseline;
import org.morcheck.oracle.spi.Campaign;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Plan;
import org.morcheck.oracle.spi.Refusals;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;

class CampaignTest {
  private static final AuditedMethod BT = AuditedMethod.of("bt");
  private static final Scope SMALL = Scope.standard().maxStates(5);

  @TempDir Path folder;

  /** Truncates correctly, and then scales the output where the condition holds. */
  private static Subject scaledOutput(double factor, Predicate<LinearSystem> where) {
    return Subject.of(
        (problem, request) -> {
          LinearSystem right = Engines.FAST.reduce(problem.system(), request).model();
          Scalar scale = Scalar.of(where.test(problem.system()) ? factor : 1);
          return Doubles.round(
              Systems.with(
                  right, right.a(), right.b(), Systems.map(right.c(), scale::multiply), right.d()));
        });
  }

  private Campaign saving(Subject subject) {
    return new Campaign(
        subject, BT, SMALL, 1, 20, false, Optional.of(folder.resolve("cases")), false);
  }

  private static Check findingOf(String command, Duration timeout) {
    Subject subject = new CommandSubject(command, BT, timeout, Precision.DOUBLE);
    return Campaign.of(subject, BT, SMALL, 1, 5).run().counterexample().orElseThrow().finding();
  }

  @Test
  void aFailureShrinksToTwoStatesWithShortNumbersAndRunsFirstNextTime() {
    Campaign campaign = saving(scaledOutput(1 + 1e-6, system -> true));
    Counterexample found = campaign.run().counterexample().orElseThrow();
    LinearSystem saved = ModelFiles.read(Path.of(found.file().orElseThrow()));
    assertThat(List.of(saved.states(), saved.inputs(), saved.outputs())).containsExactly(2, 1, 1);
    assertThat(saved.a().realParts())
        .containsExactly(
            Arrays.stream(saved.a().realParts())
                .map(entry -> Rational.of(entry).round(3).doubleValue())
                .toArray());

    Outcome again = campaign.run();
    assertThat(again.replayed().violated()).isEqualTo(1);
    assertThat(again.systems().total()).isZero();

    Outcome mended = saving(scaledOutput(1, system -> true)).run();
    assertThat(mended.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(mended.replayed().holds()).isEqualTo(1);
  }

  @Test
  void shrinkingKeepsWhatTheFaultNeeds() {
    Counterexample found =
        saving(scaledOutput(2, system -> system.inputs() > system.outputs()))
            .run()
            .counterexample()
            .orElseThrow();
    LinearSystem saved = ModelFiles.read(Path.of(found.file().orElseThrow()));
    assertThat(List.of(saved.inputs(), saved.outputs())).isIn(List.of(2, 1), List.of(1, 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shardsMergeToTheUnshardedOutcomeWhateverTheThreads(boolean keepGoing) {
    Subject subject = scaledOutput(2, system -> system.states() == 5 && system.inputs() == 2);
    Campaign campaign = new Campaign(subject, BT, SMALL, 3, 23, keepGoing, Optional.empty(), false);
    Outcome whole = campaign.run(Shard.WHOLE, 1, Progress.NONE);
    List<Outcome> shards =
        Stream.of(3, 1, 2)
            .map(index -> campaign.run(new Shard(index, 3), 2, Progress.NONE))
            .toList();
    assertThat(whole.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(Outcome.merge(shards)).isEqualTo(whole);
    assertThatThrownBy(() -> Outcome.merge(shards.subList(0, 2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("3/3");
  }

  @Test
  void keepingGoingSavesOneCaseForEachPropertyAndFamily() {
    Scope scope = SMALL.families(List.of(Family.GENERIC, Family.STIFF));
    Outcome outcome =
        new Campaign(
                scaledOutput(2, system -> true), BT, scope, 1, 8, true, Optional.of(folder), false)
            .run();

    assertThat(
            outcome.cases().stream()
                .map(found -> found.family() + " " + found.finding().property()))
        .doesNotHaveDuplicates();
    assertThat(outcome.cases().stream().map(Counterexample::family))
        .containsOnly("generic", "stiff");
    assertThat(outcome.cases().stream().map(found -> found.finding().property()))
        .hasSameElementsAs(
            outcome.byProperty().keySet().stream()
                .filter(name -> outcome.byProperty().get(name).violated() > 0)
                .toList());
    assertThat(outcome.cases())
        .allMatch(found -> Files.exists(Path.of(found.file().orElseThrow())));
  }

  /**
   * At a share of one half, 10 of 10 has the chance 0.00098, and 18 or more of 20 has 0.0002; 17 or
   * more has 0.0013.
   */
  @ParameterizedTest
  @CsvSource({"9, 9, false", "10, 10, true", "17, 20, false", "18, 20, true"})
  void refusalsAreTooManyOnlyBeyondChance(long refused, long tries, boolean tooMany) {
    Outcome outcome =
        new Outcome(
            new Plan("irka", "", 1, tries, false),
            Shard.WHOLE,
            Tally.NONE,
            new Tally(tries - refused, refused, 0, 0, 0, Tally.NONE.allowances()),
            Map.of(),
            Map.of(),
            Map.of(),
            List.of(),
            List.of(),
            new Refusals(refused, Optional.empty()));

    assertThat(outcome.verdict()).isEqualTo(tooMany ? Verdict.VIOLATED : Verdict.UNDECIDED);
  }

  @Test
  void aBaselineNoticesDigitsLostInsideTheAllowance() {
    Outcome before = Campaign.of(scaledOutput(1, system -> true), BT, SMALL, 1, 10).run();
    Outcome after = Campaign.of(scaledOutput(1 + 1e-13, system -> true), BT, SMALL, 1, 10).run();
    assertThat(after.verdict()).isNotEqualTo(Verdict.VIOLATED);
    assertThat(Baseline.compare(before, after).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(Baseline.compare(after, before).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @EnumSource(Symmetry.class)
  void eachSymmetryHoldsForTheEngineAndExposesAFaultOnTheChangedProblem(Symmetry symmetry) {
    AuditedMethod spa = AuditedMethod.of("spa");
    Problem problem =
        new Recipe(Family.GENERIC, new Shape(4, 2, 3, false, true), 2, false, 1).problem();
    Judgement right =
        new Examiner(Subject.of(Engines.FAST), spa).examine(problem, List.of(symmetry));
    assertThat(right.check(symmetry.property()).orElseThrow().verdict()).isEqualTo(Verdict.HOLDS);
    Subject faulty = scaledOutput(1.001, system -> !system.equals(problem.system()));
    MorcheckAssertions.assertThatJudgement(
            new Examiner(faulty, spa).examine(problem, List.of(symmetry)))
        .violates(symmetry.property());
  }

  @Test
  void crashesAndRefusalsAreFindings() {
    Function<RuntimeException, String> propertyBrokenBy =
        failure ->
            Campaign.of(
                    Subject.of(
                        (problem, request) -> {
                          throw failure;
                        }),
                    BT,
                    SMALL,
                    1,
                    3)
                .run()
                .counterexample()
                .orElseThrow()
                .finding()
                .property();
    assertThat(propertyBrokenBy.apply(new ArithmeticException())).isEqualTo("runs");
    assertThat(propertyBrokenBy.apply(new NoAnswerException("too hard"))).isEqualTo("answers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "echo oops >&2; exit 3|runs|oops",
        "kill -s SEGV $$|runs|exit code 139",
        "true {in} {out}|writes-a-model|no file",
        "echo NaN > {out}|writes-a-model|{out}",
        "cp {in} {out}|order|states",
        "exit 4|answers|refused"
      })
  void whatGoesWrongInACommandIsAFinding(String command, String property, String note) {
    Check finding = findingOf(command, Duration.ofSeconds(60));
    assertThat(finding.property()).isEqualTo(property);
    assertThat(finding.note()).contains(note);
  }

  @Test
  void aCommandThatHangsIsEndedWithItsOrphans() throws IOException {
    Path pids = folder.resolve("pids");
    String command = "(sleep 600 & echo $! >> " + ShellText.quote(pids.toString()) + "); sleep 600";
    assertThat(findingOf(command, Duration.ofSeconds(1)).property()).isEqualTo("ends-in-time");
    // A killed orphan may stay listed, without a command, until init collects it.
    assertThat(Files.readAllLines(pids))
        .isNotEmpty()
        .allMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isEmpty());
  }

  @Test
  void aCommandThatDoesNotExistIsBadUsage() {
    assertThatThrownBy(() -> findingOf("./no-such-reducer {in} {out}", Duration.ofSeconds(60)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no-such-reducer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf %s {in}",
        "printf %s \"{in}\"",
        "printf %s '{in}'",
        ": \\\" \"it's\"; printf %s {in}"
      })
  void aFileNameStaysTextInAnyQuoting(String template) throws IOException, InterruptedException {
    String name = "a b'c\"d$(echo x)*;e";
    ShellRun run =
        ShellRun.of(
            ShellText.withVariables(template, Map.of("{in}", "IN")),
            Map.of("IN", name),
            Duration.ofSeconds(60));
    assertThat(run.lastOutput()).isEqualTo(name);
    assertThat(
            ShellRun.of("printf %s " + ShellText.quote(name), Map.of(), Duration.ofSeconds(60))
                .lastOutput())
        .isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "spa"})
  void theFastEngineRaisesNoAlarm(String method) {
    Outcome outcome =
        Campaign.of(Subject.of(Engines.FAST), AuditedMethod.of(method), Scope.everything(), 1, 40)
            .run();
    assertThat(outcome.counterexample()).isEmpty();
    assertThat(outcome.systems().holds()).isGreaterThanOrEqualTo(38);
  }

  @Test
  void theBilinearImageKeepsTheDigitsOfTheReference() {
    Problem problem =
        new Recipe(Family.GENERIC, new Shape(3, 1, 1, false, true), 2, false, 1).problem();
    Examiner examiner = new Examiner(Subject.of(Engines.REFERENCE), AuditedMethod.of("spa"));
    MorcheckAssertions.assertThatJudgement(examiner.examine(problem, List.of(Symmetry.BILINEAR)))
        .holds();
  }
}
