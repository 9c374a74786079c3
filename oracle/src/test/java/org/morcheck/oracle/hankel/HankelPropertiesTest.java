package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.MorcheckAssertions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.Examiner;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Verdict;

/** Every claim that the judge knows, on generated systems and both engines. */
class HankelPropertiesTest {
  private static final Scope SCOPE = Scope.everything().maxStates(5);

  @Provide
  Arbitrary<Problem> problems() {
    return SCOPE.problems();
  }

  @Provide
  Arbitrary<Problem> scalarProblems() {
    return SCOPE.siso().problems();
  }

  @Provide
  Arbitrary<Problem> nearlyRepeated() {
    return Arbitraries.of(5, 8, 11)
        .flatMap(
            decades -> SCOPE.families(List.of(Family.CLUSTERED)).difficulty(decades).problems());
  }

  @Provide
  Arbitrary<LinearSystem> withTwoValues() {
    return SCOPE
        .excluding(Family.ALL_PASS, Family.REPEATED)
        .systems()
        .filter(system -> Measures.FAST.analyze(system).hankelValues().significant().size() > 1);
  }

  private static void assertHoldsOnBoth(LinearSystem system, HankelRequest request) {
    for (Engine engine : Measures.ENGINES) {
      MorcheckAssertions.assertThatJudgement(Measures.judged(engine, system, request))
          .as(engine.name())
          .holds();
    }
  }

  private static Rational betweenTheFirstTwoValues(LinearSystem system) {
    List<Rational> values = Measures.FAST.analyze(system).hankelValues().values();
    return values.get(0).add(values.get(1)).multiply(Rational.of(1, 2));
  }

  @Property(seed = "1", tries = 20)
  void optimalApproximants(@ForAll("problems") Problem problem, @ForAll Feedthrough feedthrough) {
    assertHoldsOnBoth(
        problem.system(), HankelApproximation.toOrder(problem.order()).with(feedthrough));
  }

  @Property(seed = "2", tries = 8)
  void suboptimalApproximants(
      @ForAll("withTwoValues") LinearSystem system, @ForAll Feedthrough feedthrough) {
    assertHoldsOnBoth(
        system,
        SuboptimalApproximation.atLevel(betweenTheFirstTwoValues(system)).with(feedthrough));
  }

  @Property(seed = "3", tries = 8)
  void nehariSolutions(@ForAll("problems") Problem problem) {
    assertHoldsOnBoth(problem.system(), new Nehari());
  }

  /** The judge compares each result with the reference's state-space solution. */
  @Property(seed = "4", tries = 8)
  void thePolynomialMethodAgrees(@ForAll("scalarProblems") Problem problem) {
    assertHoldsOnBoth(problem.system(), PolynomialApproximation.toOrder(problem.order()));
  }

