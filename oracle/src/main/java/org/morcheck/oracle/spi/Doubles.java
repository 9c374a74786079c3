package org.morcheck.oracle.spi;

import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.properties.spi.Systems;

/** Rounds systems to what a program that works in double can be given. */
public final class Doubles {
  private Doubles() {}

  /** Returns the system with every entry rounded to the nearest double. */
  public static LinearSystem round(LinearSystem system) {
    return map(system, Doubles::round);
  }

  /** Does the same for a matrix; one that holds doubles stays as it is. */
  public static Matrix round(Matrix matrix) {
    return matrix.holdsDoubles()
        ? matrix
        : Matrix.dense(
            matrix.rows(), matrix.columns(), matrix.realParts(), matrix.imaginaryParts());
  }

  /** Applies a change to each of A, B, C, D and E. */
  public static LinearSystem map(LinearSystem system, UnaryOperator<Matrix> change) {
    LinearSystem changed =
        Systems.with(
            system,
            change.apply(system.a()),
            change.apply(system.b()),
            change.apply(system.c()),
            change.apply(system.d()));
    return system.e().map(change).map(changed::withE).orElse(changed);
  }
}
