package org.morcheck.reference.internal.balancing;

import java.util.Optional;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A member of the balancing family. {@link BalancedReduction} is the pipeline for all of them:
 * split off, factor two gramians, project by the square-root method, bound the error, add back.
 */
public interface BalancingMethod {
  /** Returns the square-root method on the member's own two gramians. */
  default Balancing balance(Modes stable, Working working) {
    return Balancing.ofLyapunov(stable);
  }

  /** Returns whether the values are in the units of H, as Hankel singular values are. */
  default boolean valuesAreGains() {
    return true;
  }

  /** Returns what is set aside while the rest is balanced. */
  default SplitOff splitOff(Problem problem, Rational margin) {
    return new SplitOff(problem, margin);
  }

  /** Returns the a-priori bound on the error at an order. It must not grow with the order. */
  default Rational bound(Orders orders, int order, boolean discrete) {
    return orders.twiceTail(order, discrete);
  }

  /** Returns a model that accounts for the dropped states; nothing, to truncate them. */
  default Optional<StateSpace> residualise(Balancing balancing, Projected leading) {
    return Optional.empty();
  }

  /** Returns whether the result is a projection of the original, at every order. */
  default boolean isProjection() {
    return true;
  }

  /** Returns what the member reports, given the reduced model without the kept states. */
  default Details details(HankelValues values, int keptStates, Rational bound, LinearSystem model) {
    return new BalancingDetails(values, keptStates, bound);
  }

  /** Returns how to compare two runs' reduced models. */
  default Transfer transfer() {
    return Transfer.ON_BOUNDARY;
  }

  /** Runs the pipeline. The transfer function is right to the digits asked for, of its peak. */
  default Reduction reduce(LinearSystem system, BalancingRequest request, Accuracy accuracy) {
    return new BalancedReduction(new Problem(system, accuracy), this, request).reduce();
  }
}
