package org.morcheck.oracle.internal.faults;

import java.util.Optional;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The one fault that a routine is run with, or none.
 *
 * @param planted the fault; empty for a control
 */
record FaultSwitch(Optional<Fault> planted) {
  /** The routines work with the significand of a double. */
  static final int BITS = 53;

  /** For the steps that, as written here, would lose more digits than a library's do. */
  static final int WIDE_BITS = 2 * BITS;

  static final FaultSwitch NONE = new FaultSwitch(Optional.empty());

  private static final int SINGLE_BITS = 24;
  private static final double SMALL_ERROR = 1e-6;

  boolean has(Fault fault) {
    return planted.equals(Optional.of(fault));
  }

  /** With the fault, a result passes through single precision. */
  BigMatrix single(Fault fault, BigMatrix matrix) {
    return has(fault) ? matrix.withBits(SINGLE_BITS).withBits(matrix.bits()) : matrix;
  }

  /** With the fault, a transposition is left out. */
  BigMatrix transpose(Fault fault, BigMatrix matrix) {
    return has(fault) ? matrix : matrix.transpose();
  }

  /** With the fault, the first entry errs by a relative 10⁻⁶. */
  BigMatrix nudge(Fault fault, BigMatrix matrix) {
    Real factor = real(has(fault) ? 1 + SMALL_ERROR : 1);
    return BigMatrix.of(
        matrix.rows(),
        matrix.columns(),
        BITS,
        (row, column) -> matrix.get(row, column).multiply(row + column == 0 ? factor : Real.ONE));
  }

  /** With the fault, the first entry of A errs by a relative 10⁻⁶. */
  StateSpace nudge(Fault fault, StateSpace system) {
    return new StateSpace(
        nudge(fault, system.a()), system.b(), system.c(), system.d(), system.sampleTime());
  }

  static Real real(double value) {
    return Real.of(value, BITS);
  }
}
