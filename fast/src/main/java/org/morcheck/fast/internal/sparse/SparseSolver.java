package org.morcheck.fast.internal.sparse;

import java.util.SplittableRandom;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;

/**
 * Solves with a factored sparse matrix K. It refines each solution until that is exact for data
 * within a few rounding errors of K's, entry by entry (Skeel, 1980), which threshold pivoting alone
 * does not promise.
 *
 * @param bounds the sizes of the terms that each entry of K was summed from
 */
public record SparseSolver(SparseLu factors, SparseOperator matrix, SparseOperator bounds) {
  private static final double ACCEPTED_ERROR = 16 * Roundoff.EPSILON;
  private static final int MAX_REFINEMENTS = 3;

  /** From this condition number on, a few rounding errors in the data can make K singular. */
  private static final double SINGULAR_CONDITION = 0.25 / Roundoff.EPSILON;

  private static final double SUSPECT_CONDITION = 1e6;
  private static final int CONDITION_STEPS = 3;

  /** Returns K⁻¹B, or K⁻ᵀB with the transpose not conjugated. */
  public ComplexMatrix solve(ComplexMatrix right, boolean transposed) {
    return Values.mapColumns(right, column -> refined(column, transposed));
  }

  private Values refined(Values right, boolean transposed) {
    Values x = factors.solve(right, transposed);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_REFINEMENTS; step++) {
      Values residual = right.plus(Complex.of(-1), matrix.times(x, transposed));
      double error = backwardError(x, residual, transposed);
      if (error <= ACCEPTED_ERROR || error > previous / 2) {
        break;
      }
      x = x.plus(Complex.ONE, factors.solve(residual, transposed));
      previous = error;
    }
    return x;
  }

  private double backwardError(Values x, Values residual, boolean transposed) {
    double[] scale = bounds.times(x.magnitudes(), transposed).re;
    double error = 0;
    for (int i = 0; i < scale.length; i++) {
      error = Math.max(error, residual.magnitude(i) / (scale[i] + Roundoff.TINY));
    }
    return error;
  }

  /** Returns the entrywise backward error of the factors alone, on one random vector. */
  public double unrefinedError() {
    int size = matrix.pattern.size;
    Values right = Values.of(new SplittableRandom(size).doubles(size, -1, 1).toArray(), null);
    Values x = factors.solve(right, false);
    return backwardError(x, right.plus(Complex.of(-1), matrix.times(x, false)), false);
  }

  /**
   * Estimates the spectral radius of |K⁻¹||K| by the power method. Unlike the usual condition
   * number, it does not change when rows or columns are scaled.
   */
  boolean isSingular() {
    if (factors.isSingular()) {
      return true;
    }
    int size = matrix.pattern.size;
    Values x = Values.of(new SplittableRandom(size).doubles(size, 0.5, 1).toArray(), null);
    double growth = SUSPECT_CONDITION;
    for (int step = 0; step < CONDITION_STEPS && growth >= SUSPECT_CONDITION; step++) {
      double[] weights = bounds.times(x.magnitudes(), false).re;
      double norm = x.column().norm();
      for (int i = 0; i < size; i++) {
        weights[i] /= (x.magnitude(i) + Roundoff.TINY) * norm;
      }
      x = factors.solve(x.scaledBy(weights), false);
      growth = x.column().norm();
    }
    return !(growth < SINGULAR_CONDITION);
  }
}
