package org.morcheck.fast.internal.balancing;

import java.util.function.Function;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.SingularPerturbation;

/**
 * Balanced truncation (Moore, 1981) and singular perturbation (Liu and Anderson, 1989) of the
 * stable part; the rest is kept. Either errs by at most twice the sum of the dropped values.
 */
public final class BalancedReduction {
  private BalancedReduction() {}

  /** Reduces a system, in O(n³) operations. */
  public static Reduction reduce(LinearSystem system, BalancingRequest request, Progress progress) {
    StandardForm standard = StandardForm.of(system);
    Part stable = SchurSystem.of(standard, progress).stablePart(request.margin().doubleValue());
    Part kept = stable.rest();
    Balancing balancing = Balancing.of(stable, progress);
    double[] bounds = errorBounds(balancing);
    int keptStates = kept.system().states();
    int order = new OrderChoice(balancing, keptStates).choose(request.target(), k -> bounds[k]);
    boolean perturbs = request instanceof SingularPerturbation;
    boolean reciprocal = perturbs && order < balancing.minimalOrder();
    FactoredSystem factored = stable.factored();
    Function<Bases, StateSpace> projection =
        reciprocal ? factored::projectReciprocal : factored::project;
    CloseCut cut = new CloseCut(balancing, order, reciprocal);
    Bases bases = cut.bases(projection);
    StateSpace truncation = cut.repair(projection.apply(bases));
    StateSpace reduced = reciprocal ? fromReciprocal(truncation) : truncation;
    requireStable(reduced, keptStates);
    LinearSystem model = reduced.plus(kept.system()).toSystem();
    Details details =
        new BalancingDetails(balancing.hankelValues(), keptStates, Rational.of(bounds[order]));
    if (perturbs) {
      return Reduction.of(model, details);
    }
    Bases lifted = stable.lift(bases).beside(kept.bases());
    return Reduction.of(model, details, () -> standard.projection(lifted));
  }

  /**
   * Goes back from w = 1/(s − s₀) to s. A truncation in w sets the derivative of the dropped states
   * to zero, so it keeps H(s₀), and needs no basis for them.
   */
  private static StateSpace fromReciprocal(StateSpace system) {
    EquilibratedLu lu = EquilibratedLu.of(system.a());
    RealMatrix b = lu.solve(system.b());
    return system
        .with(
            lu.solve(RealMatrix.identity(system.states()))
                .plusIdentity(system.isDiscrete() ? 1 : 0),
            b.times(-1),
            lu.solveTransposed(system.c().transpose()).transpose())
        .withD(system.d().minus(system.c().times(b)));
  }

  /** Returns the bound for each order. In continuous time a repeated value counts once. */
  private static double[] errorBounds(Balancing balancing) {
    double[] values = balancing.values();
    boolean discrete = balancing.part().system().isDiscrete();
    double[] bounds = new double[values.length + 1];
    for (int k = values.length - 1; k >= 0; k--) {
      bounds[k] =
          bounds[k + 1] + (discrete || !balancing.resolution().repeats(k) ? 2 * values[k] : 0);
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
