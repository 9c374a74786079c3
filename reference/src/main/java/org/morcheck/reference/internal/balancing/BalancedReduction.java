package org.morcheck.reference.internal.balancing;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The pipeline of the balancing family. The reduced states come first, and the kept ones follow.
 */
final class BalancedReduction {
  private final Problem problem;
  private final BalancingMethod method;
  private final Target target;
  private final Balancer balancer;

  /** One run's model, without D if it keeps that, and where it came from. */
  private record Run(StateSpace model, boolean keepsD, Balancing balancing, Projected leading) {}

  BalancedReduction(Problem problem, BalancingMethod method, BalancingRequest request) {
    this.problem = problem;
    this.method = method;
    this.target = request.target();
    this.balancer = new Balancer(problem, request.margin(), method);
  }

  Reduction reduce() {
    // The exact degree shows too high an order long before the Hankel singular values do.
    if (target instanceof Target.Order fixed
        && !problem.structure().hasDegreeAtLeast(fixed.states())) {
      throw Orders.aboveMinimal(fixed.states(), problem.structure().degree(), "");
    }
    Accuracy accuracy = problem.accuracy();
    HankelValues values = balancer.hankelValues();
    SplitOff splitOff = balancer.splitOff();
    int kept = splitOff.keptStates();
    Orders orders =
        new Orders(
            values,
            kept,
            accuracy.digits(),
            method.valuesAreGains() ? Orders.HANKEL : FamilyMessages.VALUE);
    IntFunction<Rational> bound =
        order -> method.bound(orders, order, problem.system().isDiscrete());
    int order = choose(orders, bound);
    Run run =
        balancer.converge(
            "the reduced model", balancing -> run(balancing, order - kept), this::agreement);
    LinearSystem stable = method.transfer().write(run.model, accuracy);
    LinearSystem model =
        splitOff.addBack(run.keepsD ? stable.withD(problem.finitePart().feedthrough()) : stable);
    Details details =
        method.details(values, kept, bound.apply(order).round(accuracy.outputDigits()), stable);
    if (!method.isProjection() || problem.finitePart().hasSingularE()) {
      return splitOff.annotate(Reduction.of(model, details));
    }
    // The result holds the thin bases only, and not the factors that they came from.
    Projected bases =
        Projected.of(run.balancing.stable())
            .project(run.leading.w(), run.leading.v())
            .add(splitOff.keptPart());
    LinearSystem system = problem.system();
    return splitOff.annotate(Reduction.of(model, details, () -> bases.toProjection(system)));
  }

  private int choose(Orders orders, IntFunction<Rational> bound) {
    if (target instanceof Target.Order fixed) {
      orders.require(fixed.states());
      return fixed.states();
    }
    Rational tolerance = ((Target.Tolerance) target).errorBound();
    Rational unresolved =
        balancer.hankelValues().floor().multiply(Rational.of(2L * problem.states(), 1));
    if (!problem.accuracy().isFixed()
        && tolerance.compareTo(unresolved) < 0
        && problem.structure().degree() > orders.minimal()) {
      throw orders.unresolved(tolerance);
    }
    return orders.lowestWithin(tolerance, bound);
  }

  /** Where no state with a value is dropped, there is nothing to residualise. */
  private Run run(Balancing balancing, int states) {
    Projected leading = balancing.leading(states);
    boolean drops =
        balancer.hankelValues().values().stream()
            .skip(states)
            .anyMatch(value -> value.signum() > 0);
    Optional<StateSpace> own = drops ? method.residualise(balancing, leading) : Optional.empty();
    return new Run(
        own.orElse(leading.system().strictlyProper()), own.isEmpty(), balancing, leading);
  }

  /** A model without balanced states may be all noise, so its errors count against σ₁ too. */
  private double agreement(Run coarse, Run fine) {
    double largestValue = fine.balancing.values().stream().findFirst().orElse(Real.ZERO).log2();
    return method
        .transfer()
        .bitsOfParts(
            List.of(coarse.model),
            List.of(fine.model),
            method.valuesAreGains() ? largestValue : Double.NEGATIVE_INFINITY);
  }
}
