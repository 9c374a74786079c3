package org.morcheck.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.reference.Examples.assertDigits;
import static org.morcheck.reference.Examples.matrix;
import static org.morcheck.reference.Examples.product;
import static org.morcheck.reference.Examples.system;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.truncation.ModalTruncation;

/** Systems are assembled from known parts and mixed; the engine must find the parts again. */
class SplitOffTest {
  private static final Engine ENGINE = ReferenceEngine.withDigits(20);
  private static final List<Scalar> POINTS =
      List.of(Scalar.parse("0.3+0.7i"), Scalar.parse("70-30i"));
  private static final String[] CONTINUOUS = {
    "0",
    "0 1; 0 0",
    "0 2; -1 0",
    "0 0; 0 0",
    "3",
    "0 1 1 0; -1 0 0 1; 0 0 0 1; 0 0 -1 0",
    "0 1 0; 0 0 1; 0 0 0"
  };
  private static final String[] DISCRETE = {
    "1", "1 1; 0 1", "0 -1; 1 0.5", "-1 0; 0 -1", "3", "-1"
  };
  private static final String[] NILPOTENT = {
    "0", "0 1; 0 0", "0 1 0; 0 0 1; 0 0 0", "0 1 0; 0 0 0; 0 0 0"
  };

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("morcheck.seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void exactMixturesComeApart(int seed) {
    comeApart(seed, false, 19);
  }

  /** Rounding makes E regular, and moves the poles off the boundary. */
  @ParameterizedTest
  @MethodSource("seeds")
  void roundedMixturesComeApart(int seed) {
    comeApart(seed, true, 8);
  }

  private static void comeApart(int seed, boolean rounded, int digits) {
    Random random = new Random(1000003L * seed + 17);
    boolean discrete = random.nextInt(3) == 0;
    boolean complex = random.nextInt(4) == 0;
    int ports = 2 + random.nextInt(2);
    Matrix.Entries small =
        (i, j) ->
            Scalar.of(random.nextInt(1, 100) / 32.0, complex ? random.nextInt(1, 100) / 32.0 : 0);
    Matrix a = matrix("-0.5 0.25 0; 0 -0.25 0.5; 0 -0.5 -0.25");
    LinearSystem stable =
        LinearSystem.of(a, Matrix.of(3, ports, small), Matrix.of(2, 3, small))
            .withSampleTime(discrete ? Rational.ONE : Rational.ZERO);
    String[] kinds = discrete ? DISCRETE : CONTINUOUS;
    Matrix kept = matrix(kinds[random.nextInt(kinds.length)]);
    LinearSystem system =
        Examples.difference(
            stable,
            LinearSystem.of(
                kept, Matrix.of(kept.rows(), ports, small), Matrix.of(2, kept.rows(), small)));
    int finite = system.states();
    Matrix n =
        random.nextInt(4) == 0
            ? Matrix.zeros(0, 0)
            : matrix(NILPOTENT[random.nextInt(NILPOTENT.length)]);
    system =
        Examples.difference(
            system,
            LinearSystem.of(
                Matrix.identity(n.rows()),
                Matrix.of(n.rows(), ports, small),
                Matrix.of(2, n.rows(), small)));
    int size = system.states();
    Matrix e =
        Matrix.of(
            size,
            size,
            (i, j) ->
                i >= finite && j >= finite
                    ? n.get(i - finite, j - finite)
                    : Scalar.of(i == j ? 1 : 0));
    Matrix.Entries mixing =
        (i, j) -> Scalar.of(Rational.of(random.nextInt(-9, 10) + (i == j ? 31 : 0), 21));
    Matrix left = Matrix.of(size, size, mixing);
    Matrix right = Matrix.of(size, size, mixing);
    UnaryOperator<Matrix> store =
        m ->
            rounded
                ? Matrix.dense(
                    m.rows(), m.columns(), m.realParts(), complex ? m.imaginaryParts() : null)
                : m;
    LinearSystem mixed =
        LinearSystem.of(
                store.apply(product(left, product(system.a(), right))),
                store.apply(product(left, system.b())),
                store.apply(product(system.c(), right)))
            .withE(store.apply(product(left, product(e, right))))
            .withSampleTime(stable.sampleTime());

    Analysis analysis = ENGINE.analyze(mixed);
    assertThat(analysis.poles()).hasSize(finite);
    List<Rational> values = ENGINE.analyze(stable).hankelValues().values();
    assertThat(analysis.hankelValues().values()).hasSize(3);
    IntStream.range(0, 3)
        .forEach(i -> assertDigits(analysis.hankelValues().values().get(i), values.get(i), digits));
    assertThat(analysis.hinfNorm()).isEqualTo(Rational.INFINITY);

    List<Matrix> expected = ENGINE.analyze(system.withE(e)).valuesAt(POINTS);
    for (Request request :
        List.of(
            BalancedTruncation.toOrder(finite),
            SingularPerturbation.toOrder(finite),
            HankelApproximation.toOrder(finite),
            ModalTruncation.toOrder(finite),
            new MinimalRealization())) {
      Reduction result = ENGINE.reduce(mixed, request);
      assertThat(result.order()).isEqualTo(finite);
      assertThat(result.model().e().isPresent()).isEqualTo(!n.isZero());
      assertThat(result.model().states()).isLessThanOrEqualTo(size);
      Analysis again = ENGINE.analyze(result.model());
      IntStream.range(0, 2)
          .forEach(i -> assertDigits(again.valuesAt(POINTS).get(i), expected.get(i), digits));
      if (!rounded) {
        assertThat(again.hankelValues().values())
            .as("%s keeps poles on the boundary", request)
            .hasSize(3);
      }
    }
  }
}
