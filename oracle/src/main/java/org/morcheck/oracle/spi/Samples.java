package org.morcheck.oracle.spi;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.gallery.AnalogFilters;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Recipes;

/** Systems for checks that are no audit of a reduction. */
public final class Samples {
  private static final int JQWIK_SIZE = 1000;

  private Samples() {}

  /** Returns so many seeded problems from a scope. */
  public static List<Problem> of(Scope scope, long seed, int count) {
    boolean ownSession = !JqwikSession.isActive();
    if (ownSession) {
      JqwikSession.start();
    }
    try {
      RandomGenerator<Recipe> generator = Recipes.of(scope).generator(JQWIK_SIZE);
      return new SplittableRandom(seed)
          .longs(count)
          .mapToObj(mixed -> generator.next(new Random(mixed)).value().problem())
          .toList();
    } finally {
      if (ownSession) {
        JqwikSession.finish();
      }
    }
  }

  /** Returns the gallery's Chebyshev 2 filter with another gain in its stop band. */
  public static LinearSystem chebyshev2(int order, Rational highestGain) {
    return AnalogFilters.chebyshev2(order, highestGain);
  }
}
