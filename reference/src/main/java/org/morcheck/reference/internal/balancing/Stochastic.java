package org.morcheck.reference.internal.balancing;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Stochastic balancing (Desai and Pal, IEEE Trans. Automat. Control 29, 1984, 1097–1100). P is the
 * controllability gramian. With G = PC* + BD*, Q is the least solution of A*Q + QA + (QG −
 * C*)(DD*)⁻¹(QG − C*)* = 0. Each unstable zero gives a value of 1.
 */
public final class Stochastic extends RiccatiMember {
  private Stochastic(Problem problem) {
    super(problem);
  }

  /** Reduces the stable part, and keeps the rest. */
  public static Reduction reduce(
      LinearSystem system, StochasticTruncation request, Accuracy accuracy) {
    if (system.outputs() > system.inputs()) {
      throw FamilyMessages.rankDeficient(system);
    }
    return new Stochastic(new Problem(system, accuracy)).reduce(request);
  }

  @Override
  public Balancing balance(Modes stable, Working working) {
    StateSpace s = continuous(stable, working);
    BigMatrix inverse =
        definiteInverse(s.d().multiply(s.d().adjoint()), working)
            .orElseThrow(() -> FamilyMessages.rankDeficient(problem.system()));
    BigMatrix p = stable.controllability();
    BigMatrix g = p.multiply(s.c().adjoint()).add(s.b().multiply(s.d().adjoint()));
    return balancing(
        stable,
        p,
        leastSolution(s, g, inverse, working).orElseThrow(FamilyMessages::zeroOnBoundary));
  }

  /**
   * Returns Π(1 + σ)/(1 − σ) − 1, by a recurrence that does not cancel: b ← (b + σb + 2σ)/(1 − σ).
   */
  @Override
  public Rational bound(Orders orders, int order, boolean discrete) {
    Accuracy accuracy = problem.accuracy();
    Rational bound = Rational.ZERO;
    for (Rational value : orders.dropped(order)) {
      Rational gap = Rational.ONE.subtract(value);
      if (gap.compareTo(Precision.ofDigits(accuracy.digits()).roundoff()) <= 0) {
        return Rational.INFINITY;
      }
      bound =
          bound
              .add(value.multiply(bound))
              .add(value)
              .add(value)
              .divide(gap)
              .round(2 * accuracy.outputDigits());
    }
    return bound;
  }
}
