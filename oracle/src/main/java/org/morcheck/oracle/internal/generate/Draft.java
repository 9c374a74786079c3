package org.morcheck.oracle.internal.generate;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.reference.ReferenceEngine;

/** The matrices of a system under construction. */
record Draft(Grid a, Grid b, Grid c) {
  /** Gives a state matrix random inputs and outputs. */
  static Draft around(Grid a, Shape shape, Dice dice) {
    return new Draft(a, dice.grid(a.rows(), shape.inputs()), dice.grid(shape.outputs(), a.rows()));
  }

  /** Returns (T⁻¹AT, T⁻¹B, CT). */
  Draft inBasis(Grid basis, Grid inverse) {
    return new Draft(inverse.times(a).times(basis), inverse.times(b), c.times(basis));
  }

  /** Hides the structure by adding states to one another, which is exact for short numbers. */
  Draft sheared(Dice dice) {
    int size = a.rows();
    Draft mixed = this;
    for (int target = 0; target < size && size > 1; target++) {
      int row = target;
      int column = (target + dice.between(1, size - 1)) % size;
      double factor = dice.sign() / 2;
      Grid shear = Grid.of(size, size, (i, j) -> i == row && j == column ? factor : 0);
      Grid identity = Grid.diagonal(size, index -> 1);
      mixed = mixed.inBasis(identity.plus(shear), identity.plus(shear.times(-1)));
    }
    return mixed;
  }

  /** Hides the structure by a reflection, which keeps the conditioning but rounds. */
  Draft reflected(Dice dice) {
    Grid normal = dice.grid(a.rows(), 1);
    double scale = -2 / normal.transpose().times(normal).at(0, 0);
    Grid reflection =
        Grid.diagonal(a.rows(), index -> 1).plus(normal.times(normal.transpose()).times(scale));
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
    return new Draft(Grid.rounded(image.a()), Grid.rounded(image.b()), Grid.rounded(image.c()))
        .toSystem(true);
  }
}
