package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.entry;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;

/** Wrong models that meet the first-order conditions as well as a converged iteration does. */
class JudgingIrkaTest {
  private static Judgement judge(LinearSystem system, LinearSystem model) {
    return Judge.holdingTo(Precision.DOUBLE).judge(system, model, Irka.toOrder(model.states()));
  }

  private static Matrix inSingle(Matrix matrix) {
    return Systems.map(matrix, entry -> Scalar.of((float) entry.real().doubleValue()));
  }

  private static LinearSystem stable(int ports, int seed) {
    LinearSystem drawn = Algebra.random(8, ports, ports, seed);
    Matrix shifted =
        Matrix.of(8, 8, (i, j) -> drawn.a().get(i, j).subtract(Scalar.of(i == j ? 0.25 : 0)));
    return Systems.with(drawn, shifted, drawn.b(), drawn.c(), drawn.d());
  }

  /** The worse the fit, the more an early stop may excuse; these fits are poor on purpose. */
  @ParameterizedTest
  @MethodSource("seeds")
  void anOutputInSinglePrecisionDoesNotPassForAnEarlyStop(int seed) {
    LinearSystem system = stable(1 + seed % 3, seed);
    LinearSystem right = FAST.reduce(system, Irka.toOrder(1 + seed % 2)).model();
    LinearSystem rounded =
        Systems.with(right, right.a(), right.b(), inSingle(right.c()), right.d());
    assertThat(judge(system, right).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(judge(system, rounded).verdict()).isNotEqualTo(Verdict.HOLDS);
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @Test
  void aGainOffInTheSeventhDigitIsViolatedInBothDirections() {
    LinearSystem system = stable(2, 1);
    LinearSystem right = FAST.reduce(system, Irka.toOrder(1)).model();
    Matrix c = Systems.map(right.c(), Scalar.of(1 + 1e-7)::multiply);
    Check check =
        judge(system, Systems.with(right, right.a(), right.b(), c, right.d()))
            .check("h2-optimality")
            .orElseThrow();
    assertThat(check.verdict()).as("%s", check).isEqualTo(Verdict.VIOLATED);
    assertThat(check.note()).contains("in both directions");
  }

  @Test
  void aLowerOrderPaddedWithAnIdleStateIsViolated() {
    LinearSystem line = SparseModels.rcLine(40);
    LinearSystem first = FAST.reduce(line, Irka.toOrder(1)).model();
    LinearSystem padded =
        Systems.sum(first, Systems.with(first, first.a(), first.b(), entry(0), entry(0)));
    Judgement judgement = judge(line, padded);
    assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.VIOLATED);
    assertThat(judgement.check("moments").orElseThrow().note()).contains("does nothing");
  }

  @Test
  void anExactModelMayHaveAnIdleState() {
    LinearSystem lag = LinearSystem.of(entry(-1), entry(1), entry(1));
    LinearSystem idle = LinearSystem.of(entry(-2), entry(1), entry(0));
    LinearSystem padded = Systems.sum(lag, idle);
    Judgement judgement = judge(Systems.sum(padded, idle), padded);
    assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.HOLDS);
  }
}
