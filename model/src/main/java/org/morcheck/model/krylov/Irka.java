package org.morcheck.model.krylov;

import java.util.Optional;
import java.util.OptionalInt;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;

/**
 * The iterative rational Krylov algorithm (Gugercin, Antoulas and Beattie, 2008), tangential for
 * MIMO. It seeks a stable model that interpolates value and derivative at the mirror images of its
 * own poles, as a local minimum of the H2 error must. There is no answer unless it converges.
 *
 * @param order the number of states to keep
 * @param convergence the relative movement of the points at which to stop; by default, as small as
 *     the precision allows
 * @param maxIterations the most steps from one start; by default, 50 for each digit of precision
 */
public record Irka(int order, Optional<Rational> convergence, OptionalInt maxIterations)
    implements KrylovRequest {
  private static final int ITERATIONS_PER_DIGIT = 50;

  /** Checks the ranges. */
  public Irka {
    KrylovErrors.requireOrder(order);
    if (convergence.filter(v -> v.signum() <= 0 || v.compareTo(Rational.ONE) >= 0).isPresent()) {
      throw new BadInputException("IRKA's convergence threshold must lie between 0 and 1.");
    }
    if (maxIterations.orElse(1) < 1) {
      throw new BadInputException("IRKA needs at least 1 iteration.");
    }
  }

  /** Requests so many states. */
  public static Irka toOrder(int order) {
    return new Irka(order, Optional.empty(), OptionalInt.empty());
  }

  /** Returns this request with another threshold. */
  public Irka convergingTo(Rational threshold) {
    return new Irka(order, Optional.of(threshold), maxIterations);
  }

  /** Returns this request with another limit on the steps. */
  public Irka withMaxIterations(int limit) {
    return new Irka(order, convergence, OptionalInt.of(limit));
  }

  @Override
  public void requireFit(LinearSystem system) {
    KrylovErrors.requireOrderFits(order(), system.states());
  }

  /** Returns the chosen limit on the steps, or else the default at a precision. */
  public int maxIterationsAt(Precision precision) {
    return maxIterations.orElse(ITERATIONS_PER_DIGIT * precision.digits());
  }
}
