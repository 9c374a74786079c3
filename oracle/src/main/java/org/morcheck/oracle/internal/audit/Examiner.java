package org.morcheck.oracle.internal.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.BadInputException;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;

/**
 * Runs a subject on one problem, and judges what comes back.
 *
 * @param subject the code under test
 * @param method what it claims to compute
 */
public record Examiner(Subject subject, AuditedMethod method) {
  private static final String NEEDLESS = "it refused a problem that morcheck solves in double: ";

  /** Returns the verdicts on the subject's answer, and on its answers under each symmetry. */
  public Judgement examine(Problem problem, List<Symmetry> symmetries) {
    Judgement judgement = judge(problem, subject.run(problem, method.request(problem)));
    for (Symmetry symmetry : symmetries) {
      if (judgement.verdict() == Verdict.HOLDS) {
        judgement = judgement.and(invariance(problem, symmetry).stream().toList());
      }
    }
    return judgement;
  }

  private Judgement judge(Problem problem, Subject.Answer answer) {
    if (answer instanceof Subject.Failure failure) {
      return only(failure.property(), Verdict.VIOLATED, failure.what());
    }
    if (answer instanceof Subject.Refusal refusal) {
      return judge(problem, refusal);
    }
    if (answer instanceof Subject.Values values) {
      return byReference(
          judge ->
              method.quantity().orElseThrow().judge(judge, problem.system(), values.matrices()));
    }
    return judge(problem, (Subject.Model) answer);
  }

  private Judgement judge(Problem problem, Subject.Refusal refusal) {
    RefusalRule rule = new RefusalRule(method);
    if (rule.isPlainlySolvable(problem)) {
      return only(
          "answers",
          Verdict.VIOLATED,
          "it refused a problem that has a clear answer: " + refusal.reason());
    }
    String kind =
        rule.isSolvedInDouble(problem)
            ? NEEDLESS
            : "it refused a problem that is close to having no answer: ";
    return only("answers", Verdict.UNDECIDED, kind + refusal.reason());
  }

  /** Returns whether a check records a refusal that counts towards too many. */
  public static boolean isNeedlessRefusal(Check check) {
    return check.note().startsWith(NEEDLESS);
  }

  private Judgement judge(Problem problem, Subject.Model model) {
    try {
      Systems.requireComparable(problem.system(), model.reduced());
    } catch (BadInputException e) {
      return only(Subject.Failure.WRITES, Verdict.VIOLATED, String.valueOf(e.getMessage()));
    }
    Request request = method.request(problem);
    return byReference(
        judge ->
            model.reduction().isPresent()
                ? judge.judge(problem.system(), model.reduction().get(), request)
                : judge.judge(problem.system(), model.reduced(), request));
  }

  private Judgement byReference(Function<Judge, Judgement> verdicts) {
    try {
      return verdicts.apply(Judge.holdingTo(subject.precision()));
    } catch (MorcheckException e) {
      return only("reference", Verdict.UNDECIDED, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reduces the changed problem, undoes the change, and holds the result to the first problem. The
   * changed problem may be the harder one, so a miss counts only if it is a fault there too.
   */
  private Optional<Check> invariance(Problem problem, Symmetry symmetry) {
    Problem changed;
    try {
      changed =
          new Problem(
              symmetry.apply(problem.system(), subject.precision()),
              problem.order(),
              problem.point());
    } catch (MorcheckException noImage) {
      return Optional.empty();
    }
    Subject.Answer answer = subject.run(changed, method.request(changed));
    Optional<Judgement> undone = undo(symmetry, answer).map(model -> judge(problem, model));
    if (undone.isPresent() && undone.get().verdict() == Verdict.HOLDS) {
      return Optional.of(Check.count(symmetry.property(), 0, 0, "properties that fail"));
    }
    Judgement onItsOwn = judge(changed, answer);
    Check worst =
        Findings.worst(onItsOwn.verdict() == Verdict.HOLDS ? undone.orElse(onItsOwn) : onItsOwn);
    Verdict verdict = onItsOwn.verdict().and(Verdict.UNDECIDED);
    return Optional.of(
        new Check(
            symmetry.property(),
            verdict,
            worst.measured(),
            worst.limit(),
            (worst.property() + " " + worst.note()).strip()));
  }

  private Optional<Subject.Model> undo(Symmetry symmetry, Subject.Answer answer) {
    try {
      return answer instanceof Subject.Model model
          ? Optional.of(
              new Subject.Model(
                  symmetry.undo(model.reduced(), subject.precision()), Optional.empty()))
          : Optional.empty();
    } catch (MorcheckException noImage) {
      return Optional.empty();
    }
  }

  private static Judgement only(String property, Verdict verdict, String note) {
    return Judgement.of(
        List.of(new Check(property, verdict, Optional.empty(), Optional.empty(), note)));
  }
}
