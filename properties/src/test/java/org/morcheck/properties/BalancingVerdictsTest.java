package org.morcheck.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.properties.Examples.JUDGE;
import static org.morcheck.properties.Examples.PLANT;
import static org.morcheck.properties.Examples.REFERENCE;
import static org.morcheck.properties.Examples.answer;
import static org.morcheck.properties.Examples.inDoubles;
import static org.morcheck.properties.Examples.matrix;
import static org.morcheck.properties.Examples.violated;
import static org.morcheck.properties.Examples.withOutputTimes;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Each claim of truncation says "violated" of a model that breaks it, and of no other. */
class BalancingVerdictsTest {
  private static final Request TRUNCATE = BalancedTruncation.toOrder(2);
  private static final Request PERTURB = SingularPerturbation.toOrder(2);

  private static List<String> violations(LinearSystem reduced, Request request) {
    return violated(JUDGE.judge(PLANT, reduced, request));
  }

  private static LinearSystem inBasis(LinearSystem system, String basis, String inverse) {
    BigMatrix right = BigMatrix.of(matrix(basis), 200);
    BigMatrix left = BigMatrix.of(matrix(inverse), 200);
    return inDoubles(
        Systems.with(
            system,
            left.multiply(BigMatrix.of(system.a(), 200)).multiply(right).toMatrix(),
            left.multiply(BigMatrix.of(system.b(), 200)).toMatrix(),
            BigMatrix.of(system.c(), 200).multiply(right).toMatrix(),
            system.d()));
  }

  @Test
  void rightAnswersHoldInAnyReasonableRealisation() {
    for (Request request : List.of(TRUNCATE, PERTURB)) {
      LinearSystem right = answer(PLANT, request);
      assertThat(JUDGE.judge(PLANT, right, request).verdict()).isEqualTo(Verdict.HOLDS);
      assertThat(JUDGE.judge(PLANT, inBasis(right, "2 3; 1 2", "2 -3; -1 2"), request).verdict())
          .isEqualTo(Verdict.HOLDS);
      assertThat(
              JUDGE
                  .judge(PLANT, inBasis(right, "1e9 0; 0 1e-9", "1e-9 0; 0 1e9"), request)
                  .verdict())
          .isEqualTo(Verdict.HOLDS);
    }
  }

  @Test
  void anErrorInTheTenthDigitIsFoundThoughTheBoundsHold() {
    assertThat(violations(withOutputTimes(answer(PLANT, TRUNCATE), 1 + 1e-10), TRUNCATE))
        .contains("matches-reference", "hankel-values-kept")
        .doesNotContain("error-bound");
  }

  @Test
  void theTwoMethodsAreToldApart() {
    assertThat(violations(answer(PLANT, PERTURB), TRUNCATE))
        .containsExactly("feedthrough-kept", "matches-reference");
    assertThat(violations(answer(PLANT, TRUNCATE), PERTURB))
        .containsExactly("steady-state-gain-kept", "matches-reference");
  }

  @Test
  void aWrongSignBreaksTheBound() {
    assertThat(violations(withOutputTimes(answer(PLANT, TRUNCATE), -1), TRUNCATE))
        .contains("error-bound");
  }

  @Test
  void aModelWithTooManyStatesBeatsTheLowerBound() {
    assertThat(violations(PLANT, TRUNCATE)).contains("order", "error-lower-bound");
    assertThat(violations(PLANT, BalancedTruncation.toOrder(3))).contains("error-bound-attained");
  }

  @Test
  void unstableMarginalAndNonMinimalModelsAreViolations() {
    LinearSystem right = answer(PLANT, TRUNCATE);
    Function<String, LinearSystem> withA =
        a -> Systems.with(right, matrix(a), matrix("1 1; 0 0"), right.c(), right.d());
    assertThat(violations(withA.apply("1 0; 1 -1"), TRUNCATE)).contains("stability");
    assertThat(violations(withA.apply("0 1; -1 0"), TRUNCATE)).containsExactly("stability");
    assertThat(violations(withA.apply("-1 0; 0 -2"), TRUNCATE)).contains("minimal");
  }

  @Test
  void anOrderAboveOrBelowWhatTheToleranceAsksIsAViolation() {
    Rational boundAtTwo =
        REFERENCE.reduce(PLANT, TRUNCATE).details(BalancingDetails.class).errorBound();
    Request request =
        new BalancedTruncation(Target.tolerance(boundAtTwo.multiply(Rational.parse("1.01"))));
    assertThat(violations(answer(PLANT, TRUNCATE), request)).isEmpty();
    assertThat(violations(answer(PLANT, BalancedTruncation.toOrder(1)), request))
        .containsExactly("order");
    assertThat(violations(answer(PLANT, BalancedTruncation.toOrder(3)), request))
        .containsExactly("order");
  }

