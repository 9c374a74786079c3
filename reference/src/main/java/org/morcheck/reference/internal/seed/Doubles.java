package org.morcheck.reference.internal.seed;

import java.util.Arrays;
import java.util.Collections;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/** A mutable complex matrix of doubles. It works by rows, in loops that the JIT vectorises. */
final class Doubles {
  final double[][] re;
  final double[][] im;
  final int columns;

  Doubles(int rows, int columns) {
    this.re = new double[rows][columns];
    this.im = new double[rows][columns];
    this.columns = columns;
  }

  static Doubles identity(int size) {
    Doubles identity = new Doubles(size, size);
    for (int i = 0; i < size; i++) {
      identity.re[i][i] = 1;
    }
    return identity;
  }

  /** Returns A · 2^power, rounded. */
  static Doubles of(BigMatrix a, int power) {
    Doubles rounded = new Doubles(a.rows(), a.columns());
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.columns(); j++) {
        rounded.re[i][j] = a.get(i, j).real().scaledDouble(power);
        rounded.im[i][j] = a.get(i, j).imaginary().scaledDouble(power);
      }
    }
    return rounded;
  }

  BigMatrix toBig(int bits) {
    return BigMatrix.of(rows(), columns, bits, (i, j) -> Complex.of(re[i][j], im[i][j], bits));
  }

  int rows() {
    return re.length;
  }

  double abs(int row, int column) {
    return Math.sqrt(re[row][column] * re[row][column] + im[row][column] * im[row][column]);
  }

  double rowNorm(int row) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += re[row][j] * re[row][j] + im[row][j] * im[row][j];
    }
    return Math.sqrt(sum);
  }

  /**
   * x ← x − (xu*)u, for a row x of this matrix and a row u of another that is zero before a column.
   */
  void subtractComponent(int row, Doubles other, int otherRow, int first) {
    double[] a = re[row];
    double[] b = im[row];
    double[] p = other.re[otherRow];
    double[] q = other.im[otherRow];
    double x = 0;
    double y = 0;
    for (int j = first; j < columns; j++) {
      x += a[j] * p[j] + b[j] * q[j];
      y += b[j] * p[j] - a[j] * q[j];
    }
    addRow(row, -x, -y, other, otherRow, first);
  }

  /** Adds (x + iy) times a row of the source to a row, from a column on. */
  void addRow(int row, double x, double y, Doubles source, int sourceRow, int first) {
    if (x != 0 || y != 0) {
      addTwo(re[row], x, source.re[sourceRow], -y, source.im[sourceRow], first);
      addTwo(im[row], x, source.im[sourceRow], y, source.re[sourceRow], first);
    }
  }

  private static void addTwo(double[] sum, double a, double[] x, double b, double[] y, int first) {
    for (int j = first; j < sum.length; j++) {
      sum[j] += a * x[j] + b * y[j];
    }
  }

  /** Multiplies a row by x + iy. */
  void scaleRow(int row, double x, double y) {
    for (int j = 0; j < columns; j++) {
      double old = re[row][j];
      re[row][j] = x * old - y * im[row][j];
      im[row][j] = x * im[row][j] + y * old;
    }
  }

  /** Returns the diagonal, as a row. */
  Doubles diagonal() {
    Doubles diagonal = new Doubles(1, columns);
    Arrays.setAll(diagonal.re[0], j -> re[j][j]);
    Arrays.setAll(diagonal.im[0], j -> im[j][j]);
    return diagonal;
  }

  Doubles transpose() {
    Doubles transpose = new Doubles(columns, rows());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        transpose.re[j][i] = re[i][j];
        transpose.im[j][i] = im[i][j];
      }
    }
    return transpose;
  }

  /**
   * Returns the inverse by Gauss–Jordan elimination, and overwrites this matrix. It may hold NaN.
   */
  Doubles invert() {
    Doubles inverse = identity(columns);
    for (int k = 0; k < columns; k++) {
      int pivot = k;
      for (int i = k + 1; i < columns; i++) {
        pivot = abs(i, k) > abs(pivot, k) ? i : pivot;
      }
      swapRows(k, pivot);
      inverse.swapRows(k, pivot);
      double square = abs(k, k) * abs(k, k);
      inverse.scaleRow(k, re[k][k] / square, -im[k][k] / square);
      scaleRow(k, re[k][k] / square, -im[k][k] / square);
      int step = k;
      Parallel.forEach(
          0,
          columns,
          columns / Long.SIZE,
          i -> {
            if (i != step) {
              inverse.addRow(i, -re[i][step], -im[i][step], inverse, step, 0);
              addRow(i, -re[i][step], -im[i][step], this, step, step);
            }
          });
    }
    return inverse;
  }

  void swapRows(int first, int second) {
    Collections.swap(Arrays.asList(re), first, second);
    Collections.swap(Arrays.asList(im), first, second);
  }
}
