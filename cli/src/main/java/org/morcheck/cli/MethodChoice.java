package org.morcheck.cli;

import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * The flags that several families of methods share, and what the command knows besides.
 *
 * @param method the name given with --method
 * @param givenTarget from --order or --tolerance, or else the order of the model to be judged
 * @param margin from --margin
 * @param judging whether another tool made the result, so that no more is claimed than the user
 *     said
 * @param loader reads a further model that a flag names
 */
record MethodChoice(
    String method,
    Optional<Target> givenTarget,
    Rational margin,
    boolean judging,
    Function<String, LinearSystem> loader) {

  Target target() {
    return givenTarget.orElseThrow(
        () -> new BadInputException("The method " + method + " needs --order K or --tolerance T."));
  }

  int order() {
    if (givenTarget.orElse(null) instanceof Target.Order order) {
      return order.states();
    }
    throw new BadInputException("The method " + method + " needs --order K.");
  }
}
