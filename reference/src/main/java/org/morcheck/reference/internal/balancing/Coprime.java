package org.morcheck.reference.internal.balancing;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.linalg.Riccati;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Balancing of the normalised coprime factors (Meyer, IEEE Trans. Automat. Control 35, 1990,
 * 1341–1345). With R = I + D*D and F = −R⁻¹(B*Q + D*C), Q is the stabilising solution of A*Q + QA +
 * C*C = F*RF, and P the controllability gramian of (A + BF, BR^−½). A projection of the factors is
 * the same projection of H.
 */
public final class Coprime extends RiccatiMember {
  private Coprime(Problem problem) {
    super(problem);
  }

  /** Reduces a proper system, whose poles may lie anywhere. */
  public static Reduction reduce(
      LinearSystem system, CoprimeTruncation request, Accuracy accuracy) {
    Problem problem = new Problem(system, accuracy);
    if (problem.finitePart().isImproper()) {
      throw FamilyMessages.improperPlant();
    }
    return new Coprime(problem).reduce(request);
  }

  @Override
  public SplitOff splitOff(Problem whole, Rational margin) {
    return SplitOff.ofNoPoles(whole);
  }

  @Override
  public Balancing balance(Modes all, Working working) {
    StateSpace s = continuous(all, working);
    BigMatrix d = s.d();
    working.requireSpare(2 * d.magnitude(), "D is very large");
    BigMatrix gain =
        Lu.of(d.adjoint().multiply(d).addToDiagonal(Complex.ONE)).solveFromRight(s.b());
    BigMatrix f = s.a().subtract(gain.multiply(d.adjoint()).multiply(s.c()));
    BigMatrix g = gain.multiply(s.b().adjoint());
    BigMatrix cost =
        s.c()
            .adjoint()
            .multiply(Lu.of(d.multiply(d.adjoint()).addToDiagonal(Complex.ONE)).solve(s.c()));
    // The Hamiltonian of a minimal system has no eigenvalue on the axis.
    BigMatrix q = Riccati.stabilising(f, g, cost, Double.NEGATIVE_INFINITY).orElseThrow();
    return balancing(all, MatrixEquations.lyapunov(f.subtract(g.multiply(q)), g), q);
  }

  @Override
  public Rational bound(Orders orders, int order, boolean discrete) {
    return sum(orders.dropped(order)).multiply(Rational.of(2, 1));
  }

  /** A lossless plant stays lossless, however far it is reduced. */
  @Override
  public Transfer transfer() {
    return problem.hasBoundaryPole() ? Transfer.OFF_BOUNDARY : Transfer.ON_BOUNDARY;
  }

  @Override
  public boolean isProjection() {
    return super.isProjection() && problem.structure().hasDegreeAtLeast(problem.states());
  }
}