  @Property(seed = "5", tries = 6)
  void nearlyRepeatedValues(@ForAll("nearlyRepeated") Problem problem) {
    HankelRequest request = HankelApproximation.toOrder(problem.order());
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(Measures.REFERENCE, problem.system(), request))
        .holds();
    // A refusal passes only if the problem is close to having no answer.
    Examiner examiner = new Examiner(Subject.of(Measures.FAST), AuditedMethod.asReduced("hna"));
    MorcheckAssertions.assertThatJudgement(examiner.examine(problem, List.of())).isNotViolated();
  }

  /** Two copies of a system repeat each of its values exactly. */
  @Property(seed = "6", tries = 4)
  void exactlyRepeatedValues(
      @ForAll("triples") List<Integer> signedValues, @ForAll boolean keepPair) {
    LinearSystem single =
        Gallery.canonical(signedValues.stream().map(value -> Rational.of(value, 1)).toList());
    assertHoldsOnBoth(
        Measures.sideBySide(single, single), HankelApproximation.toOrder(keepPair ? 2 : 0));
  }

  @Provide
  Arbitrary<List<Integer>> triples() {
    return Arbitraries.integers()
        .between(-9, 9)
        .filter(value -> value != 0)
        .list()
        .ofSize(3)
        .uniqueElements(Math::abs);
  }

  /** H(z²) has each value of H twice, with opposite signs, and only one input and output. */
  @OnBoth
  void anExactlyRepeatedValueOfAScalarSystem(Engine engine) {
    LinearSystem system =
        Measures.system("0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 1 0", "1; 0; 0; 0", "0 1 0 1/2")
            .withSampleTime(Rational.ONE);
    for (HankelRequest request :
        List.of(
            HankelApproximation.toOrder(2),
            PolynomialApproximation.toOrder(2),
            PolynomialApproximation.toOrder(0),
            new Nehari())) {
      MorcheckAssertions.assertThatJudgement(Measures.judged(engine, system, request)).holds();
    }
  }

  /** A band pass has two close values of opposite sign; between them lies a very slow pole. */
  @OnBoth
  void aCutBetweenCloseValues(Engine engine) {
    LinearSystem bandPass = Measures.system("-2 -1; 1 0", "1; 0", "1 1e-5");
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(engine, bandPass, HankelApproximation.toOrder(1)))
        .holds();
  }

  /** The third state is reached by 1e-9, which is less than balancing errs by across that gap. */
  @Test
  void aCutBesideABarelyReachableState() {
    LinearSystem system =
        Measures.system("-1/2 -2/3 2e-9; -2/3 -1 2; -2e-9 -2 -1e-18", "1; 1; 1e-9", "1 1 -1e-9");
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(Measures.FAST, system, HankelApproximation.toOrder(2)))
        .holds();
  }

  @OnBoth
  void thePolynomialMethodAtALevel(Engine engine) {
    HankelRequest request =
        new PolynomialApproximation(SuboptimalApproximation.atLevel(Rational.parse("0.1")));
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(engine, Gallery.get("butterworth-5"), request))
        .holds();
  }

  /** The tails of 4, 2, 1, 1/2 are 7.5, 3.5, 1.5, 0.5 and 0. */
  @OnBoth
  void aToleranceMeetsTheBoundOfItsFeedthrough(Engine engine) {
    LinearSystem system = Measures.canonical("4 -2 1 -1/2");
    HankelApproximation request = new HankelApproximation(Target.tolerance(Rational.of(2, 1)));
    assertThat(engine.reduce(system, request).order()).isEqualTo(2);
    assertThat(engine.reduce(system, request.with(Feedthrough.ORIGINAL)).order()).isEqualTo(3);
    MorcheckAssertions.assertThatJudgement(Measures.judged(engine, system, request)).holds();
  }

  @OnBoth
  void aLevelAtAValueGivesTheOptimalApproximant(Engine engine) {
    LinearSystem system = Measures.twoByTwo();
    HankelRequest request =
        SuboptimalApproximation.atLevel(engine.analyze(system).hankelValues().values().get(2));
    assertThat(engine.reduce(system, request).model())
        .isEqualTo(engine.reduce(system, HankelApproximation.toOrder(2)).model());
    MorcheckAssertions.assertThatJudgement(Measures.judged(engine, system, request)).holds();
  }

  @Test
  void theReferenceTakesComplexSystems() {
    LinearSystem system =
        Measures.system("-1+2i 1 0; 0 -2 1i; 1/2 0 -3-1i", "1 0; 1i 1; 1 2", "1 2i 1; 0 1 -1");
    for (HankelRequest request : List.of(HankelApproximation.toOrder(1), new Nehari())) {
      MorcheckAssertions.assertThatJudgement(Measures.judged(Measures.REFERENCE, system, request))
          .holds();
    }
  }

  /** Where the answer is not unique, both engines still make the same choice. */
  @Test
  void theEnginesChooseAlike() {
    HankelRequest request = HankelApproximation.toOrder(1);
    List<LinearSystem> models =
        Measures.ENGINES.stream()
            .map(engine -> engine.reduce(Measures.twoByTwo(), request).model())
            .toList();
    assertThat(Measures.distance(models.get(0), models.get(1)))
        .isLessThan(Measures.roundings(Measures.FAST));
  }

  /**
   * Its values 13 to 20 lie within 1.6e-7 of each other, and the last two within 1.6e-15. A gap δ
   * after the level costs the dilation u·σ₁·ε/δ, which at order 15 is all that the judge lets pass.
   */
  @ParameterizedTest
  @ValueSource(ints = {13, 14, 15, 16, 17, 18, 19})
  void fastPassesOrRefusesInTheClusterOfTheChebyshevFilter(int order) {
    LinearSystem filter = Gallery.get("chebyshev2-20");
    HankelRequest request = HankelApproximation.toOrder(order);
    Judge judge = Judge.holdingTo(Measures.FAST.precision());
    try {
      Reduction reduction = Measures.FAST.reduce(filter, request);
      MorcheckAssertions.assertThatJudgement(judge.judge(filter, reduction.model(), request))
          .holds();
      assertThat(judge.judge(filter, reduction, request).checks())
          .filteredOn(check -> check.verdict() != Verdict.HOLDS)
          .allMatch(check -> order > 13 && check.verdict() == Verdict.UNDECIDED)
          .allMatch(check -> check.property().matches("dilation-all-pass-.*|antistable-values"));
    } catch (NoAnswerException refusal) {
      assertThat(order).isGreaterThan(13);
      assertThat(refusal).hasMessageContainingAll("Hankel singular value", "double precision");
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {13, 14, 15, 16, 17, 18, 19})
  void theReferenceResolvesThatCluster(int order) {
    MorcheckAssertions.assertThatJudgement(
            Measures.judged(
                Measures.REFERENCE,
                Gallery.get("chebyshev2-20"),
                HankelApproximation.toOrder(order)))
        .holds();
  }

  /** Rounding moves both values by more than their gap, but they are not one repeated value. */
  @Test
  void theTwoValuesOfAVerySharpResonanceAreNotMerged() {
    LinearSystem system =
        Measures.system(
                "-0.99999999997932276 4.7140599515785104e-6; -4.714054034389161e-6 -0.99999999997345479",
                "1.5478934833545936e-6; -6.8995731097879369e-6",
                "5.9890419981878641e-6 3.7591833258119132e-6")
            .withSampleTime(Rational.ONE);
    HankelRequest request = HankelApproximation.toOrder(0);
    assertHoldsOnBoth(system, request);
  }
}
