package org.morcheck.oracle.internal.generate;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.morcheck.oracle.Scope;

/** The jqwik generator behind a {@link Scope}. */
public final class Recipes {
  private Recipes() {}

  /** Returns recipes that shrink towards fewer states and channels, continuous time and D = 0. */
  public static Arbitrary<Recipe> of(Scope scope) {
    return Combinators.combine(
            Arbitraries.of(List.copyOf(scope.families())),
            evenly(2, scope.stateLimit()),
            evenly(1, scope.channelLimit()),
            evenly(1, scope.channelLimit()),
            scope.timeKind() == Scope.Time.BOTH
                ? Arbitraries.of(false, true)
                : Arbitraries.just(scope.timeKind() == Scope.Time.DISCRETE),
            scope.isStrictlyProper() ? Arbitraries.just(false) : Arbitraries.of(false, true),
            Arbitraries.randomValue(Random::nextLong))
        .as(
            (family, states, inputs, outputs, discrete, feedthrough, seed) ->
                new Recipe(
                    family,
                    new Shape(
                        states, inputs, scope.isSquare() ? inputs : outputs, discrete, feedthrough),
                    scope.difficultyLevel(),
                    scope.hasExtremeOrders(),
                    seed))
        .withoutEdgeCases();
  }

  private static Arbitrary<Integer> evenly(int least, int most) {
    return Arbitraries.of(IntStream.rangeClosed(least, most).boxed().toList());
  }
}
