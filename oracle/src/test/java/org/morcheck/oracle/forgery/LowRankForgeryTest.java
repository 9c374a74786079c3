package org.morcheck.oracle.forgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.MorcheckAssertions.assertThatJudgement;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.GramianForm;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.Problem;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** The judge of large sparse models, forced on a small one whose right answers are dense. */
class LowRankForgeryTest {
  private static final Judge JUDGE =
      Judge.holdingTo(Precision.DOUBLE).withGramians(GramianForm.LOW_RANK);
  private static final LinearSystem ROD = Gallery.get("heat-rod-10");
  private static final int ORDER = 4;
  private static final Request BT = BalancedTruncation.toOrder(ORDER);

  @Test
  void rightAnswersHoldAndNoForgeryDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (IntFunction<Request> method :
        List.<IntFunction<Request>>of(
            BalancedTruncation::toOrder,
            SingularPerturbation::toOrder,
            HankelApproximation::toOrder)) {
      Function<Problem, LinearSystem> solve =
          posed -> FastEngine.create().reduce(posed.system(), method.apply(posed.order())).model();
      Problem problem = new Problem(ROD, ORDER, Scalar.ZERO);
      Request request = method.apply(ORDER);
      LinearSystem right = solve.apply(problem);
      assertThatJudgement(JUDGE.judge(ROD, right, request)).holds();
      double gain = FastEngine.create().analyze(right).hinfNorm().doubleValue();
      // Refitting changes nothing here: these methods see through the algebraic state.
      for (Damage damage : EnumSet.complementOf(EnumSet.of(Damage.CHANGE_D_AND_REFIT))) {
        LinearSystem forged = damage.apply(problem, right, solve, gain, random);
        assertThat(JUDGE.judge(ROD, forged, request).verdict())
            .as("%s %s", request, damage)
            .isEqualTo(Verdict.VIOLATED);
      }
    }
  }

  @Test
  void anIterationThatStopsEarlyIsCaught() {
    assertThatJudgement(JUDGE.judge(ROD, textbook(60), BT)).holds();
    assertThat(JUDGE.judge(ROD, textbook(10), BT).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void nothingHoldsForAnOriginalWithAHiddenUnstablePole() {
    LinearSystem hidden =
        Systems.sum(
            ROD,
            LinearSystem.of(
                Matrix.identity(1), Matrix.ofRows(new double[] {1e-30}), Matrix.identity(1)));
    Judgement judgement = JUDGE.judge(hidden, textbook(60), BT);
    assertThat(judgement.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(judgement.toString()).contains("unstable");
  }

  @Test
  void aClaimThatIsTooDearNamesTheEffort() {
    Judgement judgement = JUDGE.withEffort(1e-6).judge(ROD, textbook(60), BT);
    assertThat(judgement.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(judgement.toString()).contains("--effort");
  }

  /** Balanced truncation from so many ADI steps, with shifts that cycle over the rod's poles. */
  private static LinearSystem textbook(int steps) {
    StateSpace s = StateSpace.of(ROD, Damage.BITS);
    BigMatrix r = adi(s.a(), s.b(), steps);
    BigMatrix l = adi(s.a().transpose(), s.c().transpose(), steps);
    Svd svd = Svd.of(l.transpose().multiply(r));
    List<Real> scales = svd.values().stream().limit(ORDER).map(Real::inverseSqrt).toList();
    return s.project(
            l.multiply(svd.left(ORDER)).scaleColumns(scales).transpose(),
            r.multiply(svd.right(ORDER)).scaleColumns(scales))
        .toSystem(17);
  }

  private static BigMatrix adi(BigMatrix a, BigMatrix b, int steps) {
    BigMatrix w = b;
    BigMatrix z = b.columnRange(0, 0);
    for (int step = 0; step < steps; step++) {
      Real p = a.get(1, 1).real().timesPowerOfTwo(-(step % 6));
      BigMatrix v = Lu.of(a.addToDiagonal(Complex.of(p))).solve(w);
      w = w.subtract(v.multiply(p.multiply(2)));
      z = z.beside(v.multiply(p.multiply(-2).sqrt()));
    }
    return z;
  }
}
