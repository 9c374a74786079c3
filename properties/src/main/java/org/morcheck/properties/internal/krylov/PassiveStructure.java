package org.morcheck.properties.internal.krylov;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.sparse.BigSparseLu;

/**
 * Recognises E = E* ≥ 0, A + A* ≤ 0, C = B* and D + D* ≥ 0, each to within a relative tolerance.
 * Such a system is passive, and so is every congruence of it. Sparse matrices stay sparse.
 *
 * <p>A projection on an orthonormal basis errs relative to the norms of the large E and A, however
 * small its own columns are. That is allowed for, up to half of a column's digits.
 *
 * @param source the system that was projected, if one was
 */
record PassiveStructure(double tolerance, Optional<LinearSystem> source) {
  private static final double HALF_THE_DIGITS = 1e-8;

  private static final Working WORKING = new Working(160, 16);

  boolean isFoundIn(LinearSystem system) {
    return !system.isDiscrete()
        && system.inputs() == system.outputs()
        && areAdjoint(system.b(), system.c(), noise(LinearSystem::b))
        && areAdjoint(Systems.eOf(system), Systems.eOf(system), noise(Systems::eOf))
        && isSemidefinite(system.d(), 1, 0)
        && isSemidefinite(Systems.eOf(system), 1, noise(Systems::eOf))
        && isSemidefinite(system.a(), -1, noise(LinearSystem::a));
  }

  private double noise(Function<LinearSystem, Matrix> part) {
    return tolerance
        * source.map(part).stream()
            .flatMapToDouble(matrix -> Arrays.stream(columnSums(matrix.toSparse())))
            .max()
            .orElse(0);
  }

  private double margin(double columnSize, double noise) {
    return tolerance * columnSize + Math.min(noise, HALF_THE_DIGITS * columnSize);
  }

  /** Returns first + sign·second*, in doubles. */
  private static SparseMatrix plusAdjoint(
      Matrix first, double sign, Matrix second, double[] diagonal) {
    Triplets sum = new Triplets();
    sum.add(first.toSparse(), 1, 1);
    sum.add(second.toSparse().transpose(), sign, -sign);
    for (int i = 0; i < diagonal.length; i++) {
      sum.add(i, i, diagonal[i], 0);
    }
    return sum.toMatrix(first.rows(), first.columns());
  }

  private boolean areAdjoint(Matrix first, Matrix second, double noise) {
    double[] defects = columnSums(plusAdjoint(first, -1, second, new double[0]));
    double[] sizes = columnSums(first.toSparse());
    return IntStream.range(0, sizes.length).allMatch(j -> defects[j] <= margin(sizes[j], noise));
  }

  /** Tests sign·(M + M*) ≥ 0, after raising each diagonal entry by the tolerance of its column. */
  private boolean isSemidefinite(Matrix matrix, double sign, double noise) {
    double[] own = columnSums(matrix.toSparse());
    double[] mirrored = columnSums(matrix.toSparse().transpose());
    double[] margins = new double[own.length];
    Arrays.setAll(
        margins, j -> sign * (own[j] + mirrored[j] == 0 ? 1 : margin(own[j] + mirrored[j], noise)));
    Complex factor = Complex.of(sign, 0, WORKING.bits());
    return BigSparseLu.isPositiveDefinite(
        BigSparse.of(plusAdjoint(matrix, 1, matrix, margins), WORKING.bits(), factor::multiply),
        WORKING);
  }

  private static double[] columnSums(SparseMatrix matrix) {
    int[] starts = matrix.columnStarts();
    double[] real = matrix.storedRealParts();
    double[] imaginary = matrix.storedImaginaryParts();
    return IntStream.range(0, matrix.columns())
        .mapToDouble(
            j ->
                IntStream.range(starts[j], starts[j + 1])
                    .mapToDouble(i -> Math.abs(real[i]) + Math.abs(imaginary[i]))
                    .sum())
        .toArray();
  }

  private static final class Triplets {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder reals = DoubleStream.builder();
    private final DoubleStream.Builder imaginaries = DoubleStream.builder();

    void add(int row, int column, double real, double imaginary) {
      rows.add(row);
      columns.add(column);
      reals.add(real);
      imaginaries.add(imaginary);
    }

    void add(SparseMatrix matrix, double realFactor, double imaginaryFactor) {
      int[] starts = matrix.columnStarts();
      int[] places = matrix.rowIndices();
      double[] real = matrix.storedRealParts();
      double[] imaginary = matrix.storedImaginaryParts();
      for (int column = 0; column < matrix.columns(); column++) {
        for (int i = starts[column]; i < starts[column + 1]; i++) {
          add(places[i], column, realFactor * real[i], imaginaryFactor * imaginary[i]);
        }
      }
    }

    SparseMatrix toMatrix(int rowCount, int columnCount) {
      return SparseMatrix.ofTriplets(
          rowCount,
          columnCount,
          rows.build().toArray(),
          columns.build().toArray(),
          reals.build().toArray(),
          imaginaries.build().toArray());
    }
  }
}
