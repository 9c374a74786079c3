package org.morcheck.reference.internal.balancing;

import java.util.List;
import java.util.function.Supplier;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Balanced truncation (Moore, 1981) and singular perturbation (Liu and Anderson, 1989). The reduced
 * stable part comes first among the states, and the kept part follows.
 */
public final class BalancedReduction {
  private final Problem problem;
  private final BalancingRequest request;
  private final Balancer balancer;
  private final Accuracy accuracy;

  private BalancedReduction(Problem problem, BalancingRequest request) {
    this.problem = problem;
    this.request = request;
    this.balancer = new Balancer(problem, request.margin());
    this.accuracy = problem.accuracy();
  }

  /** Returns a model whose transfer function is right to the digits asked for, of its peak. */
  public static Reduction reduce(LinearSystem system, BalancingRequest request, Accuracy accuracy) {
    return new BalancedReduction(new Problem(system, accuracy), request).reduce();
  }

  private Reduction reduce() {
    refuseEarly();
    HankelValues values = balancer.hankelValues();
    SplitOff splitOff = balancer.splitOff();
    int kept = splitOff.keptStates();
    Orders orders = new Orders(values, kept, accuracy.digits());
    int order = choose(orders);
    Details details =
        new BalancingDetails(
            balancer.hankelValues(),
            kept,
            orders.bound(order, problem.system().isDiscrete()).round(accuracy.outputDigits()));
    Run run =
        balancer.earn(
            "the reduced model", balancing -> run(balancing, order - kept), this::agreement);
    LinearSystem stable = Transfer.ON_BOUNDARY.write(run.model, accuracy);
    LinearSystem model =
        splitOff.addBack(run.keepsD ? stable.withD(problem.finitePart().feedthrough()) : stable);
    Reduction result =
        request instanceof SingularPerturbation || problem.finitePart().hasSingularE()
            ? Reduction.of(model, details)
            : Reduction.of(model, details, projection(run, splitOff.keptPart(), problem.system()));
    return splitOff.annotate(result);
  }

  /** The exact degree shows too high an order long before the Hankel singular values do. */
  private void refuseEarly() {
    if (request.target() instanceof Target.Order order
        && !problem.structure().hasDegreeAtLeast(order.states())) {
      throw Orders.aboveMinimal(order.states(), problem.structure().degree(), "");
    }
  }

  private int choose(Orders orders) {
    if (request.target() instanceof Target.Order order) {
      orders.require(order.states());
      return order.states();
    }
    Rational tolerance = ((Target.Tolerance) request.target()).errorBound();
    int order = orders.lowestWithin(tolerance, problem.system().isDiscrete());
    Rational unresolved =
        balancer.hankelValues().floor().multiply(Rational.of(2L * problem.system().states(), 1));
    if (!accuracy.isFixed()
        && tolerance.compareTo(unresolved) < 0
        && problem.structure().degree() > orders.minimal()) {
      throw new UndecidedException(
          "The tolerance "
              + tolerance.toString(6)
              + " is as small as the Hankel singular values that "
              + accuracy.digits()
              + " digits leave unresolved. Raise it, or ask for more --digits.");
    }
    return order;
  }

  /** One run's model, without D if it keeps that, and where it came from. */
  private record Run(
      StateSpace model, boolean keepsD, Balancing balancing, Balancing.Bases bases) {}

  /** Where no state with a value is dropped, the two methods are one. */
  private Run run(Balancing balancing, int states) {
    List<Rational> values = balancer.hankelValues().values();
    boolean truncates =
        !(request instanceof SingularPerturbation)
            || states == values.size()
            || values.get(states).signum() == 0;
    Balancing.Bases bases = balancing.bases(states);
    StateSpace reduced =
        truncates ? balancing.truncated(bases).strictlyProper() : balancing.perturbed(bases);
    return new Run(reduced, truncates, balancing, bases);
  }

  /** A model without balanced states may be all noise, so its errors count against σ₁ too. */
  private double agreement(Run coarse, Run fine) {
    double largestValue = fine.balancing.values().stream().findFirst().orElse(Real.ZERO).log2();
    return Transfer.ON_BOUNDARY.bitsOfParts(
        List.of(coarse.model), List.of(fine.model), largestValue);
  }

  /** The supplier holds the thin bases only, and not the factors that they came from. */
  private static Supplier<Projection> projection(Run run, Projected kept, LinearSystem system) {
    Projected all =
        Projected.of(run.balancing.stable()).project(run.bases.w(), run.bases.v()).add(kept);
    return () -> all.toProjection(system);
  }
}
