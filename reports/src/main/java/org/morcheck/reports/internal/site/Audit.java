package org.morcheck.reports.internal.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Campaign;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Samples;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Check;
import org.morcheck.properties.EmbeddingJudge;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.study.Checksum;
import org.morcheck.reports.spi.Provenance;

/**
 * The verdicts on one engine's results for one method, or for another of its operations.
 *
 * @param systems the verdicts on whole results
 * @param byProperty those of each check
 * @param violation says what the first one was
 * @param input the checksum of all the systems
 * @param replay the command that gives these counts again
 */
record Audit(
    Tally systems,
    Map<String, Tally> byProperty,
    Optional<String> violation,
    String input,
    String replay) {
  static final String ANALYSIS = "info";
  static final String EMBEDDING = "embed";
  static final Scope SCOPE = Scope.everything();

  /** The operations that are audited. */
  static List<String> rows() {
    return Stream.of(List.of(ANALYSIS), AuditedMethod.NAMES, List.of(EMBEDDING))
        .flatMap(List::stream)
        .toList();
  }

  static Audit of(String row, Engine engine, Settings settings) {
    return switch (row) {
      case ANALYSIS -> ofSamples(engine, SCOPE, problem -> analysis(problem, engine), settings);
      case EMBEDDING ->
          ofSamples(
              engine, Scope.standard().siso(), problem -> embedding(problem, engine), settings);
      default -> ofMethod(row, engine, settings);
    };
  }

  private static Audit ofMethod(String name, Engine engine, Settings settings) {
    Set<String> inputs = ConcurrentHashMap.newKeySet();
    Subject subject = Subject.of(engine);
    Subject recorded =
        new Subject() {
          @Override
          public Precision precision() {
            return subject.precision();
          }

          @Override
          public Answer run(Problem problem, Request request) {
            inputs.add(Checksum.of(problem.system()));
            return subject.run(problem, request);
          }
        };
    AuditedMethod method = AuditedMethod.asReduced(name);
    Outcome outcome =
        new Campaign(
                recorded,
                method,
                SCOPE,
                settings.seed(),
                settings.tries(),
                true,
                Optional.empty(),
                false)
            .run(Shard.WHOLE, 1, Progress.NONE);
    String replay =
        "morcheck audit --method "
            + method
            + " --everything --keep-going --tries "
            + settings.tries()
            + settings.seedFlag()
            + (engine.precision().isDouble()
                ? ""
                : " --engine reference --digits " + engine.precision().digits());
    return new Audit(
        outcome.systems(),
        outcome.byProperty(),
        outcome.counterexample().map(found -> describe(found.finding(), found.states(), engine)),
        Checksum.ofAll(inputs.stream()),
        replay);
  }

  private static String describe(Check violated, int states, Engine engine) {
    return violated.property()
        + ", by the "
        + engine.name()
        + " engine on a system of "
        + states
        + " states. "
        + violated.note();
  }

  private static Audit ofSamples(
      Engine engine, Scope scope, Function<Problem, Judgement> judge, Settings settings) {
    List<Problem> problems = Samples.of(scope, settings.seed(), settings.tries());
    Tally systems = Tally.NONE;
    Map<String, Tally> byProperty = new TreeMap<>();
    List<String> violations = new ArrayList<>();
    for (Problem problem : problems) {
      Judgement judgement;
      try {
        judgement = judge.apply(problem);
      } catch (MorcheckException e) {
        judgement =
            Judgement.of(List.of(Check.undecided("answers", String.valueOf(e.getMessage()))));
      }
      systems = systems.plus(Tally.of(judgement.verdict()));
      for (Check check : judgement.checks()) {
        byProperty.merge(check.property(), Tally.of(check.verdict()), Tally::plus);
        if (check.verdict() == Verdict.VIOLATED) {
          violations.add(describe(check, problem.system().states(), engine));
        }
      }
    }
    return new Audit(
        systems,
        byProperty,
        violations.stream().findFirst(),
        Checksum.ofAll(problems.stream().map(problem -> Checksum.of(problem.system()))),
        replayOfAll(settings).replay());
  }

  static Provenance replayOfAll(Settings settings) {
    return settings.replay("report --only properties --tries " + settings.tries());
  }

  private static Judgement analysis(Problem problem, Engine engine) {
    return Judge.holdingTo(engine.precision())
        .judgeAnalysis(problem.system(), engine.analyze(problem.system()));
  }

  /** Embeds the system's balanced truncation, as if another tool had made it. */
  private static Judgement embedding(Problem problem, Engine engine) {
    LinearSystem system = problem.system();
    LinearSystem reduced =
        FastEngine.create().reduce(system, BalancedTruncation.toOrder(problem.order())).model();
    return EmbeddingJudge.holdingTo(engine.precision())
        .judge(system, reduced, engine.truncation().embed(system, reduced));
  }
}
