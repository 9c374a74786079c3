package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The LU factorisation of a matrix whose rows and columns were first scaled by powers of two to
 * sums near 1 (Sinkhorn and Knopp, 1967). So the units of equations and unknowns affect neither the
 * pivots nor the test for singularity.
 */
public final class EquilibratedLu {
  private static final int MAX_SWEEPS = 100;
  private static final double EVEN_ENOUGH = 1.1;

  private final double[] rowScales;
  private final double[] columnScales;
  private final Lu lu;

  private EquilibratedLu(RealMatrix a) {
    int n = a.rows();
    RealMatrix sizes = a.abs();
    RealMatrix rows = RealMatrix.zeros(n, 1);
    RealMatrix columns = RealMatrix.of(n, 1, (i, j) -> 1);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      boolean settled = invertInto(sizes.times(columns), rows);
      if (invertInto(sizes.transposeTimes(rows), columns) && settled) {
        break;
      }
    }
    rowScales = powersOfTwo(rows);
    columnScales = powersOfTwo(columns);
    sizes.assign(a);
    sizes.scaleColumns(columnScales);
    sizes.scaleRows(rowScales);
    lu = Lu.of(sizes);
  }

  /** Factors a square matrix, which is left unchanged. */
  public static EquilibratedLu of(RealMatrix a) {
    return new EquilibratedLu(a);
  }

  /** Sets each scale to the reciprocal of its sum, and returns whether none changed much. */
  private static boolean invertInto(RealMatrix sums, RealMatrix scales) {
    boolean settled = true;
    for (int i = 0; i < sums.rows(); i++) {
      double next =
          sums.get(i, 0) == 0 ? 1 : Math.max(0x1p-1000, Math.min(0x1p1000, 1 / sums.get(i, 0)));
      settled &= next < EVEN_ENOUGH * scales.get(i, 0) && scales.get(i, 0) < EVEN_ENOUGH * next;
      scales.set(i, 0, next);
    }
    return settled;
  }

  private static double[] powersOfTwo(RealMatrix scales) {
    return Arrays.stream(scales.toArray()).map(scale -> 1 / Roundoff.normalizer(scale)).toArray();
  }

  /** Returns whether rounding errors in the entries could make the matrix singular. */
  public boolean isSingular() {
    return lu.isSingular();
  }

  /** Returns A⁻¹B. */
  public RealMatrix solve(RealMatrix b) {
    return solve(b, rowScales, lu::solve, columnScales);
  }

  /** Returns A⁻ᵀB. */
  public RealMatrix solveTransposed(RealMatrix b) {
    return solve(b, columnScales, lu::solveTransposed, rowScales);
  }

  private static RealMatrix solve(
      RealMatrix b, double[] before, UnaryOperator<RealMatrix> solver, double[] after) {
    RealMatrix scaled = b.copy();
    scaled.scaleRows(before);
    RealMatrix x = solver.apply(scaled);
    x.scaleRows(after);
    return x;
  }

  /** See {@link Lu#reciprocalCondition}. */
  public double reciprocalCondition() {
    return lu.reciprocalCondition();
  }
}
