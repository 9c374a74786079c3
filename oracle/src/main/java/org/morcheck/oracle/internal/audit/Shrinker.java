package org.morcheck.oracle.internal.audit;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Shrinkable;
import org.morcheck.model.Progress;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Simplifications;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;

/**
 * Makes a failing problem small: first by jqwik's shrinking of its recipe, then by taking away
 * states and channels, and last by shortening the numbers. Every step stays a problem that the
 * subject claims to handle, so the counterexample is a fair one.
 */
final class Shrinker {
  /** Bounds the runs of the subject, which may be a slow command. */
  private static final int MAX_RUNS = 60;

  private final Examiner examiner;
  private final List<Symmetry> symmetries;
  private final Progress progress;
  private final Set<Problem> tried = new HashSet<>();
  private final Shrinkable<Recipe> start;
  private final Check finding;
  private final Predicate<Judgement> stillFails;
  private Problem problem;
  private Judgement judgement;

  Shrinker(
      Examiner examiner,
      Try failed,
      Check finding,
      Predicate<Judgement> stillFails,
      Progress progress) {
    this.examiner = examiner;
    this.finding = finding;
    this.stillFails = stillFails;
    this.progress = progress;
    symmetries =
        failed.symmetries().stream()
            .filter(symmetry -> symmetry.property().equals(finding.property()))
            .toList();
    start = failed.recipe();
    problem = failed.problem();
    judgement = failed.judgement();
    tried.add(problem);
  }

  Problem problem() {
    return problem;
  }

  Judgement judgement() {
    return judgement;
  }

  void shrink() {
    // Each further run of a subject that hangs would cost the whole time limit.
    if (finding.property().equals(Subject.Failure.ENDS)
        || finding.note().startsWith(Subject.Failure.ENDS)) {
      return;
    }
    Optional<Shrinkable<Recipe>> recipe = Optional.of(start);
    while (recipe.isPresent()) {
      Family family = start.value().family();
      recipe =
          first(
              recipe
                  .get()
                  .shrink()
                  .filter(simpler -> simpler.value().family() == family)
                  .iterator(),
              simpler ->
                  tried.size() < MAX_RUNS / 2
                      && new Screening(examiner.method())
                          .attempt(simpler.value(), Screening.MAX_REDRAWS)
                          .filter(this::adopt)
                          .isPresent());
    }
    Predicate<Problem> fairAndFailing =
        candidate -> fair(candidate).filter(this::adopt).isPresent();
    boolean smaller = true;
    while (smaller) {
      smaller =
          first(
                  Simplifications.smaller(problem).iterator(),
                  candidate -> tried.size() < MAX_RUNS && fairAndFailing.test(candidate.get()))
              .isPresent();
    }
    first(
        Simplifications.shorter(problem).iterator(),
        candidate -> candidate.equals(problem) || fairAndFailing.test(candidate));
  }

  private static <T> Optional<T> first(Iterator<T> candidates, Predicate<T> accept) {
    while (candidates.hasNext()) {
      T candidate = candidates.next();
      if (accept.test(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  private Optional<Problem> fair(Problem candidate) {
    Screening screening = new Screening(examiner.method());
    boolean anyOrder = start.value().extremeOrders() || !screening.takesGeneratedOrder();
    return Simplifications.isAsFair(problem, candidate, anyOrder)
        ? screening.fitted(candidate)
        : Optional.empty();
  }

  private boolean adopt(Problem candidate) {
    if (candidate.system().states() > problem.system().states() || !tried.add(candidate)) {
      return false;
    }
    progress.report("Shrinking from " + problem.system().states() + " states", tried.size(), 0);
    Judgement found = examiner.examine(candidate, symmetries);
    if (!stillFails.test(found)) {
      return false;
    }
    problem = candidate;
    judgement = found;
    return true;
  }
}
