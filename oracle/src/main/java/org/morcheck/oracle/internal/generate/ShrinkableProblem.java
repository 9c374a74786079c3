package org.morcheck.oracle.internal.generate;

import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;

/**
 * A problem that shrinks in the steps of an audit: by its recipe, then by states and channels, and
 * last by the length of its numbers.
 *
 * @param value the problem
 * @param recipe what it was drawn from
 * @param asDrawn whether it is still the recipe's own problem
 */
public record ShrinkableProblem(Problem value, Shrinkable<Recipe> recipe, boolean asDrawn)
    implements Shrinkable<Problem> {
  /** Returns the problems of a scope. */
  public static Arbitrary<Problem> in(Scope scope) {
    return Arbitraries.fromGeneratorWithSize(
        size -> {
          RandomGenerator<Recipe> recipes = Recipes.of(scope).generator(size);
          return random -> of(recipes.next(random));
        });
  }

  private static Shrinkable<Problem> of(Shrinkable<Recipe> recipe) {
    return new ShrinkableProblem(recipe.value().problem(), recipe, true);
  }

  @Override
  public Stream<Shrinkable<Problem>> shrink() {
    Stream<Shrinkable<Problem>> redrawn =
        asDrawn
            ? recipe
                .shrink()
                .filter(simpler -> simpler.value().family() == recipe.value().family())
                .map(ShrinkableProblem::of)
            : Stream.empty();
    Stream<Shrinkable<Problem>> simplified =
        Stream.concat(
                Simplifications.smaller(value).stream().map(Supplier::get),
                Simplifications.shorter(value).stream())
            .filter(
                simpler -> Simplifications.isAsFair(value, simpler, recipe.value().extremeOrders()))
            .map(simpler -> new ShrinkableProblem(simpler, recipe, false));
    ShrinkingDistance own = distance();
    return Stream.concat(redrawn, simplified)
        .filter(simpler -> simpler.distance().compareTo(own) < 0);
  }

  @Override
  public ShrinkingDistance distance() {
    LinearSystem system = value.system();
    return ShrinkingDistance.of(
        system.states(),
        system.inputs() + system.outputs(),
        system.isDiscrete() ? 1 : 0,
        system.d().isZero() ? 0 : 1,
        value.order(),
        Simplifications.shorter(value).stream().filter(rounded -> !rounded.equals(value)).count());
  }
}
