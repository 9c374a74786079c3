package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.big;
import static org.morcheck.oracle.internal.krylov.Algebra.e;
import static org.morcheck.oracle.internal.krylov.Algebra.entry;
import static org.morcheck.oracle.internal.krylov.Algebra.factor;
import static org.morcheck.oracle.internal.krylov.Algebra.random;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.oracle.spi.Breakdowns;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Every check can fail, says where, and is indifferent to the realisation. */
class WrongModelsTest {
  private static final LinearSystem LINE = SparseModels.rcLine(40);
  private static final Judge JUDGE = Judge.holdingTo(Precision.DOUBLE);

  private static Check check(
      String property, LinearSystem system, LinearSystem model, KrylovRequest request) {
    return JUDGE.judge(system, model, request).check(property).orElseThrow();
  }

  private static void assertViolated(
      String property,
      LinearSystem system,
      LinearSystem model,
      KrylovRequest request,
      String where) {
    Check check = check(property, system, model, request);
    assertThat(check.verdict()).as("%s", check).isEqualTo(Verdict.VIOLATED);
    assertThat(check.note()).contains(where);
  }

  private static LinearSystem model(LinearSystem system, KrylovRequest request) {
    return FAST.reduce(system, request).model();
  }

  /** Returns the model with E = I, in other coordinates, rounded to double. */
  private static LinearSystem transformed(LinearSystem model, Matrix basis) {
    BigMatrix v = big(basis);
    Lu left = Lu.of(e(model).multiply(v));
    Function<BigMatrix, Matrix> rounded =
        exact -> Matrix.dense(exact.rows(), exact.columns(), exact.toMatrix().realParts());
    return LinearSystem.of(
        rounded.apply(left.solve(big(model.a()).multiply(v))),
        rounded.apply(left.solve(big(model.b()))),
        rounded.apply(big(model.c()).multiply(v)),
        model.d());
  }

  @Test
  void theFirstWrongMomentIsNamed() {
    LinearSystem system = random(10, 2, 2, 1);
    LinearSystem oneSided = model(system, Arnoldi.toOrder(4).at(Scalar.ONE));
    assertViolated(
        "moments",
        system,
        oneSided,
        PadeViaLanczos.toOrder(4).at(Scalar.ONE),
        "moment 2 of 0…3 at s = 1, from input 1 to output 1");
    assertViolated(
        "moments",
        system,
        oneSided,
        RationalInterpolation.at(Scalar.ONE, Scalar.of(3)),
        "at s = 3");
    assertViolated("order", system, oneSided, Arnoldi.toOrder(2).at(Scalar.ONE), "");
    assertViolated(
        "moments",
        system,
        oneSided,
        Arnoldi.toOrder(4).at(Scalar.ONE).filteredBy(factor(-1, -2)),
        "moment 0");
    assertViolated(
        "markov-parameter",
        system,
        oneSided,
        PadeViaLanczos.toOrder(4).with(PadeViaLanczos.Variant.PLAIN_PROJECTION),
        "s = inf");
    assertViolated("moments", LINE, factor(1, 0), Awe.toOrder(1), "has a pole at s = 0");
  }

  @Test
  void anErrorInTheEighthDigitIsSeen() {
    PadeViaLanczos request = PadeViaLanczos.toOrder(4);
    LinearSystem right = model(LINE, request);
    LinearSystem wrong =
        Systems.with(
            right,
            right.a(),
            right.b(),
            Systems.map(right.c(), Scalar.of(1 + 1e-7)::multiply),
            right.d());
    assertViolated("moments", LINE, wrong, request, "moment 0");
  }