  @Test
  void anEnginesOwnAccountIsCheckedToo() {
    Reduction right = REFERENCE.reduce(PLANT, TRUNCATE);
    BalancingDetails details = right.details(BalancingDetails.class);
    Reduction unbalanced = Reduction.of(inBasis(right.model(), "2 3; 1 2", "2 -3; -1 2"), details);
    assertThat(violated(JUDGE.judge(PLANT, unbalanced, TRUNCATE))).containsExactly("balanced");

    HankelValues fewer =
        new HankelValues(details.hankelValues().values().subList(0, 3), Rational.ZERO);
    Reduction misreported =
        Reduction.of(right.model(), new BalancingDetails(fewer, 0, details.errorBound()));
    assertThat(violated(JUDGE.judge(PLANT, misreported, TRUNCATE)))
        .containsExactly("hankel-values");
  }

  @Test
  void anIllConditionedRealisationCannotBuyAPass() {
    LinearSystem wrong = withOutputTimes(answer(PLANT, TRUNCATE), 1 + 1e-6);
    LinearSystem disguised = inBasis(wrong, "1000 999; 1001 1000", "1000 -999; -1001 1000");
    assertThat(JUDGE.judge(PLANT, disguised, TRUNCATE).verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void aNarrowPeakBetweenTheSamplesIsFound() {
    LinearSystem spike =
        LinearSystem.of(
            matrix("-1e-9 77; -77 -1e-9"), matrix("1e-7 0; 0 0"), matrix("1e-7 0; 0 0"));
    Judgement judgement = JUDGE.judge(PLANT, Systems.sum(answer(PLANT, TRUNCATE), spike), TRUNCATE);
    assertThat(judgement.check("matches-reference").orElseThrow().note()).contains("ω = 77");
    assertThat(judgement.check("matches-reference").orElseThrow().verdict())
        .isNotEqualTo(Verdict.HOLDS);
  }

  @Test
  void valuesThatDoubleCannotSeparateLeaveTheChoiceUndecided() {
    LinearSystem twins =
        LinearSystem.of(
            matrix("-1 0; 0 -1"), matrix("1 0; 0 1"), matrix("1 0; 0 0.9999999999999999"));
    LinearSystem keepsTheSmaller =
        LinearSystem.of(matrix("-1"), matrix("0 1"), matrix("0; 0.9999999999999999"));
    Request request = BalancedTruncation.toOrder(1);
    assertThat(JUDGE.judge(twins, keepsTheSmaller, request).verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(
            Judge.holdingTo(Precision.ofDigits(40))
                .judge(twins, keepsTheSmaller, request)
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void closeValuesDoNotExcuseAnErrorThatRoundingCannotMake() {
    LinearSystem twins =
        LinearSystem.of(matrix("-1 0; 0 -1"), matrix("1 0; 0 1"), matrix("1 0; 0 0.999999999999"));
    Request request = BalancedTruncation.toOrder(1);
    LinearSystem right = answer(twins, request);
    assertThat(JUDGE.judge(twins, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    Judgement wrong = JUDGE.judge(twins, withOutputTimes(right, 1 + 1e-6), request);
    assertThat(violated(wrong)).containsExactly("hankel-values-kept");
    assertThat(wrong.check("matches-reference").orElseThrow().verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void aSharpResonanceDoesNotExcuseAnErrorElsewhere() {
    LinearSystem system =
        LinearSystem.of(
            matrix("-1e-7 1 0 0; -1 -1e-7 0 0; 0 0 -100 0; 0 0 0 -1000"),
            matrix("1e-3; 0; 10; 1"),
            matrix("1e-3 0 10 1"));
    Request request = BalancedTruncation.toOrder(3);
    LinearSystem right = answer(system, request);
    Matrix c =
        Matrix.of(
            1,
            3,
            (row, column) ->
                right.c().get(0, column).multiply(Scalar.of(column == 2 ? 1 + 1e-7 : 1)));
    assertThat(JUDGE.judge(system, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(
            violated(
                JUDGE.judge(
                    system, Systems.with(right, right.a(), right.b(), c, right.d()), request)))
        .containsExactly("matches-reference");
  }

  @Test
  void badUnitsDoNotWidenTheAllowance() {
    LinearSystem scaled =
        inBasis(
            PLANT,
            "1048576 0 0 0; 0 1 0 0; 0 0 1/1048576 0; 0 0 0 1024",
            "1/1048576 0 0 0; 0 1 0 0; 0 0 1048576 0; 0 0 0 1/1024");
    assertThat(
            JUDGE
                .judge(scaled, withOutputTimes(answer(PLANT, TRUNCATE), 1 + 1e-9), TRUNCATE)
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void modelsThatDoNotFitAreBadInput() {
    LinearSystem right = answer(PLANT, TRUNCATE);
    assertThatThrownBy(() -> JUDGE.judge(PLANT, right.withSampleTime(Rational.ONE), TRUNCATE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("discrete");
    assertThatThrownBy(() -> JUDGE.judge(PLANT, Systems.constant(matrix("1")), TRUNCATE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1×1");
  }
}
