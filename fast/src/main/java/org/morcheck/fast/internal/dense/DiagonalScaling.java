package org.morcheck.fast.internal.dense;

import java.util.Arrays;

/**
 * A similarity by powers of two that evens out row and column norms (Parlett and Reinsch, 1969).
 */
public final class DiagonalScaling {
  private static final int MAX_SWEEPS = 100;
  private static final double WORTHWHILE = 0.95;

  private DiagonalScaling() {}

  /**
   * Overwrites A with D⁻¹AD, without rounding, and returns the diagonal of D. The norms include the
   * diagonal, which stops the scaling where it no longer helps (James, Langou and Lowery, 2014).
   */
  public static double[] balance(RealMatrix a) {
    int n = a.rows();
    double[] scales = new double[n];
    Arrays.fill(scales, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        RealMatrix row = a.rowRange(i, i + 1);
        double factor = factor(row.transpose().norm(), a.column(i).norm());
        if (factor != 1) {
          double diagonal = a.get(i, i);
          row.scale(1 / factor);
          a.column(i).scale(factor);
          a.set(i, i, diagonal);
          scales[i] *= factor;
          changed = true;
        }
      }
    }
    return scales;
  }

  /** Returns the power of two f that evens out row/f and column·f, or 1 if that gains little. */
  public static double factor(double row, double column) {
    if (row == 0 || column == 0) {
      return 1;
    }
    double factor = 1 / Roundoff.normalizer(Math.sqrt(2 * row) / Math.sqrt(column));
    return row / factor + column * factor < WORTHWHILE * (row + column) ? factor : 1;
  }
}
