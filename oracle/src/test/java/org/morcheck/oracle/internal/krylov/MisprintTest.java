package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.big;
import static org.morcheck.oracle.internal.krylov.Algebra.e;
import static org.morcheck.oracle.internal.krylov.Algebra.engines;
import static org.morcheck.oracle.internal.krylov.Algebra.entry;
import static org.morcheck.oracle.internal.krylov.Algebra.factor;
import static org.morcheck.oracle.internal.krylov.Algebra.gap;
import static org.morcheck.oracle.internal.krylov.Algebra.k;
import static org.morcheck.oracle.internal.krylov.Algebra.matched;
import static org.morcheck.oracle.internal.krylov.Algebra.operator;
import static org.morcheck.oracle.internal.krylov.Algebra.plainProjection;
import static org.morcheck.oracle.internal.krylov.Algebra.power;
import static org.morcheck.oracle.internal.krylov.Algebra.product;
import static org.morcheck.oracle.internal.krylov.Algebra.random;
import static org.morcheck.oracle.internal.krylov.Algebra.start;
import static org.morcheck.oracle.internal.krylov.Algebra.tolerance;
import static org.morcheck.oracle.internal.krylov.Algebra.withRandomE;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * Statements that the sources print wrongly: the printed form fails, and the corrected one holds.
 */
class MisprintTest {
  private static final int ORDER = 3;
  private static final double EXACT = tolerance(REFERENCE);
  private static final LinearSystem SYSTEM = random(9, 1, 1, 1);
  private static final LinearSystem DESCRIPTOR = withRandomE(SYSTEM, 2);

  private static BigMatrix krylov(BigMatrix operator, BigMatrix start) {
    return IntStream.range(0, ORDER)
        .mapToObj(i -> power(operator, i, start))
        .reduce(BigMatrix::beside)
        .orElseThrow();
  }

  private static int matchedAtZero(LinearSystem system, KrylovRequest request) {
    return matched(system, REFERENCE.reduce(system, request).model(), Scalar.ZERO, EXACT);
  }

  @Test
  void theOperatorHoldsENotA() {
    BigMatrix start = start(DESCRIPTOR, Scalar.ZERO);
    BigMatrix printed = krylov(Lu.of(k(DESCRIPTOR, Scalar.ZERO)).solve(big(DESCRIPTOR.a())), start);
    assertThat(Svd.of(printed).values().get(1).doubleValue())
        .as("K⁻¹A is −I, so its space is a line")
        .isLessThan(EXACT);
    BigMatrix v = krylov(operator(DESCRIPTOR, Scalar.ZERO), start);
    assertThat(matched(DESCRIPTOR, plainProjection(DESCRIPTOR, v, v), Scalar.ZERO, EXACT))
        .isEqualTo(ORDER);
  }

  @Test
  void thePlainProjectionDoesNotMatchTwiceItsOrder() {
    KrylovRequest plain =
        PadeViaLanczos.toOrder(ORDER).with(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    assertThat(matchedAtZero(SYSTEM, plain)).isEqualTo(2 * ORDER - 1);
    assertThat(matchedAtZero(DESCRIPTOR, plain)).isEqualTo(ORDER);
  }

  @Test
  void matrixPadeMatchesOneMomentFewerThanPrinted() {
    assertThat(matchedAtZero(random(12, 2, 3, 4), PadeViaLanczos.toOrder(6)))
        .isEqualTo(6 / 2 + 6 / 3);
  }

  @Test
  void rationalInterpolationMustNotPremultiplyByTheInverseOfK() {
    BigMatrix inverse = Lu.of(k(DESCRIPTOR, Scalar.ZERO)).inverse().transpose();
    BigMatrix v = krylov(operator(DESCRIPTOR, Scalar.ZERO), start(DESCRIPTOR, Scalar.ZERO));
    BigMatrix w =
        krylov(
            inverse.multiply(e(DESCRIPTOR).transpose()),
            inverse.multiply(big(DESCRIPTOR.c()).transpose()));
    assertThat(
            matched(
                DESCRIPTOR,
                plainProjection(DESCRIPTOR, inverse.multiply(w), v),
                Scalar.ZERO,
                EXACT))
        .isEqualTo(ORDER);
    assertThat(matched(DESCRIPTOR, plainProjection(DESCRIPTOR, w, v), Scalar.ZERO, EXACT))
        .isEqualTo(2 * ORDER);
  }

  @Test
  void theFirstStepOfTheChaseHoldsZeroMinusPole() {
    double zero = -3;
    double pole = -0.5;
    double gamma = 2;
    BigMatrix output = big(Matrix.ofRows(new double[] {pole - zero, gamma}));
    DoubleFunction<Complex> secondEntry =
        corner ->
            output
                .multiply(big(Matrix.ofRows(new double[] {0, gamma}, new double[] {1, corner})))
                .get(0, 1);
    assertThat(secondEntry.apply(pole - zero).isZero())
        .as("as printed, c keeps a second entry")
        .isFalse();
    assertThat(secondEntry.apply(zero - pole).isZero()).isTrue();
  }

  @Test
  void theStabilisingFactorMirrorsThePole() {
    LinearSystem unstable = LinearSystem.of(entry(2), entry(1), entry(1));
    Scalar pole = Scalar.of(2);
    assertThat(
            REFERENCE.analyze(REFERENCE.analyze(product(factor(2, 2), unstable)).minimal()).poles())
        .as("as printed, f = 1")
        .containsExactly(pole);
    for (Engine engine : engines()) {
      LinearSystem stabilised =
          engine.reduce(unstable, PadeViaLanczos.toOrder(1).stabilized(true)).model();
      assertThat(gap(stabilised, product(factor(2, -2), unstable))).isLessThan(tolerance(engine));
    }
  }
}
