package org.morcheck.reference.internal.hankel;

import org.morcheck.model.Rational;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** Small changes of shape and sign, on continuous-time systems. */
final class Shapes {
  private Shapes() {}

  /** Returns the leading block, filled up with zeros. */
  static BigMatrix resized(BigMatrix x, int rows, int columns) {
    return BigMatrix.of(
        rows,
        columns,
        x.bits(),
        (i, j) -> i < x.rows() && j < x.columns() ? x.get(i, j) : Complex.ZERO);
  }

  /** Returns the system with its leading outputs and inputs, filled up with zero ones. */
  static StateSpace resized(StateSpace system, int outputs, int inputs) {
    return new StateSpace(
        system.a(),
        resized(system.b(), system.states(), inputs),
        resized(system.c(), outputs, system.states()),
        resized(system.d(), outputs, inputs),
        Rational.ZERO);
  }

  /** Returns the system without states that has a given value. */
  static StateSpace constant(BigMatrix value) {
    return new StateSpace(
        resized(value, 0, 0),
        resized(value, 0, value.columns()),
        resized(value, value.rows(), 0),
        value,
        Rational.ZERO);
  }

  /** Returns a multiple of H. */
  static StateSpace times(StateSpace system, Real factor) {
    return new StateSpace(
        system.a(),
        system.b(),
        system.c().multiply(factor),
        system.d().multiply(factor),
        Rational.ZERO);
  }
}
