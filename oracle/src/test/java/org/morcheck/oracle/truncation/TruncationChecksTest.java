package org.morcheck.oracle.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;
import static org.morcheck.oracle.MorcheckAssertions.assertThatReduction;
import static org.morcheck.oracle.truncation.Examples.fractions;
import static org.morcheck.oracle.truncation.Examples.matrix;
import static org.morcheck.oracle.truncation.Examples.mixed;
import static org.morcheck.oracle.truncation.Examples.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import org.morcheck.oracle.Engines;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.EmbeddingJudge;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Every check of this subject can fail, and does not for a right answer from elsewhere. */
class TruncationChecksTest {
  private static final LinearSystem THREE = fractions("-1 -2 -4", "4 2 1");
  private static final LinearSystem FIRST = fractions("-1", "4");
  private static final Matrix UNIT = matrix("1; 0; 0");
  private static final Judge JUDGE = Judge.holdingTo(Precision.DOUBLE);
  private static final EmbeddingJudge EMBEDDINGS = EmbeddingJudge.holdingTo(Precision.DOUBLE);

  @Test
  void anyModesInAnyRealisationHoldUnlessAChoiceIsClaimed() {
    LinearSystem weak = mixed(fractions("-4 -2", "1 2"));
    assertThatReduction(THREE, weak, ModalTruncation.ofAnyModes(2)).holds();
    assertThatReduction(THREE, weak, ModalTruncation.toOrder(2)).violates("dominance");
    assertThatReduction(
            THREE, weak, new ModalTruncation(new PoleSelection.Inside(Region.parse("re>-3"))))
        .violates("poles-chosen");
    assertThatReduction(
            THREE,
            weak,
            new ModalTruncation(new PoleSelection.Unranked(Target.tolerance(Rational.ONE))))
        .violates("tolerance");
    assertThatReduction(THREE, weak, ModalTruncation.ofAnyModes(1)).violates("order");
    assertThatReduction(
            THREE,
            THREE,
            new ModalTruncation(new PoleSelection.Dominant(Target.tolerance(Rational.ONE))))
        .violates("order");
    assertThatReduction(fractions("-1 2", "4 1"), FIRST, ModalTruncation.toOrder(1))
        .violates("unstable-kept");
  }

  @Test
  void smallFaultsInAModalModelAreCaught() {
    Request request = ModalTruncation.ofAnyModes(1);
    assertThatReduction(THREE, fractions("-1.000000001", "4"), request).violates("poles-kept");
    assertThatReduction(THREE, fractions("-1", "4.000000001"), request)
        .violates("matches-reference");
    assertThatReduction(THREE, fractions("-1", "3.999999"), request).violates("error-bound");
    assertThatReduction(THREE, FIRST.withD(matrix("1e-9")), request).violates("feedthrough-kept");
    assertThatReduction(Examples.ratio("1", "1 2 5"), FIRST, request).violates("poles-kept");
    assertThatReduction(fractions("0 -2", "1 1"), fractions("0", "1.000000001"), request)
        .violates("matches-reference");
  }

  @Test
  void anEnginesAccountIsChecked() {
    Request request = ModalTruncation.toOrder(1);
    ModalDetails honest = Engines.FAST.reduce(THREE, request).details(ModalDetails.class);
    ModalDetails boastful = new ModalDetails(honest.kept(), honest.dropped().subList(1, 2));
    assertThatJudgement(JUDGE.judge(THREE, Reduction.of(FIRST, boastful), request))
        .violates("reported-bound");
    assertThatJudgement(
            JUDGE.judge(
                THREE,
                Reduction.of(FIRST, honest, () -> new Projection(matrix("2; 0; 0"), UNIT)),
                request))
        .violates("projection-e");
  }

