package org.morcheck.reference.spi.matrix;

/** The product of matrices of doubles, held as arrays of rows, in loops that the JIT vectorises. */
final class DoubleProduct {
  /** The rows of B in use stay in a first-level cache of 32 kB. */
  private static final int CACHED_DOUBLES = 3000;

  private DoubleProduct() {}

  static double[][] multiply(double[][] a, double[][] b, int columns) {
    double[][] c = new double[a.length][columns];
    addProduct(a, b, c);
    return c;
  }

  /** C ← C + AB. */
  static void addProduct(double[][] a, double[][] b, double[][] c) {
    int block = b.length == 0 ? 1 : 4 * Math.max(1, CACHED_DOUBLES / 4 / Math.max(1, b[0].length));
    for (int first = 0; first < b.length; first += block) {
      int end = Math.min(first + block, b.length);
      for (int i = 0; i < a.length; i++) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
          addFourRows(a[i], b, k, c[i]);
        }
        for (; k < end; k++) {
          addRow(a[i][k], b[k], c[i]);
        }
      }
    }
  }

  private static void addFourRows(double[] factors, double[][] b, int k, double[] sum) {
    double f0 = factors[k];
    double f1 = factors[k + 1];
    double f2 = factors[k + 2];
    double f3 = factors[k + 3];
    if (f0 == 0 && f1 == 0 && f2 == 0 && f3 == 0) {
      return;
    }
    double[] b0 = b[k];
    double[] b1 = b[k + 1];
    double[] b2 = b[k + 2];
    double[] b3 = b[k + 3];
    for (int j = 0; j < sum.length; j++) {
      sum[j] += f0 * b0[j] + f1 * b1[j] + f2 * b2[j] + f3 * b3[j];
    }
  }

  private static void addRow(double factor, double[] row, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }
}
