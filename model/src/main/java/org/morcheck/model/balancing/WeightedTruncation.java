package org.morcheck.model.balancing;

import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/**
 * Frequency-weighted balanced truncation (Enns, Proc. 23rd CDC, 1984), which keeps Wₒ(H − Ĥ)Wᵢ
 * small. It has no error bound. With one weight the result is stable; with two it need not be.
 *
 * @param order the states of the result, those of a kept unstable part included
 * @param inputWeight Wᵢ: stable and proper, with an output for each input of H
 * @param outputWeight Wₒ: stable and proper, with an input for each output of H
 * @param margin see {@link BalancingRequest#margin}
 */
public record WeightedTruncation(
    int order,
    Optional<LinearSystem> inputWeight,
    Optional<LinearSystem> outputWeight,
    Rational margin)
    implements BalancingRequest {
  /** Checks the ranges, and that there is a weight. */
  public WeightedTruncation {
    var unused = new BalancedTruncation(Target.order(order), margin);
    if (inputWeight.isEmpty() && outputWeight.isEmpty()) {
      throw new BadInputException(
          "The method weighted needs --input-weight MODEL, --output-weight MODEL or both. Without a weight, use --method bt.");
    }
  }

  /** Requests so many states, with a weight at the inputs. */
  public static WeightedTruncation atInputs(int order, LinearSystem weight) {
    return new WeightedTruncation(order, Optional.of(weight), Optional.empty(), Rational.ZERO);
  }

  /** Requests so many states, with a weight at the outputs. */
  public static WeightedTruncation atOutputs(int order, LinearSystem weight) {
    return new WeightedTruncation(order, Optional.empty(), Optional.of(weight), Rational.ZERO);
  }

  /** Requests so many states, with a weight on each side. */
  public static WeightedTruncation atBoth(int order, LinearSystem input, LinearSystem output) {
    return new WeightedTruncation(order, Optional.of(input), Optional.of(output), Rational.ZERO);
  }

  @Override
  public Target target() {
    return Target.order(order);
  }

  /** Returns whether there are two weights, so that the result may be unstable. */
  public boolean isTwoSided() {
    return inputWeight.isPresent() && outputWeight.isPresent();
  }
}