  /** Heat in linear elements whose widths grow tenfold; balancing alone would tilt this chain. */
  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void anErrorIsSeenOnAGradedMeshInAnyUnits(int spread) {
    int n = 300;
    IntToDoubleFunction width = k -> Math.pow(10, (double) k / n) / n / 4;
    IntToDoubleFunction unit = k -> Math.scalb(1.0, spread * (k % 3 - 1));
    BiFunction<IntToDoubleFunction, IntToDoubleFunction, Matrix> assembled =
        (own, coupling) ->
            Matrix.of(
                n,
                n,
                (i, j) ->
                    Scalar.of(
                        unit.applyAsDouble(j)
                            * (i == j
                                ? own.applyAsDouble(i) + own.applyAsDouble(i + 1)
                                : Math.abs(i - j) == 1
                                    ? coupling.applyAsDouble(Math.max(i, j))
                                    : 0)));
    LinearSystem rod =
        LinearSystem.of(
                assembled.apply(k -> -1 / width.applyAsDouble(k), k -> 1 / width.applyAsDouble(k)),
                Matrix.of(n, 1, (i, j) -> Scalar.of(i == n / 5 ? 1 : 0)),
                Matrix.of(1, n, (i, j) -> Scalar.of(j == 4 * n / 5 ? unit.applyAsDouble(j) : 0)))
            .withE(
                assembled.apply(k -> width.applyAsDouble(k) / 3, k -> width.applyAsDouble(k) / 6));
    PadeViaLanczos request = PadeViaLanczos.toOrder(6);
    LinearSystem right = model(rod, request);
    assertThat(JUDGE.judge(rod, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    Matrix c = Systems.map(right.c(), Scalar.of(1 + 1e-7)::multiply);
    LinearSystem wrong = Systems.with(right, right.a(), right.b(), c, right.d());
    assertThat(JUDGE.judge(rod, wrong, request).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void anErrorIsSeenThroughRefinedSolves() {
    LinearSystem plate = SparseModels.heatPlate(25);
    PadeViaLanczos request = PadeViaLanczos.toOrder(4);
    LinearSystem right = model(plate, request);
    Matrix c = Systems.map(right.c(), Scalar.of(1 + 1e-6)::multiply);
    assertViolated(
        "moments",
        plate,
        Systems.with(right, right.a(), right.b(), c, right.d()),
        request,
        "moment 0");
  }

  @Test
  void bothEnginesFillTheNarrowerSideAsTheJudgeExpects() {
    for (LinearSystem system : List.of(random(16, 3, 2, 1), random(16, 1, 3, 2))) {
      for (Scalar last : List.of(Scalar.of(3), Scalar.of(1, 2))) {
        Algebra.assertHolds(FAST, system, RationalInterpolation.at(Scalar.ONE, last));
        Algebra.assertHolds(Algebra.REFERENCE, system, RationalInterpolation.at(Scalar.ONE, last));
      }
    }
  }

  @Test
  void aLostFeedthroughIsSeen() {
    LinearSystem system = LINE.withD(entry(1));
    Arnoldi markov = Arnoldi.toOrder(2).at(Scalar.INFINITY);
    assertViolated("feedthrough", system, model(LINE, markov), markov, "infinite frequency");
    assertViolated("feedthrough", system, model(LINE, Irka.toOrder(2)), Irka.toOrder(2), "");
  }

  @Test
  void aModelThatMatchesEveryMomentToRoundingCanStillBeWrong() {
    LinearSystem tooSmall = model(LINE, PadeViaLanczos.toOrder(11));
    assertThat(check("moments", LINE, tooSmall, PadeViaLanczos.toOrder(12)).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertViolated("agrees-with-reference", LINE, tooSmall, PadeViaLanczos.toOrder(12), "at ω");
  }

  @Test
  void anyFairRealisationHoldsAndAnIllConditionedOneNeverDoes() {
    Matrix fair = random(4, 1, 1, 5).a();
    Matrix nearlySingular = Matrix.of(4, 4, (i, j) -> Scalar.of(1 + (i == j ? 1e-6 : 0)));
    for (KrylovRequest request :
        List.of(PadeViaLanczos.toOrder(4), Arnoldi.toOrder(4), Irka.toOrder(4))) {
      Judgement judgement = JUDGE.judge(LINE, transformed(model(LINE, request), fair), request);
      assertThat(judgement.verdict()).as("%s", judgement).isEqualTo(Verdict.HOLDS);
    }
    Awe request = Awe.toOrder(4);
    assertThat(
            check("moments", LINE, transformed(model(LINE, request), nearlySingular), request)
                .verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void aNarrowBandOfActivityIsFound() {
    // A resonance of damping 1e-4 with a negative residue, too small to disturb a moment at
    // infinity.
    LinearSystem passive = model(LINE, Arnoldi.toOrder(2));
    Matrix port = Matrix.ofRows(new double[] {1}, new double[] {0});
    LinearSystem resonance =
        LinearSystem.of(
            Matrix.ofRows(new double[] {-2e-4, -1}, new double[] {1, 0}),
            port,
            Matrix.ofRows(new double[] {-1e-3, 0}));
    assertViolated(
        "passive", LINE, Systems.sum(passive, resonance), Arnoldi.toOrder(4), "negative");
    assertViolated(
        "passive",
        LINE,
        Systems.sum(passive, LinearSystem.of(entry(5), entry(1), entry(1e-3))),
        Arnoldi.toOrder(3),
        "negative");
  }

  @Test
  void aHessenbergModelThatIsNotPassiveProvesNoFault() {
    // The model is H(0)/(1 − sh), with h = vᵀA⁻¹Ev and v = A⁻¹b/‖A⁻¹b‖ = (1, 1)/√2. Here h > 0.
    Matrix a = Matrix.ofRows(new double[] {-1, 4}, new double[] {-4, -1});
    Matrix b = Matrix.ofRows(new double[] {3}, new double[] {-5});
    Matrix c = Matrix.ofRows(new double[] {3, -5});
    LinearSystem system =
        LinearSystem.of(a, b, c).withE(Matrix.ofRows(new double[] {8, 0}, new double[] {0, 1}));
    double h = (3.0 * 8 - 5.0 * 1) / 17 / 2;
    LinearSystem hessenberg = LinearSystem.of(entry(1), entry(1), entry(-2)).withE(entry(h));
    Arnoldi request = Arnoldi.toOrder(1);
    assertThat(check("moments", system, hessenberg, request).verdict()).isEqualTo(Verdict.HOLDS);
    Check passive = check("passive", system, hessenberg, request);
    assertThat(passive.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(passive.note()).contains("Hessenberg");
    assertViolated("passive", system, hessenberg.withE(entry(2 * h)), request, "negative");
  }

  @Test
  void stabilisingMustReflectAndKeepTheGain() {
    LinearSystem unstable =
        Systems.sum(SparseModels.rcLine(6), LinearSystem.of(entry(0.25), entry(1), entry(1)));
    PadeViaLanczos request = PadeViaLanczos.toOrder(3).stabilized(true);
    LinearSystem before = model(unstable, request.stabilized(false));
    assertViolated("stable", unstable, before, request, "is not stable");
    assertViolated("gain-kept", unstable, FAST.analyze(before).split().stable(), request, "at ω");
  }

  @Test
  void withNoPoleToReflectAWrongSignIsViolated() {
    PadeViaLanczos request = PadeViaLanczos.toOrder(3).stabilized(true);
    LinearSystem right = model(LINE, request);
    LinearSystem negated = Systems.negate(right);

    assertThat(JUDGE.judge(LINE, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(check("gain-kept", LINE, negated, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertViolated("agrees-with-reference", LINE, negated, request, "at ω");
  }

  @Test
  void otherGoodModelsAreNotH2Optimal() {
    assertViolated(
        "h2-optimality",
        LINE,
        FAST.reduce(LINE, BalancedTruncation.toOrder(6)).model(),
        Irka.toOrder(6),
        "mirror image");
    Irka loose = Irka.toOrder(3).convergingTo(Rational.of(1, 1000));
    assertViolated("h2-optimality", LINE, model(LINE, loose), Irka.toOrder(3), "mirror image");
    assertThat(check("h2-optimality", LINE, model(LINE, loose), loose).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertViolated("moments", LINE, model(LINE, Irka.toOrder(2)), Irka.toOrder(3), "must be exact");
  }

  @Test
  void whereMomentsCannotTellOrdersApartOnlyAKnownFormHolds() {
    for (KrylovRequest request : List.of(Arnoldi.toOrder(12), Awe.toOrder(12))) {
      LinearSystem tooSmall = model(LINE, Arnoldi.toOrder(11));
      assertThat(check("moments", LINE, tooSmall, request).verdict()).isEqualTo(Verdict.HOLDS);
      assertThat(JUDGE.judge(LINE, tooSmall, request).verdict()).isEqualTo(Verdict.UNDECIDED);
    }
    LinearSystem system = Systems.with(LINE, LINE.a(), LINE.b(), random(40, 1, 1, 2).c(), LINE.d());
    Arnoldi request = Arnoldi.toOrder(12);
    LinearSystem plain = model(system, request);
    LinearSystem hessenberg =
        model(
            system,
            request.filteredBy(
                LinearSystem.of(
                    Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), entry(1))));
    assertThat(Algebra.gap(hessenberg, plain)).isGreaterThan(1e-6);
    for (LinearSystem right : List.of(plain, hessenberg)) {
      assertThat(check("agrees-with-reference", system, right, request).verdict())
          .isEqualTo(Verdict.HOLDS);
    }
  }

  @Test
  void aBreakdownOnTheWayDoesNotWidenTheAllowance() {
    LinearSystem system = new Breakdowns(0, 2, 8, 0, 3).at(Scalar.ZERO);
    PadeViaLanczos request = PadeViaLanczos.toOrder(8);
    LinearSystem right = model(system, request);
    LinearSystem wrong =
        Systems.with(
            right,
            right.a(),
            right.b(),
            Systems.map(right.c(), Scalar.of(1 + 3e-7)::multiply),
            right.d());
    assertViolated("agrees-with-reference", system, wrong, request, "at ω");
  }

  @Test
  void aRightModelWithAPoleNearThePointIsNotViolated() {
    // A lightly damped chain is nearly skew, so each odd order has a pole near zero.
    LinearSystem ports = random(8, 1, 1, 3);
    Matrix a =
        Matrix.of(
            8,
            8,
            (i, j) ->
                i == j ? Scalar.of(-1e-3) : ports.a().get(i, j).subtract(ports.a().get(j, i)));
    LinearSystem system = LinearSystem.of(a, ports.b(), ports.c());
    Arnoldi request = Arnoldi.toOrder(7);
    Check check = check("moments", system, model(system, request), request);
    assertThat(check.measured().orElseThrow().doubleValue()).isGreaterThan(1e-6);
    assertThat(check.verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void withFewerStatesThanInputsAnotherDirectionProvesNoFault() {
    LinearSystem system = random(6, 2, 2, 4);
    BigMatrix mixed =
        Algebra.start(system, Scalar.ZERO)
            .multiply(big(Matrix.ofRows(new double[] {0.6}, new double[] {0.8})));
    BigMatrix stray = big(system.c()).transpose().columnRange(0, 1);
    Arnoldi request = Arnoldi.toOrder(1);
    assertThat(
            JUDGE.judge(system, Algebra.plainProjection(system, mixed, mixed), request).verdict())
        .isEqualTo(Verdict.UNDECIDED);
    assertViolated(
        "moments", system, Algebra.plainProjection(system, stray, stray), request, "moment 0");
    LinearSystem oneOutput = random(6, 2, 1, 4);
    LinearSystem elsewhere = model(oneOutput, request.at(Scalar.ONE));
    assertThat(check("moments", oneOutput, elsewhere, request).verdict())
        .isEqualTo(Verdict.UNDECIDED);
    assertThat(check("moments", oneOutput, model(oneOutput, request), request).verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void anIrkaThatStoppedALittleEarlyIsUndecidedUntilItSaysSo() {
    Irka loose = Irka.toOrder(2).convergingTo(Rational.of(1, 100_000));
    LinearSystem early = model(LINE, loose);
    Check check = check("h2-optimality", LINE, early, Irka.toOrder(2));
    assertThat(check.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(check.note()).contains("--convergence");
    assertThat(check("h2-optimality", LINE, early, loose).verdict()).isEqualTo(Verdict.HOLDS);
  }
}