  @ParameterizedTest
  @CsvSource({
    "1.000000001; 0; 0, 1; 0; 0, projection-e",
    "1; 1e-4; -1e-4, 1; 1e-4; -2e-4, projection-a",
    "1; 1e-9; 0, 1; 0; 0, projection-b",
    "1; 0; 0, 1; 1e-9; 0, projection-c",
    "1; 0, 1; 0; 0, projection-shape"
  })
  void eachIdentityCanFail(String z, String v, String property) {
    assertThatJudgement(EMBEDDINGS.judge(THREE, FIRST, new Projection(matrix(z), matrix(v))))
        .violates(property);
  }

  /** The large part of Z meets zeros of V and cancels against B, so the fault stays at 10⁻⁶. */
  @Test
  void hugeBasesCannotWidenTheirAllowanceIntoAPass() {
    assertThatJudgement(
            EMBEDDINGS.judge(THREE, FIRST, new Projection(matrix("1; 1e14; -1e14"), UNIT)))
        .holds();
    assertThat(
            EMBEDDINGS
                .judge(THREE, FIRST, new Projection(matrix("1.000001; 1e14; -1e14"), UNIT))
                .verdict())
        .isNotEqualTo(Verdict.HOLDS);
  }

  @Test
  void oneWrongEntryOfALargeSparseProjectionIsFound() {
    LinearSystem rod = Gallery.get("heat-rod-20000");
    Reduction reduction = Engines.FAST.reduce(rod, Arnoldi.toOrder(16));
    Projection bases = reduction.projection().orElseThrow();
    Judgement right = EMBEDDINGS.judge(rod, reduction.model(), bases);
    assertThatJudgement(right).holds();
    assertThat(right.checks().get(0).note()).contains("random vectors");
    double[] entries = bases.v().realParts();
    entries[12_345 + 7 * 20_000] += 1e-3;
    assertThatJudgement(
            EMBEDDINGS.judge(
                rod,
                reduction.model(),
                new Projection(bases.z(), Matrix.dense(20_000, 16, entries))))
        .violates("projection-e");
  }

  @Test
  void aWrongOrMissingPointIsCaught() {
    LinearSystem reduced = fractions("-3", "5");
    Embedding right = Engines.FAST.truncation().embed(THREE, reduced);
    Function<List<ErrorZero>, Judgement> judged =
        zeros ->
            EMBEDDINGS.judge(
                THREE,
                reduced,
                new Embedding(right.projection(), zeros, right.split(), right.condition()));
    List<ErrorZero> moved = new ArrayList<>(right.zeros());
    moved.set(0, new ErrorZero(moved.get(0).location().add(Scalar.of(1e-8)), 1, 0));
    assertThatJudgement(judged.apply(moved)).violates("interpolation-points");
    assertThatJudgement(judged.apply(right.zeros().subList(1, 3))).violates("point-count");
  }

  /** The paper lists the divisions up to i = 2k − n only, which here is none; yet ZᵀAV = −ZᵀV. */
  @Test
  void interlacingCoversEveryInvariantPolynomialOfTheReducedMatrix() {
    LinearSystem scalar = system("-1 0; 0 -1", "1 0; 0 1", "1 0; 0 1");
    Function<String, Judgement> judged =
        pole -> EMBEDDINGS.judgeInterlacing(mixed(scalar), system(pole, "1 0", "1; 0"));
    assertThatJudgement(judged.apply("-3")).violates("interlacing");
    assertThatJudgement(judged.apply("-1")).holds();
    assertThat(judged.apply("-1.0000000000000002").verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void interlacingBoundsTheReducedMatrixFromAboveToo() {
    LinearSystem twice = system("-1 0; 0 -1", "1 0; 0 1", "1 0; 0 1");
    Function<String, Judgement> judged =
        a -> EMBEDDINGS.judgeInterlacing(system(a, "1 0; 0 1; 1 1", "1 0 1; 0 1 1"), twice);
    assertThatJudgement(judged.apply("-2 0 0; 0 -3 0; 0 0 -4")).violates("interlacing");
    assertThatJudgement(judged.apply("-1 0 1; 0 -1 2; 3 4 -4")).holds();
  }
}
