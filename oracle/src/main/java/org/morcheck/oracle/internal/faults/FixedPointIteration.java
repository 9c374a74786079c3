package org.morcheck.oracle.internal.faults;

import java.util.List;
import org.morcheck.model.NoAnswerException;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * IRKA in its real form (Xu and Zeng, 2011), from the balanced truncation: the solutions of AV +
 * VÂᵀ = BB̂ᵀ and AᵀW + WÂ = CᵀĈ span the tangential bases at the mirrored poles.
 *
 * @param faults the fault to run with
 */
record FixedPointIteration(FaultSwitch faults) {
  /** Convergence is linear, and at a rate of 0.95 nine digits take this many steps. */
  private static final int MAX_STEPS = 400;

  private static final double CONVERGED = 1e-9;
  private static final double ROUGHLY_CONVERGED = 1e-2;

  StateSpace reduce(StateSpace system, int order) {
    Real threshold =
        FaultSwitch.real(faults.has(Fault.IRKA_STOPS_EARLY) ? ROUGHLY_CONVERGED : CONVERGED);
    StateSpace model = SquareRoot.of(faults, system).truncated(order);
    List<Complex> poles = Spectrum.eigenvaluesOf(model.a());
    for (int step = 0; step < MAX_STEPS; step++) {
      List<Complex> before = poles;
      model = improved(system, model);
      poles = Spectrum.eigenvaluesOf(model.a());
      if (poles.stream()
          .allMatch(pole -> pole.real().signum() < 0 && isNear(pole, before, threshold))) {
        return model;
      }
    }
    throw new NoAnswerException("IRKA has not settled on a stable model. Choose another order.");
  }

  private StateSpace improved(StateSpace system, StateSpace model) {
    BigMatrix right =
        basis(
            system.a(),
            faults.transpose(Fault.IRKA_WRONG_DIRECTIONS, model.a()),
            system.b().multiply(model.b().transpose()));
    BigMatrix left =
        faults.has(Fault.IRKA_ONE_SIDED)
            ? right
            : basis(system.a().transpose(), model.a(), system.c().transpose().multiply(model.c()));
    return system.project(Lu.of(left.transpose().multiply(right)).solve(left.transpose()), right);
  }

  private static BigMatrix basis(BigMatrix large, BigMatrix small, BigMatrix source) {
    return Qr.of(MatrixEquations.sylvester(large, small, source)).q();
  }

  private static boolean isNear(Complex pole, List<Complex> others, Real threshold) {
    return others.stream()
        .anyMatch(other -> pole.subtract(other).abs().isLessThan(pole.abs().multiply(threshold)));
  }
}
