package org.morcheck.fast.internal.balancing;

import java.util.Optional;
import java.util.function.Function;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;

/**
 * Balanced truncation (Moore, 1981) and singular perturbation (Liu and Anderson, 1989) of the
 * stable part; the rest is kept. Either errs by at most twice the sum of the dropped values.
 */
public final class BalancedReduction {
  private BalancedReduction() {}

  /** Truncates the balanced states, in O(n³) operations. */
  public static Reduction truncate(
      LinearSystem system, BalancingRequest request, Progress progress) {
    return reduce(system, request, /* perturbs= */ false, progress);
  }

  /** Sets the derivatives of the dropped states to zero, which keeps the steady-state gain. */
  public static Reduction perturb(
      LinearSystem system, BalancingRequest request, Progress progress) {
    return reduce(system, request, /* perturbs= */ true, progress);
  }

  private static Reduction reduce(
      LinearSystem system, BalancingRequest request, boolean perturbs, Progress progress) {
    SplitSystem split = SplitSystem.of(system, request.margin(), progress);
    Balancing balancing = Balancing.of(split.stable(), progress);
    double[] bounds = errorBounds(balancing);
    int keptStates = split.kept().states();
    int order = new OrderChoice(balancing, keptStates).choose(request.target(), k -> bounds[k]);

    boolean reciprocal = perturbs && order < balancing.minimalOrder();
    FactoredSystem factored = split.stable().factored();
    Function<Bases, StateSpace> projection =
        reciprocal ? factored::projectReciprocal : factored::project;
    NearlyRepeatedValues cut = new NearlyRepeatedValues(balancing, order, reciprocal);
    Bases bases = cut.bases(projection);
    StateSpace truncation = cut.repair(projection.apply(bases));
    StateSpace reduced = reciprocal ? fromReciprocal(truncation) : truncation;
    requireStable(reduced, keptStates);

    Details details =
        new BalancingDetails(balancing.hankelValues(), keptStates, Rational.of(bounds[order]));
    return split
        .restore(reduced, details, perturbs ? Optional.empty() : Optional.of(bases))
        .withNotices(balancing.roundingWarning(reduced, bounds[order]));
  }

  /**
   * Goes back from w = 1/(s − s₀) to s. A truncation in w keeps H(s₀), and needs no basis for the
   * dropped states.
   */
  private static StateSpace fromReciprocal(StateSpace system) {
    StateSpace back = system.reciprocal();
    return back.with(
        back.a().plusIdentity(system.isDiscrete() ? 1 : 0), back.b().times(-1), back.c().times(-1));
  }

  /** Returns the bound for each order. In continuous time a repeated value counts once. */
  private static double[] errorBounds(Balancing balancing) {
    double[] values = balancing.values();
    boolean discrete = balancing.part().system().isDiscrete();
    double[] bounds = new double[values.length + 1];
    for (int k = values.length - 1; k >= 0; k--) {
      bounds[k] = bounds[k + 1] + (discrete || !balancing.errors().repeats(k) ? 2 * values[k] : 0);
    }
    return bounds;
  }

  /** Exact arithmetic keeps stability; rounding may lose it where two values nearly coincide. */
  private static void requireStable(StateSpace reduced, int keptStates) {
    if (Schur.eigenvaluesOf(reduced.a()).stream()
        .anyMatch(pole -> reduced.domain().margin(pole) <= 0)) {
      throw new NoAnswerException(
          "Rounding errors make the reduced model of order "
              + (keptStates + reduced.states())
              + " unstable: a Hankel singular value there is too small, or too close to the next. Choose a lower order, or use --engine reference.");
    }
  }
}
