package org.morcheck.fast.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;

class SparseLuTest {
  private static final double EPSILON = Roundoff.EPSILON;

  /**
   * A sparse matrix that is regular by construction, but whose large entries are off the diagonal.
   */
  private static SparseMatrix shuffledDominant(int size, boolean complex, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order.subList(0, 1 + random.nextInt(size)), random);
    int perColumn = 4;
    int[] rows = new int[size * perColumn];
    int[] columns = new int[rows.length];
    double[] real = new double[rows.length];
    double[] imaginary = new double[rows.length];
    for (int entry = 0; entry < rows.length; entry++) {
      boolean dominant = entry % perColumn == 0;
      columns[entry] = entry / perColumn;
      rows[entry] = dominant ? order.get(entry / perColumn) : random.nextInt(size);
      real[entry] = dominant ? 8 : random.nextDouble() * Math.pow(10, -random.nextInt(8));
      imaginary[entry] = complex ? random.nextDouble() : 0;
    }
    return SparseMatrix.ofTriplets(size, size, rows, columns, real, imaginary);
  }

  private static SparsePencil pencil(SparseMatrix a) {
    return SparsePencil.of(a, Matrix.identity(a.rows()).toSparse());
  }

  /** The five-point Laplacian, plus a multiple of the identity. */
  private static SparseMatrix grid(int side, double leak) {
    int size = side * side;
    int[] rows = new int[9 * size];
    int[] columns = new int[rows.length];
    double[] values = new double[rows.length];
    int next = 0;
    for (int node = 0; node < size; node++) {
      rows[next] = columns[next] = node;
      values[next++] = leak;
      for (int other : new int[] {node % side == 0 ? -1 : node - 1, node - side}) {
        for (int corner = 0; other >= 0 && corner < 4; corner++) {
          rows[next] = corner % 2 == 0 ? node : other;
          columns[next] = corner / 2 == 0 ? node : other;
          values[next] = rows[next] == columns[next] ? 0.1 : -0.1;
          next++;
        }
      }
    }
    return SparseMatrix.ofTriplets(size, size, rows, columns, values, null);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "false, 0.5", "true, 0.5"})
  void solvesBothWaysWhenPivotsMustLeaveTheDiagonal(boolean complex, double imaginaryShift) {
    Random random = new Random(1);
    for (int size : new int[] {1, 2, 3, 7, 20, 61, 150, 400}) {
      SparseMatrix a = shuffledDominant(size, complex, random);
      Complex shift = new Complex(0, imaginaryShift);
      ComplexMatrix k = ComplexMatrix.identity(size).times(shift).minus(ComplexMatrix.of(a));
      ComplexMatrix x =
          ComplexMatrix.of(RealMatrix.of(size, 1, (i, j) -> random.nextGaussian()))
              .times(new Complex(1, size % 2));
      SparseLu factors = pencil(a).factor(shift, 1);
      SparseSolver solver = pencil(a).solver(shift, 1).orElseThrow();
      for (boolean transposed : new boolean[] {false, true}) {
        ComplexMatrix b = transposed ? k.transposeTimes(x) : k.times(x);
        ComplexMatrix unrefined = Values.mapColumns(b, column -> factors.solve(column, transposed));
        assertThat(unrefined.minus(x).norm()).isLessThan(50 * size * EPSILON * x.norm());
        assertThat(solver.solve(b, transposed).minus(x).norm()).isLessThan(50 * EPSILON * x.norm());
      }
    }
  }

  @Test
  void ordersAGridWithFarLessFillThanItsBand() {
    int side = 100;
    long band = 2L * side * side * side;
    assertThat(pencil(grid(side, 1)).factor(Complex.ZERO, 1).entries()).isLessThan(band / 3);
  }

  @Test
  void putsANodeThatTouchesAllOthersLast() {
    int size = 5000;
    int[] hub = new int[size];
    int[] all = IntStream.range(0, size).toArray();
    double[] weights = new double[size];
    Arrays.fill(weights, 1e-3);
    SparsePencil arrow = pencil(SparseMatrix.ofTriplets(size, size, hub, all, weights, null));
    assertThat(arrow.factor(Complex.ONE, 1).entries()).isLessThan(4L * size);
    ComplexMatrix b = ComplexMatrix.of(RealMatrix.of(size, 1, (i, j) -> 1));
    ComplexMatrix x = arrow.solver(Complex.ONE, 1).orElseThrow().solve(b, false);
    assertThat(x.get(0, 0).re()).isCloseTo((1 + (size - 1) * 1e-3) / (1 - 1e-3), within(1e-11));
  }

  @Test
  void tellsASingularMatrixFromAnIllConditionedOne() {
    assertThat(pencil(grid(30, 0)).solver(Complex.ZERO, 1)).isEmpty();
    assertThat(pencil(grid(30, 1e-12)).solver(Complex.ZERO, 1)).isPresent();
    assertThat(pencil(Matrix.zeros(3, 3).toSparse()).solver(Complex.ZERO, 1)).isEmpty();
  }

  @Test
  void isNotMisledByBadScaling() {
    double[] scales = IntStream.range(0, 100).mapToDouble(i -> Math.pow(2, 7 * i % 90)).toArray();
    assertThat(pencil(grid(10, 1)).scaledBy(scales, scales).solver(Complex.ZERO, 1)).isPresent();
  }
}
