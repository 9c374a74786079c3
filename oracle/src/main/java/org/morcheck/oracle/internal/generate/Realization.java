package org.morcheck.oracle.internal.generate;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.reference.ReferenceEngine;

/** The matrices of a system under construction. */
record Realization(DoubleMatrix a, DoubleMatrix b, DoubleMatrix c) {
  /** Gives a state matrix random inputs and outputs. */
  static Realization around(DoubleMatrix a, Shape shape, Draws draws) {
    return new Realization(
        a, draws.matrix(a.rows(), shape.inputs()), draws.matrix(shape.outputs(), a.rows()));
  }

  /** Returns the parallel connection. */
  Realization plus(Realization other) {
    return new Realization(
        a.blockDiagonal(other.a),
        b.above(other.b),
        c.transpose().above(other.c.transpose()).transpose());
  }

  /** Returns (T⁻¹AT, T⁻¹B, CT). */
  Realization inBasis(DoubleMatrix basis, DoubleMatrix inverse) {
    return new Realization(inverse.times(a).times(basis), inverse.times(b), c.times(basis));
  }

  /** Hides the structure by adding states to one another, which is exact for short numbers. */
  Realization sheared(Draws draws) {
    int size = a.rows();
    Realization mixed = this;
    for (int target = 0; target < size && size > 1; target++) {
      int row = target;
      int column = (target + draws.between(1, size - 1)) % size;
      double factor = draws.sign() / 2;
      DoubleMatrix shear =
          DoubleMatrix.of(size, size, (i, j) -> i == row && j == column ? factor : 0);
      DoubleMatrix identity = DoubleMatrix.diagonal(size, index -> 1);
      mixed = mixed.inBasis(identity.plus(shear), identity.plus(shear.times(-1)));
    }
    return mixed;
  }

  /** Hides the structure by a reflection, which keeps the conditioning but rounds. */
  Realization reflected(Draws draws) {
    DoubleMatrix normal = draws.matrix(a.rows(), 1);
    double scale = -2 / normal.transpose().times(normal).at(0, 0);
    DoubleMatrix reflection =
        DoubleMatrix.diagonal(a.rows(), index -> 1)
            .plus(normal.times(normal.transpose()).times(scale));
    return inBasis(reflection, reflection);
  }

  LinearSystem toSystem(boolean discrete) {
    return LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix())
        .withSampleTime(discrete ? Rational.ONE : Rational.ZERO);
  }

  /** Takes these matrices for continuous time, and maps them to discrete time if asked. */
  LinearSystem toSystemFromContinuous(boolean discrete) {
    if (!discrete) {
      return toSystem(false);
    }
    LinearSystem image = ReferenceEngine.withDigits(20).analyze(toSystem(false)).bilinear();
    return new Realization(
            DoubleMatrix.rounded(image.a()),
            DoubleMatrix.rounded(image.b()),
            DoubleMatrix.rounded(image.c()))
        .toSystem(true);
  }
}
