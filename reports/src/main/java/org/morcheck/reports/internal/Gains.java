package org.morcheck.reports.internal;

import org.morcheck.fast.FastEngine;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Systems;

/** The gain of a transfer function's value, to the accuracy of double. */
public final class Gains {
  private Gains() {}

  /** Returns the largest singular value, which is the peak gain of a constant system. */
  public static Rational of(Matrix value) {
    int rows = value.rows();
    int columns = value.columns();
    // [Re −Im; Im Re] has the same singular values, and is real.
    Matrix real =
        Matrix.of(
            2 * rows,
            2 * columns,
            (row, column) -> {
              Scalar entry = value.get(row % rows, column % columns);
              Rational part = (row < rows) == (column < columns) ? entry.real() : entry.imaginary();
              return Scalar.of(row < rows && column >= columns ? part.negate() : part);
            });
    return FastEngine.create().analyze(Systems.constant(real)).peakGain().gain();
  }
}
