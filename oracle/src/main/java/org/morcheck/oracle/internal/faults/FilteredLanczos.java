package org.morcheck.oracle.internal.faults;

import java.util.List;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Lanczos at infinity with a filter applied afterwards, for one input and output and D = 0. An
 * audit poses no filter, so the routine writes H as f·g with f = (s − z)/(s − p), runs Lanczos on
 * g, and filters the tridiagonal model. The result must match 2k Markov parameters of H.
 *
 * @param faults the fault to run with
 */
record FilteredLanczos(FaultSwitch faults) {
  private static final Complex ZERO = Complex.of(-0.7, 0, FaultSwitch.BITS);
  private static final Complex POLE = Complex.of(-0.3, 0, FaultSwitch.BITS);

  StateSpace reduce(StateSpace system, int order) {
    StateSpace model = followedBy(lanczos(followedBy(system, POLE, ZERO), order), ZERO, POLE);
    Complex gain = model.c().get(0, 1);
    Complex corner = faults.has(Fault.PVL_FILTER_SIGN) ? POLE.subtract(ZERO) : ZERO.subtract(POLE);
    model = transformed(model, 0, Complex.ZERO, gain, Complex.ONE, corner);
    for (int state = 1; state < order; state++) {
      BigMatrix a = model.a();
      model =
          transformed(
              model,
              state,
              a.get(state, state - 1),
              a.get(state - 1, state + 1).negate(),
              a.get(state + 1, state - 1),
              a.get(state - 1, state));
    }
    BigMatrix leading = BigMatrix.identity(order + 1, FaultSwitch.BITS).rowRange(0, order);
    return model.project(leading, leading.transpose());
  }

  /** Returns the system times (s − zero)/(s − pole), with the filter's state first. */
  private static StateSpace followedBy(StateSpace system, Complex zero, Complex pole) {
    BigMatrix one = BigMatrix.identity(1, FaultSwitch.BITS);
    return new StateSpace(
        BigMatrix.blocks(
            one.multiply(pole),
            system.c(),
            BigMatrix.zeros(system.states(), 1, FaultSwitch.BITS),
            system.a()),
        system.d().above(system.b()),
        one.multiply(pole.subtract(zero)).beside(system.c()),
        system.d(),
        system.sampleTime());
  }

  /** Returns the tridiagonal model, with b and c along e₁, from bases with WV = I. */
  private static StateSpace lanczos(StateSpace system, int order) {
    BigMatrix right = system.b().columnRange(0, 0);
    BigMatrix left = system.c().rowRange(0, 0);
    BigMatrix v = system.b();
    BigMatrix w = system.c();
    while (right.columns() < order) {
      for (int pass = 0; pass < 2; pass++) {
        v = v.subtract(right.multiply(left.multiply(v)));
        w = w.subtract(w.multiply(right).multiply(left));
      }
      v = v.multiply(v.norm().reciprocal());
      w = w.multiply(w.multiply(v).get(0, 0).reciprocal());
      right = right.beside(v);
      left = left.above(w);
      v = system.a().multiply(v);
      w = w.multiply(system.a());
    }
    return system.project(left, right);
  }

  /** Changes the basis of one state and the next by a 2 × 2 matrix, given row by row. */
  private static StateSpace transformed(StateSpace system, int state, Complex... entries) {
    BigMatrix change =
        BigMatrix.blockDiagonal(
            List.of(
                BigMatrix.identity(state, FaultSwitch.BITS),
                BigMatrix.of(2, 2, FaultSwitch.BITS, (row, column) -> entries[2 * row + column]),
                BigMatrix.identity(system.states() - state - 2, FaultSwitch.BITS)),
            FaultSwitch.BITS);
    return system.project(Lu.of(change).inverse(), change);
  }
}
