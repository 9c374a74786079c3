package org.morcheck.properties.internal.truncation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.properties.internal.StateScaling;

/**
 * The size of the terms in a product such as ZᵀAV, which its rounding errors are relative to. All
 * figures are base-2 logarithms, so nothing overflows.
 */
final class StorageCost {
  private static final int BITS = 53;
  private static final double NOTHING = Double.NEGATIVE_INFINITY;

  private final LinearSystem original;

  /** The largest entry in each row of Z and of V, with the reduced states scaled. */
  private final double[] left;

  private final double[] right;

  /**
   * Sizes for one identity.
   *
   * @param byEntry the sum of the moduli of the terms, which no scaling of the states changes
   * @param inNorm the product of the norms of the factors
   * @param data the largest entry of the original's matrix
   */
  record Sizes(double byEntry, double inNorm, double data) {
    /** Returns the larger of these sizes and a multiple of others. */
    Sizes orTimes(Sizes other, double factor) {
      return Double.isFinite(factor)
          ? new Sizes(
              Math.max(byEntry, other.byEntry + factor),
              Math.max(inNorm, other.inNorm + factor),
              data)
          : this;
    }
  }

  StorageCost(LinearSystem original, Projection bases, StateScaling reducedScaling) {
    this.original = original;
    left = rowSizes(bases.z(), column -> -reducedScaling.exponent(column));
    right = rowSizes(bases.v(), reducedScaling::exponent);
  }

  private static double[] rowSizes(Matrix basis, IntUnaryOperator exponent) {
    double[] sizes = new double[basis.rows()];
    Arrays.fill(sizes, NOTHING);
    Entries.forEach(
        basis,
        BITS,
        (row, column, value) ->
            sizes[row] = Math.max(sizes[row], value.log2() + exponent.applyAsInt(column)));
    return sizes;
  }

  Sizes ofSquare(Matrix matrix) {
    return sizes(left, matrix, right);
  }

  Sizes ofInputs() {
    return sizes(left, original.b(), new double[original.inputs()]);
  }

  Sizes ofOutputs() {
    return sizes(new double[original.outputs()], original.c(), right);
  }

  private static Sizes sizes(double[] rows, Matrix matrix, double[] columns) {
    double[] found = {NOTHING, NOTHING};
    Entries.forEach(
        matrix,
        BITS,
        (row, column, value) -> {
          found[0] = plus(found[0], rows[row] + value.log2() + columns[column]);
          found[1] = Math.max(found[1], value.log2());
        });
    return new Sizes(found[0], norm(rows) + found[1] + norm(columns), found[1]);
  }

  private static double norm(double[] sizes) {
    return Arrays.stream(sizes).map(size -> 2 * size).reduce(NOTHING, StorageCost::plus) / 2;
  }

  private static double plus(double first, double second) {
    double larger = Math.max(first, second);
    return larger == NOTHING
        ? NOTHING
        : larger
            + StrictMath.log1p(StrictMath.pow(2, Math.min(first, second) - larger))
                / StrictMath.log(2);
  }
}
