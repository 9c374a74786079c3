package org.morcheck.reference.internal.balancing;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Positive-real balancing (Desai and Pal, IEEE Trans. Automat. Control 29, 1984, 1097–1100). With R
 * = D + D*, Q is the least solution of A*Q + QA + (QB − C*)R⁻¹(QB − C*)* = 0, and P that of the
 * dual system.
 */
public final class PositiveReal extends RiccatiMember {
  private @Nullable Rational boundFactor;

  private PositiveReal(Problem problem) {
    super(problem);
  }

  /** Reduces a strictly passive system. */
  public static Reduction reduce(
      LinearSystem system, PositiveRealTruncation request, Accuracy accuracy) {
    FamilyMessages.requirePorts(system);
    Problem problem = new Problem(system, accuracy);
    if (problem.finitePart().isImproper()
        || new SplitOff(problem, Rational.ZERO).keptStates() > 0) {
      throw FamilyMessages.notPassiveByPoles();
    }
    return new PositiveReal(problem).reduce(request);
  }

  private BigMatrix inverseOfR(StateSpace s, Working working) {
    return definiteInverse(s.d().add(s.d().adjoint()), working)
        .orElseThrow(() -> FamilyMessages.notPassiveAtInfinity(problem.system()));
  }

  @Override
  public Balancing balance(Modes stable, Working working) {
    StateSpace s = continuous(stable, working);
    BigMatrix inverse = inverseOfR(s, working);
    Function<StateSpace, BigMatrix> storage =
        system ->
            leastSolution(system, system.b(), inverse, working)
                .orElseThrow(FamilyMessages::notPassiveOnBoundary);
    return balancing(stable, storage.apply(s.dual()), storage.apply(s));
  }

  /** Returns 2‖R⁻¹‖ times the sum of the dropped values. */
  @Override
  public Rational bound(Orders orders, int order, boolean discrete) {
    if (boundFactor == null) {
      SplitOff parts = new SplitOff(problem, Rational.ZERO);
      boundFactor =
          problem
              .resuming()
              .converge(
                  "the error bound",
                  working ->
                      Svd.norm(inverseOfR(continuous(parts.stablePart(working), working), working)),
                  Agreement::ofReals)
              .timesPowerOfTwo(1)
              .toDecimal(problem.accuracy().outputDigits());
    }
    return sum(orders.dropped(order)).multiply(boundFactor);
  }
}
