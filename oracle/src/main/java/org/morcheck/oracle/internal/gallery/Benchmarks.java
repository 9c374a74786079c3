package org.morcheck.oracle.internal.gallery;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;

/** Test systems of model reduction whose entries are small integers. */
public final class Benchmarks {
  private static final int PENZL_RESONANCES = 3;
  private static final int PENZL_REAL_POLES = 1000;

  private Benchmarks() {}

  /**
   * Returns Penzl's "FOM" (Linear Algebra Appl. 415, 2006): poles −1 ± 100i, −1 ± 200i, −1 ± 400i
   * and −1, …, −1000, with B = Cᵀ holding six tens and then ones.
   */
  public static LinearSystem penzl() {
    int resonant = 2 * PENZL_RESONANCES;
    int states = resonant + PENZL_REAL_POLES;
    Matrix a =
        tridiagonal(
            states,
            state -> state < resonant && state % 2 == 0 ? -(100 << (state / 2)) : 0,
            state -> state < resonant ? -1 : resonant - state - 1,
            state -> state < resonant && state % 2 == 0 ? 100 << (state / 2) : 0);
    Matrix b =
        Matrix.dense(
            states,
            1,
            IntStream.range(0, states).mapToDouble(state -> state < resonant ? 10 : 1).toArray());
    return LinearSystem.of(a, b, b.transpose());
  }

  /**
   * Returns the heat equation on a unit rod by finite differences: the input is the temperature of
   * one end, and the output that of the other, insulated, end. H(0) = 1.
   */
  public static LinearSystem heatRod(int states) {
    double conduction = (double) states * states;
    Matrix a =
        tridiagonal(
            states,
            state -> conduction,
            state -> state == states - 1 ? -conduction : -2 * conduction,
            state -> conduction);
    double[] input = new double[states];
    double[] output = new double[states];
    input[0] = conduction;
    output[states - 1] = 1;
    return LinearSystem.of(a, Matrix.dense(states, 1, input), Matrix.dense(1, states, output));
  }

  /** Returns H(z) = (z² + 1)/z³, whose Hankel singular values are (√5 + 1)/2, 1 and (√5 − 1)/2. */
  public static LinearSystem goldenFir() {
    return Realizations.ofPolynomials(
            List.of(Scalar.ONE, Scalar.ZERO, Scalar.ONE),
            List.of(Scalar.ONE, Scalar.ZERO, Scalar.ZERO, Scalar.ZERO))
        .withSampleTime(Rational.ONE);
  }

  /** Entry j of the three bands lies at (j + 1, j), (j, j) and (j, j + 1). */
  private static Matrix tridiagonal(
      int size,
      IntToDoubleFunction below,
      IntToDoubleFunction diagonal,
      IntToDoubleFunction above) {
    int count = 3 * size - 2;
    int[] rows = new int[count];
    int[] columns = new int[count];
    double[] values = new double[count];
    for (int entry = 0; entry < count; entry++) {
      int index = entry / 3;
      int band = entry % 3;
      rows[entry] = band == 1 ? index + 1 : index;
      columns[entry] = band == 2 ? index + 1 : index;
      values[entry] = (band == 0 ? diagonal : band == 1 ? below : above).applyAsDouble(index);
    }
    return SparseMatrix.ofTriplets(size, size, rows, columns, values, null);
  }
}
