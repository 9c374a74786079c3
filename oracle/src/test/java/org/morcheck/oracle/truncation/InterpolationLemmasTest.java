package org.morcheck.oracle.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.oracle.truncation.Examples.halfTheDigits;
import static org.morcheck.oracle.truncation.Examples.product;
import static org.morcheck.oracle.truncation.Examples.relativeDistance;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.oracle.Engines;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/** The lemmas of Gallivan, Vandendorpe and Van Dooren (2003), on both engines. */
class InterpolationLemmasTest {
  private static final List<Engine> ENGINES = List.of(Engines.FAST, Engines.REFERENCE);

  @Provide
  Arbitrary<Planted> pairs() {
    return Planted.coprime();
  }

  /** Returns 2k of the points at which a pair interpolates. */
  private static InterpolationSet matched(Planted pair) {
    return InterpolationSet.of(pair.points().subList(0, 2 * pair.reduced().states()));
  }

  private static double reciprocalCondition(Matrix matrix) {
    List<Real> values = Svd.of(BigMatrix.of(matrix, 128)).values();
    return values.get(values.size() - 1).divide(values.get(0)).doubleValue();
  }

  @Engines.OnBoth
  void theMatricesFollowTheirDefinition(Engine engine) {
    LinearSystem system = Examples.system("-1 1; 0 -2", "0; 1", "1 0");
    InterpolationSet points = InterpolationSet.of(Examples.numbers("0 0 inf inf 1i"));
    Matrix columns = Examples.matrix("1/2 3/4 0 1 1/10-3/10i; 1/2 1/4 1 -2 2/5-1/5i");
    Matrix rows = Examples.matrix("1 1/2; 1 3/4; 1 0; -1 1; 1/2-1/2i 1/10-3/10i");
    assertThat(relativeDistance(engine.truncation().controllability(system, points), columns))
        .isLessThan(1e-15);
    assertThat(relativeDistance(engine.truncation().observability(system, points), rows))
        .isLessThan(1e-15);
    assertThatThrownBy(
            () ->
                engine
                    .truncation()
                    .controllability(system, InterpolationSet.of(Examples.numbers("-2"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is a pole");
  }

  /**
   * With no point traded this is Lemma 13. A is diagonal, so unit vectors span invariant subspaces.
   */
  @Property(seed = "13", tries = 40)
  void anyAdmissibleSetCompletesAnInvariantSubspace(
      @ForAll("pairs") Planted pair, @ForAll Random random) {
    LinearSystem system = pair.original();
    int n = system.states();
    int traded = random.nextInt(n);
    List<Scalar> places = Examples.numbers("0 1 inf 1+2i -3/2");
    InterpolationSet points =
        InterpolationSet.of(
            Stream.generate(() -> places.get(random.nextInt(places.size())))
                .limit(n - traded)
                .toList());
    for (Engine engine : ENGINES) {
      TruncationOperations operations = engine.truncation();
      for (Matrix columns :
          List.of(
              operations.controllability(system, points),
              operations.observability(system, points).transpose())) {
        Matrix whole =
            Matrix.of(
                n,
                n,
                (i, j) -> j >= traded ? columns.get(i, j - traded) : Scalar.of(i == j ? 1 : 0));
        assertThat(reciprocalCondition(whole)).isGreaterThan(halfTheDigits(engine));
      }
    }
  }

  @Engines.OnBoth
  void anUnreachableStateCostsRank(Engine engine) {
    LinearSystem system = Examples.system("-1 0; 0 -1", "1; 2", "1 1");
    Matrix columns =
        engine.truncation().controllability(system, InterpolationSet.of(Examples.numbers("0 2")));
    assertThat(reciprocalCondition(columns)).isLessThan(halfTheDigits(engine));
  }

  /** Lemma 17, in both directions. */
  @Property(seed = "17", tries = 30)
  void theMomentsAgreeExactlyWhereTheSystemsInterpolate(@ForAll("pairs") Planted pair) {
    List<Scalar> tooMany = new ArrayList<>(pair.points());
    tooMany.add(tooMany.get(0));
    for (Engine engine : ENGINES) {
      assertThat(momentGaps(engine, pair, pair.points()))
          .allMatch(gap -> gap < halfTheDigits(engine));
      assertThat(momentGaps(engine, pair, tooMany)).allMatch(gap -> gap > halfTheDigits(engine));
    }
  }

  private static List<Double> momentGaps(Engine engine, Planted pair, List<Scalar> points) {
    InterpolationSet set = InterpolationSet.of(points);
    Function<LinearSystem, Matrix> row =
        system -> product(system.c(), engine.truncation().controllability(system, set));
    Function<LinearSystem, Matrix> column =
        system -> product(engine.truncation().observability(system, set), system.b());
    return Stream.of(row, column)
        .map(
            moments ->
                relativeDistance(moments.apply(pair.reduced()), moments.apply(pair.original())))
        .toList();
  }

  /** Lemmas 18 and 19. */
  @Property(seed = "18", tries = 20)
  void theLoewnerMatricesAgreeForEverySplit(@ForAll("pairs") Planted pair) {
    for (InterpolationSet.Split split : matched(pair).splits().toList()) {
      for (Engine engine : ENGINES) {
        List<Matrix> expected = loewner(engine, pair.original(), split);
        List<Matrix> found = loewner(engine, pair.reduced(), split);
        assertThat(relativeDistance(found.get(0), expected.get(0)))
            .isLessThan(halfTheDigits(engine));
        assertThat(relativeDistance(found.get(1), expected.get(1)))
            .isLessThan(halfTheDigits(engine));
      }
    }
  }

  private static List<Matrix> loewner(
      Engine engine, LinearSystem system, InterpolationSet.Split split) {
    Matrix rows = engine.truncation().observability(system, split.left());
    Matrix columns = engine.truncation().controllability(system, split.right());
    return List.of(product(rows, columns), product(rows, system.a(), columns));
  }

  /** Theorem 20. */
  @Property(seed = "20", tries = 20)
  void everySplitGivesTheSameModel(@ForAll("pairs") Planted pair) {
    for (InterpolationSet.Split split : matched(pair).splits().toList()) {
      for (Engine engine : ENGINES) {
        Projection bases = engine.truncation().projectors(pair.original(), pair.reduced(), split);
        assertThat(Examples.residual(pair.original(), pair.reduced(), bases))
            .isLessThan(halfTheDigits(engine));
        if (split.left().isSelfConjugate() && split.right().isSelfConjugate()) {
          assertThat(List.of(bases.z(), bases.v())).allMatch(Matrix::isReal);
        }
      }
    }
  }

  @Test
  void splitsShareOutTheMultiplicities() {
    assertThat(
            InterpolationSet.of(Examples.numbers("0 0 inf 1"))
                .splits()
                .map(split -> split.left().points()))
        .containsExactlyInAnyOrder(
            Examples.numbers("0 0"),
            Examples.numbers("0 inf"),
            Examples.numbers("0 1"),
            Examples.numbers("inf 1"));
    assertThat(InterpolationSet.of(Examples.numbers("0 0 1")).splits()).isEmpty();
  }
}
