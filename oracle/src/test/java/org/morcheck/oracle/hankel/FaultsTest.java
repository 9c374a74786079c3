package org.morcheck.oracle.hankel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.JudgementAssert;
import org.morcheck.oracle.MorcheckAssertions;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.testing.SharedFiles;

/** Each check of the Hankel-norm methods fails on a fault of its kind. */
class FaultsTest {
  private static final Judge JUDGE = Judge.holdingTo(Precision.DOUBLE);
  private static final LinearSystem SCALAR = Measures.canonical("4 -2 1 1/2");
  private static final LinearSystem SQUARE = Measures.twoByTwo();
  private static final HankelApproximation OPTIMAL = HankelApproximation.toOrder(2);
  private static final HankelApproximation ANY = OPTIMAL.with(Feedthrough.ANY);
  private static final Scalar NEARLY_ONE = Scalar.of(1 + 1e-7);

  private static LinearSystem reduced(LinearSystem system, Request request) {
    return Measures.FAST.reduce(system, request).model();
  }

  private static JudgementAssert judged(LinearSystem system, LinearSystem model, Request request) {
    return MorcheckAssertions.assertThatReduction(system, model, request);
  }

  private static LinearSystem scaled(LinearSystem model) {
    return Systems.with(
        model, model.a(), model.b(), Systems.map(model.c(), NEARLY_ONE::multiply), model.d());
  }

  private static LinearSystem shifted(LinearSystem model, double by) {
    return model.withD(Systems.map(model.d(), Scalar.of(by)::add));
  }

  @Test
  void balancedTruncationIsNotOptimal() {
    judged(SQUARE, reduced(SQUARE, BalancedTruncation.toOrder(2)), ANY).violates("hankel-error");
    judged(SCALAR, reduced(SCALAR, BalancedTruncation.toOrder(2)), ANY)
        .violates("matches-reference")
        .violates("error-singular-values");
  }

  @Test
  void anErrorInTheSeventhDigitShows() {
    judged(SQUARE, scaled(reduced(SQUARE, ANY)), ANY).violates("hankel-error");
    judged(SCALAR, scaled(reduced(SCALAR, ANY)), ANY).violates("matches-reference");
  }

  @Test
  void aModelOfAnotherOrder() {
    judged(SQUARE, reduced(SQUARE, HankelApproximation.toOrder(3)), ANY)
        .violates("order")
        .violates("hankel-error-lower-bound");
    HankelRequest tolerance = new HankelApproximation(Target.tolerance(Rational.of(2, 1)));
    judged(SCALAR, reduced(SCALAR, HankelApproximation.toOrder(1)), tolerance).violates("order");
    judged(SCALAR, reduced(SCALAR, HankelApproximation.toOrder(3)), tolerance).violates("order");
  }

  @Test
  void anUnstableModel() {
    judged(SCALAR, Measures.system("-1 0; 0 1", "1; 1", "1 1"), ANY).violates("stability");
    judged(SCALAR, Measures.system("-1 0; 0 0", "1; 1", "1 1"), ANY).violates("stability");
  }

  @Test
  void aChangedUnstablePart() {
    LinearSystem unstable = Measures.system("1", "1 1", "1; 2");
    LinearSystem model = Systems.sum(reduced(SQUARE, ANY), scaled(unstable));
    judged(Systems.sum(SQUARE, unstable), model, HankelApproximation.toOrder(3))
        .violates("unstable-part-kept");
  }

  @Test
  void aFeedthroughIsHeldToItsOwnClaim() {
    LinearSystem original = reduced(SCALAR, OPTIMAL.with(Feedthrough.ORIGINAL));
    judged(SCALAR, original, ANY).holds();
    judged(SCALAR, original, OPTIMAL).violates("error-bound").violates("refined-error-bound");
    judged(SCALAR, original, OPTIMAL.with(Feedthrough.DILATION))
        .violates("feedthrough-of-dilation");
    judged(SCALAR, shifted(original, 1e-9), OPTIMAL.with(Feedthrough.ORIGINAL))
        .violates("feedthrough-kept");
    judged(SCALAR, shifted(original, 10), ANY).violates("error-bound");
  }

