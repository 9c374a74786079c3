package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.oracle.Engines.OnBoth;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Figures;
import org.morcheck.testing.SharedFiles;

/** Both engines on systems whose answers come from a formula or from 80-digit arithmetic. */
class KnownAnswersTest {
  /**
   * Each row: the case, its H2 norm, its H∞ norm, and its non-zero Hankel singular values. The list
   * that comes with the cases has 0.00109 for the last H∞ norm, but that system's own values give
   * H(0) = 2(σ₁ − σ₂ + σ₃ + σ₄), which is larger.
   */
  private static final String HARD_CASES =
      """
      discrete-gramians 1.642454002857506073884903 2.301653413772496038045121 1.928273295747540024559338 1.679238539942815689061466
      non-square inf 14.86606874731850552261201 7.257266259685864836691813 0.2567265099329189841442738 0.008174595506150899066280795
      not-minimal 1.154700538379251529018298 2.0 1.333333333333333333333333
      only-feedthrough inf 42.24000000000000198951966
      discrete-h2-feedthrough 1.126942766958464464641073 1.299999999999999970394053 0.5999999999999999407881054
      defective-pole 1.414213562373095048801689 4.0 2.414213562373095048801689 0.4142135623730950488016887
      badly-scaled 0.0007966156199843370497832363 0.001324250586742372788080603 0.0009239206315551778906519012 0.0003855747389815263377445178 0.0001151109704665742636673471 0.000008668430330960577465571227
      """;

  private static final LinearSystem FIR =
      Realizations.ofPolynomials(scalars("1 0 1"), scalars("1 0 0 0")).withSampleTime(Rational.ONE);

  private static List<Scalar> scalars(String text) {
    return Stream.of(text.split(" ", -1)).map(Scalar::parse).toList();
  }

  private static Rational tolerance(Engine engine) {
    return Rational.parse(engine.precision().isDouble() ? "1e-13" : "1e-24");
  }

  @OnBoth
  void casesOnWhichOtherToolsHaveFailed(Engine engine) {
    for (String row : HARD_CASES.lines().toList()) {
      List<String> fields = List.of(row.split(" ", -1));
      List<Rational> expected = fields.stream().skip(1).map(Rational::parse).toList();
      List<Rational> values = expected.subList(2, expected.size());
      Analysis analysis =
          engine.analyze(ModelFiles.read(SharedFiles.require("cases/" + fields.get(0) + ".json")));
      Rational tolerance = tolerance(engine);
      assertThat(
              Figures.ratio(Figures.distance(analysis.h2Norm(), expected.get(0)), expected.get(1)))
          .as("h2 of %s", row)
          .isLessThan(tolerance);
      assertThat(
              Figures.ratio(
                  Figures.distance(analysis.hinfNorm(), expected.get(1)), expected.get(1)))
          .as("hinf of %s", row)
          .isLessThan(tolerance);
      assertThat(analysis.hankelValues().significant()).as(row).hasSameSizeAs(values);
      assertThat(Figures.distance(analysis.hankelValues().significant(), values))
          .as("hsv of %s", row)
          .isLessThanOrEqualTo(tolerance.multiply(Figures.orZero(values, 0)));
    }
  }

  /** aᵢⱼ = −bᵢbⱼ/(sᵢsⱼσᵢ + σⱼ) and cᵢ = sᵢbᵢ, for signed values sᵢσᵢ. */
  private static LinearSystem canonicalForm(List<Scalar> signedValues, List<Scalar> b) {
    int size = b.size();
    IntFunction<Scalar> sign = index -> Scalar.of(signedValues.get(index).real().signum());
    return LinearSystem.of(
        Matrix.of(
            size,
            size,
            (i, j) ->
                b.get(i)
                    .multiply(b.get(j))
                    .multiply(sign.apply(j))
                    .divide(signedValues.get(i).add(signedValues.get(j)))
                    .negate()),
        Matrix.of(size, 1, (i, j) -> b.get(i)),
        Matrix.of(1, size, (i, j) -> sign.apply(j).multiply(b.get(j))));
  }

  @OnBoth
  void canonicalFormHasItsPrescribedValuesAndGain(Engine engine) {
    LinearSystem system = canonicalForm(scalars("3 -2 1/2 -1/8"), scalars("1 2 1/3 1/2"));
    Analysis analysis = engine.analyze(system);
    Rational tolerance = Figures.times(10, tolerance(engine));
    assertThat(
            Figures.distance(
                analysis.hankelValues().values(),
                scalars("3 2 1/2 1/8").stream().map(Scalar::real).toList()))
        .isLessThan(tolerance);
    // H(0) = 2 Σ sᵢσᵢ.
    assertThat(
            Figures.distance(
                analysis.valuesAt(List.of(Scalar.ZERO)).get(0), Matrix.ofRows(new double[] {2.75})))
        .isLessThan(tolerance);
    assertThat(Figures.distance(analysis.canonical().a(), system.a())).isLessThan(tolerance);
  }

