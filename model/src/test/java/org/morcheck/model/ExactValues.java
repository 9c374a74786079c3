package org.morcheck.model;

/** The exact value of a transfer function. */
public final class ExactValues {
  private ExactValues() {}

  /** Eliminates the states from [sE − A, B; −C, D], which leaves H(s) in the corner. */
  public static Matrix at(LinearSystem system, Scalar point) {
    int n = system.states();
    Matrix e = system.e().orElse(Matrix.identity(n));
    Scalar[][] m = new Scalar[n + system.outputs()][n + system.inputs()];
    for (int i = 0; i < m.length; i++) {
      for (int j = 0; j < m[i].length; j++) {
        if (i < n) {
          m[i][j] =
              j < n
                  ? point.multiply(e.get(i, j)).subtract(system.a().get(i, j))
                  : system.b().get(i, j - n);
        } else {
          m[i][j] = j < n ? system.c().get(i - n, j).negate() : system.d().get(i - n, j - n);
        }
      }
    }
    for (int pivot = 0; pivot < n; pivot++) {
      for (int row = pivot + 1; row < m.length; row++) {
        Scalar factor = m[row][pivot].divide(m[pivot][pivot]);
        for (int column = pivot; column < m[row].length; column++) {
          m[row][column] = m[row][column].subtract(factor.multiply(m[pivot][column]));
        }
      }
    }
    return Matrix.of(system.outputs(), system.inputs(), (row, column) -> m[n + row][n + column]);
  }
}
