package org.morcheck.reference.internal.balancing;

import java.util.Optional;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Frequency-weighted balancing (Enns, Proc. 23rd CDC, 1984, 127–132). P is the block for H's states
 * of the controllability gramian of H·Wᵢ, and Q that of the observability gramian of Wₒ·H.
 */
public final class Weighted extends FamilyMember {
  private final Optional<SplitOff> input;
  private final Optional<SplitOff> output;

  private Weighted(Problem problem, WeightedTruncation request) {
    super(problem);
    input = request.inputWeight().map(weight -> stable(weight, "input"));
    output = request.outputWeight().map(weight -> stable(weight, "output"));
  }

  /** Reduces the stable part, and keeps the rest. */
  public static Reduction reduce(
      LinearSystem system, WeightedTruncation request, Accuracy accuracy) {
    FamilyMessages.requireFit(system, request);
    Accuracy seeing = request.inputWeight().map(accuracy::resolving).orElse(accuracy);
    seeing = request.outputWeight().map(seeing::resolving).orElse(seeing);
    return new Weighted(new Problem(system, seeing), request).reduce(request);
  }

  private SplitOff stable(LinearSystem weight, String side) {
    Problem own = new Problem(weight, problem.accuracy());
    if (own.finitePart().isImproper()) {
      throw FamilyMessages.improperWeight(side);
    }
    SplitOff parts = new SplitOff(own, Rational.ZERO);
    if (parts.keptStates() > 0) {
      throw FamilyMessages.unstableWeight(side);
    }
    return parts;
  }

  @Override
  public Balancing balance(Modes stable, Working working) {
    StateSpace h = stable.system();
    return balancing(
        stable,
        input
            .map(weight -> gramian(h, weight.stablePart(working).system()))
            .orElseGet(stable::controllability),
        output
            .map(weight -> gramian(h.dual(), weight.stablePart(working).system().dual()))
            .orElseGet(stable::observability));
  }

  private static BigMatrix gramian(StateSpace h, StateSpace weight) {
    StateSpace cascade = h.times(weight);
    BigMatrix source = cascade.b().multiply(cascade.b().adjoint());
    BigMatrix whole =
        h.isDiscrete()
            ? MatrixEquations.stein(cascade.a(), source)
            : MatrixEquations.lyapunov(cascade.a(), source);
    return whole.block(0, h.states(), 0, h.states());
  }

  @Override
  public Rational bound(Orders orders, int order, boolean discrete) {
    return Rational.INFINITY;
  }

  @Override
  public Details details(HankelValues values, int keptStates, Rational bound, LinearSystem model) {
    int stablePoles = new Problem(model, problem.accuracy().resolving(model)).stablePoles();
    return new FamilyDetails(values, keptStates, bound, model.states() - stablePoles);
  }
}