  @OnBoth
  void droppingTheSmallestValueAttainsTheBound(Engine engine) {
    LinearSystem system = canonicalForm(scalars("3 -2 1/2 -1/8"), scalars("1 2 1/3 1/2"));
    Request request = BalancedTruncation.toOrder(3);
    Judgement judgement =
        Judge.holdingTo(engine.precision()).judge(system, engine.reduce(system, request), request);
    assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.HOLDS);
    assertThat(judgement.check("error-bound-attained")).isPresent();
    assertThat(judgement.error().orElseThrow().measured().doubleValue())
        .isCloseTo(0.25, within(1e-13));
  }

  @OnBoth
  void discreteTruncationIsStableButNotBalanced(Engine engine) {
    Analysis second = engine.analyze(engine.reduce(FIR, BalancedTruncation.toOrder(2)).model());
    Analysis first = engine.analyze(engine.reduce(FIR, BalancedTruncation.toOrder(1)).model());
    assertThat(second.hankelValues().values().stream().mapToDouble(Rational::doubleValue).toArray())
        .containsExactly(new double[] {1.4635255, 0.6545085}, within(0.5e-7));
    assertThat(first.hankelNorm().toString(8)).isEqualTo("1.1708204");
    // The printed theorem puts these poles outside the unit circle.
    assertThat(second.poles())
        .hasSize(2)
        .allMatch(pole -> pole.absSquared().compareTo(Rational.ONE) < 0);
  }

  @OnBoth
  void toleranceChoosesTheLowestOrderWhoseBoundMeetsIt(Engine engine) {
    LinearSystem system = canonicalForm(scalars("3 -2 1/2 -1/8"), scalars("1 2 1/3 1/2"));
    // The bounds of orders 0 to 4 are 11.25, 5.25, 1.25, 0.25 and 0.
    Map.of("12", 0, "11", 1, "1.3", 2, "1.2", 3, "0.2", 4)
        .forEach(
            (tolerance, order) -> {
              Request request = new BalancedTruncation(Target.tolerance(Rational.parse(tolerance)));
              Reduction reduction = engine.reduce(system, request);
              assertThat(reduction.order()).isEqualTo(order);
              assertThat(
                      Judge.holdingTo(engine.precision())
                          .judge(system, reduction, request)
                          .verdict())
                  .isEqualTo(Verdict.HOLDS);
            });
  }

  @OnBoth
  void requestsWithoutAnAnswerAreRefused(Engine engine) {
    Matrix minusOne = Matrix.ofRows(new double[] {-1, 0}, new double[] {0, -1});
    LinearSystem twins = LinearSystem.of(minusOne, Matrix.identity(2), Matrix.identity(2));
    assertThatThrownBy(() -> engine.reduce(twins, BalancedTruncation.toOrder(1)))
        .isInstanceOf(NoAnswerException.class);

    Matrix ones = Matrix.dense(2, 1, new double[] {1, 1});
    LinearSystem nonMinimal = LinearSystem.of(minusOne, ones, ones.transpose());
    LinearSystem singular =
        LinearSystem.of(
                Matrix.ofRows(new double[] {1, 2}, new double[] {2, 4}), ones, ones.transpose())
            .withE(Matrix.ofRows(new double[] {1, 2}, new double[] {2, 4}));
    Map.of(nonMinimal, "minimal", singular, "singular")
        .forEach(
            (system, cause) ->
                assertThatThrownBy(() -> engine.reduce(system, BalancedTruncation.toOrder(2)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void onlyTheReferenceTakesComplexSystems() {
    LinearSystem system =
        Realizations.ofRoots(scalars("-1+1i"), scalars("-1+2i -2-1i -3"), Scalar.parse("2+1i"));
    Request request = BalancedTruncation.toOrder(2);
    Judge judge = Judge.holdingTo(Engines.REFERENCE.precision());
    assertThat(judge.judge(system, Engines.REFERENCE.reduce(system, request), request).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(judge.judgeAnalysis(system, Engines.REFERENCE.analyze(system)).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThatThrownBy(() -> Engines.FAST.reduce(system, request))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("reference");
  }
}
