package org.morcheck.reference.internal.balancing;

import java.util.List;
import java.util.function.Supplier;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.model.UndecidedException;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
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
    int kept = balancer.keptStates();
    Orders orders = new Orders(balancer.hankelValues(), kept, accuracy.digits());
    int order = choose(orders);
    Details details =
        new BalancingDetails(
            balancer.hankelValues(),
            kept,
            orders.bound(order, problem.system().isDiscrete()).round(accuracy.outputDigits()));
    Run run =
        balancer.earn(
            "the reduced model", balancing -> run(balancing, order - kept), this::agreement);
    LinearSystem model = problem.transfer().write(run.model, accuracy);
    LinearSystem exactD = run.keepsD ? model.withD(problem.system().d()) : model;
    return request instanceof SingularPerturbation
        ? Reduction.of(exactD, details)
        : Reduction.of(exactD, details, projection(run, problem.system()));
  }

  /** The exact degree shows too high an order long before the Hankel singular values do. */
  private void refuseEarly() {
    if (request.target() instanceof Target.Order order
        && !problem.structure().hasDegreeAtLeast(order.states())) {
      int degree = problem.structure().degree();
      if (degree == problem.system().states()
          || (request.margin().signum() == 0 && problem.isStable())) {
        throw Orders.aboveMinimal(order.states(), degree, "");
      }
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
        && balancer.keptStates() + balancer.degree() > orders.minimal()) {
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
    return new Run(
        reduced.add(balancing.kept().system().strictlyProper()), truncates, balancing, bases);
  }

  /** A model without balanced states may be all noise, so its errors count against σ₁ too. */
  private double agreement(Run coarse, Run fine) {
    double largestValue = fine.balancing.values().stream().findFirst().orElse(Real.ZERO).log2();
    return problem.transfer().bitsOfParts(List.of(coarse.model), List.of(fine.model), largestValue);
  }

  /** Zᵀ = WE⁻¹. The supplier holds the thin bases only, and not the factors that they came from. */
  private static Supplier<Projection> projection(Run run, LinearSystem system) {
    Spectrum stable = run.balancing.stable().spectrum();
    Spectrum kept = run.balancing.kept().spectrum();
    BigMatrix w = run.bases.w().multiply(stable.left()).above(kept.left());
    BigMatrix v = stable.right().multiply(run.bases.v()).beside(kept.right());
    int digits = Accuracy.digitsOf(v.bits());
    return () ->
        new Projection(
            system
                .e()
                .map(e -> Lu.of(BigMatrix.of(e, w.bits())).solveFromRight(w))
                .orElse(w)
                .transpose()
                .toDecimal(digits),
            v.toDecimal(digits));
  }
}
