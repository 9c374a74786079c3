package org.morcheck.oracle.internal.generate;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.properties.spi.Systems;

/** Rounds systems to what a program that works in double can be given. */
public final class Doubles {
  private Doubles() {}

  /** Returns the system with every entry rounded to the nearest double. */
  public static LinearSystem round(LinearSystem system) {
    LinearSystem rounded =
        Systems.with(
            system, round(system.a()), round(system.b()), round(system.c()), round(system.d()));
    return system.e().map(e -> rounded.withE(round(e))).orElse(rounded);
  }

  /** Does the same for a matrix. */
  public static Matrix round(Matrix matrix) {
    return Matrix.dense(
        matrix.rows(), matrix.columns(), matrix.realParts(), matrix.imaginaryParts());
  }
}
