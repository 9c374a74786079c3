package org.morcheck.oracle.spi;

import java.util.SplittableRandom;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

/**
 * SISO systems on which Lanczos breaks down at a chosen step.
 *
 * <p>The operator N is built in the form that the process would find: tridiagonal, but for one
 * cyclic block whose left and right vectors run in opposite orders. Integer shears then hide that
 * form without rounding anything.
 *
 * @param before the steps that succeed first
 * @param block the size of the look-ahead block, at least 2: orders from before + 1 to before +
 *     block − 1 have no model
 * @param after the states that follow the block
 * @param gap the size of the pivot that breaks down; 0 for an exact breakdown. A power of two down
 *     to 2⁻⁴⁰ keeps every entry a double
 * @param seed picks the entries
 */
public record Breakdowns(int before, int block, int after, double gap, long seed) {
  /** Returns the number of states. */
  public int states() {
    return before + block + after;
  }

  /** Returns a system that breaks down when it is expanded about a real point, or infinity. */
  public LinearSystem at(Scalar point) {
    int size = states();
    SplittableRandom random = new SplittableRandom(seed);
    double[][] bordered = lanczosForm(random);
    for (int shear = 0; shear < size; shear++) {
      int row = 1 + random.nextInt(size);
      shear(bordered, row, 1 + (row + random.nextInt(size - 1)) % size);
    }
    Matrix operator = Matrix.of(size, size, (i, j) -> Scalar.of(bordered[i + 1][j + 1]));
    Matrix b = Matrix.of(size, 1, (i, j) -> Scalar.of(bordered[i + 1][0]));
    Matrix c = Matrix.of(1, size, (i, j) -> Scalar.of(bordered[0][j + 1]));
    if (point.isInfinite()) {
      return LinearSystem.of(operator, b, c);
    }
    // E = −N and A = s₀E − I make K = I.
    Matrix e = Matrix.of(size, size, (i, j) -> operator.get(i, j).negate());
    Matrix a =
        Matrix.of(
            size,
            size,
            (i, j) -> point.multiply(e.get(i, j)).subtract(i == j ? Scalar.ONE : Scalar.ZERO));
    return LinearSystem.of(a, b, c).withE(e);
  }

  /** Returns [0 c; b N]. Each block is entered at its first state and observed at its last. */
  private double[][] lanczosForm(SplittableRandom random) {
    double[][] form = new double[states() + 1][states() + 1];
    int previous = 0;
    for (int first = 1; first <= states(); ) {
      int last = first == before + 1 ? first + block - 1 : first;
      for (int state = first; state <= last; state++) {
        form[state][state - 1] = entry(random);
        form[state][last] = entry(random);
      }
      form[previous][last] = entry(random);
      if (last > first) {
        form[previous][first] = gap;
      }
      previous = first;
      first = last + 1;
    }
    return form;
  }

  private static double entry(SplittableRandom random) {
    return (random.nextBoolean() ? 1 : -1) * random.nextInt(2, 9) / 4.0;
  }

  /** Applies the similarity that adds one state to another. */
  private static void shear(double[][] matrix, int target, int source) {
    for (int j = 0; j < matrix.length; j++) {
      matrix[target][j] += matrix[source][j];
    }
    for (double[] row : matrix) {
      row[source] -= row[target];
    }
  }
}
