package org.morcheck.oracle.forgery;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Scope;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** No forgery holds, nearly all are violated, and no right answer is violated in any disguise. */
class ForgeryTest {
  private static final Scope SCOPE =
      Scope.standard()
          .time(Scope.Time.BOTH)
          .including(Family.UNSTABLE, Family.NON_MINIMAL, Family.DESCRIPTOR);

  @Provide
  Arbitrary<Forgery> forgeries() {
    return Forgery.in(SCOPE);
  }

  @Provide
  Arbitrary<Forgery> awkwardForgeries() {
    return Forgery.in(
        SCOPE.families(
            List.of(
                Family.BOUNDARY,
                Family.INDEX_ONE,
                Family.INDEX_TWO,
                Family.IMPROPER,
                Family.COMPANION)));
  }

  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void ofEveryMethod(@ForAll("forgeries") Forgery forgery) {
    judge(forgery, 95);
  }

  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
  void onBoundaryPolesSingularEAndCompanionForms(@ForAll("awkwardForgeries") Forgery forgery) {
    judge(forgery, 85);
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "3", tries = 20_000, shrinking = ShrinkingMode.OFF)
  void inALongRun(@ForAll("forgeries") Forgery forgery) {
    judge(forgery, 97);
  }

  @Provide
  Arbitrary<ForgedAnalysis> analyses() {
    return ForgedAnalysis.in(SCOPE.families(List.of(Family.values())));
  }

  @Property(seed = "4", tries = 100, shrinking = ShrinkingMode.OFF)
  void ofEveryAnalysis(@ForAll("analyses") ForgedAnalysis forgery) {
    expect(forgery, forgery.judge(forgery.right()), forgery.judge(forgery.forged()), 95);
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "5", tries = 5000, shrinking = ShrinkingMode.OFF)
  void ofAnalysesInALongRun(@ForAll("analyses") ForgedAnalysis forgery) {
    expect(forgery, forgery.judge(forgery.right()), forgery.judge(forgery.forged()), 98);
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "6", tries = 2000, shrinking = ShrinkingMode.OFF)
  void onAwkwardSystemsInALongRun(@ForAll("awkwardForgeries") Forgery forgery) {
    judge(forgery, 90);
  }

  private static void judge(Forgery forgery, double percentViolated) {
    expect(
        forgery, forgery.judge(forgery.right()), forgery.judge(forgery.forged()), percentViolated);
  }

  /** A run goes on after a wrong verdict, so that a long one shows them all. */
  private static void expect(
      Object forgery, Judgement ofRight, Judgement ofForged, double percentViolated) {
    if (ofRight.verdict() == Verdict.VIOLATED || ofForged.verdict() == Verdict.HOLDS) {
      System.out.printf(
          "Wrong verdict on %s%nRight answer: %s%nForgery: %s%n", forgery, ofRight, ofForged);
    }
    Statistics.label("right answers")
        .collect(ofRight.verdict())
        .coverage(found -> found.check(Verdict.VIOLATED).count(count -> count == 0));
    Statistics.label("forgeries")
        .collect(ofForged.verdict())
        .coverage(
            found -> {
              found.check(Verdict.HOLDS).count(count -> count == 0);
              found.check(Verdict.VIOLATED).percentage(share -> share >= percentViolated);
            });
  }
}
