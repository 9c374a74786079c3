package org.morcheck.oracle.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.morcheck.model.Progress;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/**
 * Decides which failed tries are shrunk and saved.
 *
 * @param examiner runs the subject
 * @param folder where cases are saved, if anywhere
 * @param eachProperty whether every violated property gets a case in each family, or only the first
 * @param undecided whether undecided properties get cases too
 * @param progress hears of the shrinking
 */
public record CaseCollector(
    Examiner examiner,
    Optional<CaseFolder> folder,
    boolean eachProperty,
    boolean undecided,
    Progress progress) {
  /**
   * Returns the cases that a try adds to the known ones. One shrunk problem serves all properties
   * that still fail on it. What is known decides only which are kept, not how they are shrunk, so
   * shards find the same cases as the whole campaign.
   */
  public List<Counterexample> casesOf(Try done, List<Counterexample> known) {
    Verdict verdict = done.judgement().verdict();
    if (verdict == Verdict.HOLDS || (verdict == Verdict.UNDECIDED && !undecided)) {
      return List.of();
    }
    if (verdict == Verdict.VIOLATED && !eachProperty) {
      Check first = Findings.worst(done.judgement());
      Shrinker shrunk = shrink(done, first, judgement -> Findings.showsFaultLike(judgement, first));
      return List.of(save(done, shrunk, Findings.worst(shrunk.judgement())));
    }
    Predicate<Check> isNew =
        check -> known.stream().noneMatch(found -> found.covers(check, done.family().toString()));
    List<Check> open = new ArrayList<>(Findings.failing(done.judgement()));
    List<Counterexample> cases = new ArrayList<>();
    while (open.stream().anyMatch(isNew)) {
      Check next = open.get(0);
      Shrinker shrunk =
          shrink(
              done,
              next,
              judgement ->
                  Findings.failing(judgement).stream()
                      .anyMatch(check -> Findings.areAlike(check, next)));
      for (Check check : Findings.failing(shrunk.judgement())) {
        if (open.removeIf(other -> Findings.areAlike(check, other)) && isNew.test(check)) {
          cases.add(save(done, shrunk, check));
        }
      }
    }
    return cases;
  }

  private Shrinker shrink(Try done, Check finding, Predicate<Judgement> stillFails) {
    Shrinker shrinker = new Shrinker(examiner, done, finding, stillFails, progress);
    shrinker.shrink();
    return shrinker;
  }

  private Counterexample save(Try done, Shrinker shrunk, Check finding) {
    Optional<CaseFolder> place =
        finding.verdict() == Verdict.VIOLATED ? folder : folder.map(CaseFolder::undecided);
    return new Counterexample(
        shrunk.problem(), done.origin(), finding, place.map(cases -> cases.save(shrunk.problem())));
  }
}