  @Test
  void aSuboptimalModelIsHeldToItsContractionOnlyIfThatIsNamed() {
    SuboptimalApproximation request = SuboptimalApproximation.atLevel(Rational.parse("1.5"));
    LinearSystem central =
        reduced(SCALAR, request.selectedBy(Systems.constant(Measures.matrix("0"))));
    judged(SCALAR, central, request).holds();
    judged(SCALAR, central, request.selectedBy(Systems.constant(Measures.matrix("1e-6"))))
        .violates("matches-reference");
    judged(SCALAR, central, SuboptimalApproximation.atLevel(Rational.parse("1.01")))
        .violates("hankel-error");
  }

  @Test
  void wrongNehariSolutions() {
    judged(SCALAR, scaled(reduced(SCALAR, new Nehari())), new Nehari())
        .violates("error-bound")
        .violates("error-all-pass");
    judged(SQUARE, reduced(SQUARE, ANY), new Nehari())
        .violates("stability")
        .violates("error-lower-bound");
  }

  private static JudgementAssert withAccount(
      HankelRequest request, UnaryOperator<HankelDetails> fault) {
    Reduction right = Measures.FAST.reduce(SQUARE, request);
    return MorcheckAssertions.assertThatJudgement(
        JUDGE.judge(
            SQUARE, Reduction.of(right.model(), fault.apply(Measures.details(right))), request));
  }

  private static JudgementAssert withDilation(
      HankelRequest request, UnaryOperator<Dilation> fault) {
    return withAccount(
        request,
        right ->
            new HankelDetails(
                right.hankelValues(),
                0,
                right.level(),
                right.errorBound(),
                right.refinedBound(),
                () -> fault.apply(right.dilation())));
  }

  @Test
  void wrongFiguresInTheAccount() {
    withAccount(
            ANY,
            right ->
                new HankelDetails(
                    right.hankelValues(),
                    0,
                    right.level().round(6),
                    right.level(),
                    Optional.empty(),
                    right::dilation))
        .violates("hankel-values")
        .violates("reported-bound");
  }

  @Test
  void wrongDilations() {
    LinearSystem large = Measures.system("1", "1 1", "1; 1");
    withDilation(ANY, right -> new Dilation(scaled(right.whole()), right.antistable()))
        .violates("dilation-all-pass-gain")
        .violates("dilation-all-pass-gramians")
        .violates("dilation-parts");
    withDilation(ANY, right -> new Dilation(right.antistable(), large))
        .violates("dilation-poles")
        .violates("antistable-values");
    HankelRequest selected =
        SuboptimalApproximation.atLevel(Rational.parse("0.2"))
            .selectedBy(Systems.constant(Measures.matrix("1/2")));
    withDilation(selected, right -> new Dilation(shifted(right.whole(), 1), right.antistable()))
        .violates("dilation-gain");
  }

  /**
   * Far from every sample, and from every other pole, a slight resonance still shows in the
   * gramians.
   */
  @Test
  void aNarrowPeakInTheDilation() {
    LinearSystem peak = Measures.system("1e-6 1000; -1000 1e-6", "1e-6 0; 0 0", "1e-6 0; 0 0");
    withDilation(
            ANY,
            right ->
                new Dilation(
                    Systems.sum(right.whole(), peak), Systems.sum(right.antistable(), peak)))
        .violates("dilation-all-pass-gramians");
  }

  /**
   * Rounding moves the main resonance by 1e-4, yet must not excuse a Hankel error that is 1% too
   * large elsewhere.
   */
  @Test
  void theBalancedTruncationOfTheCdPlayerIsNotOptimal() {
    LinearSystem player = ModelFiles.read(SharedFiles.require("models/CDplayer.mat"));
    LinearSystem truncated = Measures.FAST.reduce(player, BalancedTruncation.toOrder(20)).model();
    Judgement judgement =
        Judge.holdingTo(Precision.DOUBLE)
            .judge(player, truncated, HankelApproximation.toOrder(20).with(Feedthrough.ANY));
    assertThat(judgement.checks())
        .filteredOn(check -> check.verdict() == Verdict.VIOLATED)
        .extracting(Check::property)
        .containsExactly("hankel-error");
  }
}
