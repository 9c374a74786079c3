package org.morcheck.fast.internal.kernel;

import static org.morcheck.fast.internal.kernel.Fused.multiplyAdd;

/** The kernels in plain Java: the fallback, and the stand-in until the vector code is compiled. */
final class ScalarKernels implements Kernels {
  static final ScalarKernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public int tileRows() {
    return 4;
  }

  @Override
  public int tileColumns() {
    return 4;
  }

  @Override
  public void tile(
      int from, int to, double alpha, double[] a, double[] b, double[] c, int cAt, int cStride) {
    for (int j = 0; j < tileColumns(); j += 2) {
      twoColumns(from, to, alpha, a, b, j, c, cAt + j * cStride, cStride);
    }
  }

  private static void twoColumns(
      int from,
      int to,
      double alpha,
      double[] a,
      double[] b,
      int column,
      double[] c,
      int cAt,
      int cStride) {
    double c00 = 0, c10 = 0, c20 = 0, c30 = 0, c01 = 0, c11 = 0, c21 = 0, c31 = 0;
    for (int p = from; p < to; p++) {
      double b0 = b[column + 4 * p];
      double b1 = b[column + 4 * p + 1];
      int at = 4 * p;
      c00 = multiplyAdd(a[at], b0, c00);
      c01 = multiplyAdd(a[at], b1, c01);
      c10 = multiplyAdd(a[at + 1], b0, c10);
      c11 = multiplyAdd(a[at + 1], b1, c11);
      c20 = multiplyAdd(a[at + 2], b0, c20);
      c21 = multiplyAdd(a[at + 2], b1, c21);
      c30 = multiplyAdd(a[at + 3], b0, c30);
      c31 = multiplyAdd(a[at + 3], b1, c31);
    }
    addColumn(alpha, c00, c10, c20, c30, c, cAt);
    addColumn(alpha, c01, c11, c21, c31, c, cAt + cStride);
  }

  private static void addColumn(
      double alpha, double s0, double s1, double s2, double s3, double[] c, int at) {
    c[at] = multiplyAdd(s0, alpha, c[at]);
    c[at + 1] = multiplyAdd(s1, alpha, c[at + 1]);
    c[at + 2] = multiplyAdd(s2, alpha, c[at + 2]);
    c[at + 3] = multiplyAdd(s3, alpha, c[at + 3]);
  }

  @Override
  public void addScaled(int length, double alpha, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < length; i++) {
      y[yAt + i] = multiplyAdd(x[xAt + i], alpha, y[yAt + i]);
    }
  }

  @Override
  public void addFourScaled(
      int length,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] a,
      int aAt,
      int stride,
      double[] y,
      int yAt) {
    for (int i = 0; i < length; i++) {
      double sum = multiplyAdd(a[aAt + i], w0, y[yAt + i]);
      sum = multiplyAdd(a[aAt + stride + i], w1, sum);
      sum = multiplyAdd(a[aAt + 2 * stride + i], w2, sum);
      y[yAt + i] = multiplyAdd(a[aAt + 3 * stride + i], w3, sum);
    }
  }

  @Override
  public void partialSums(int length, double[] x, int xAt, double[] y, int yAt, double[] sums) {
    for (int k = 0; k < PARTIAL_SUMS; k += 4) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = k; i < length; i += PARTIAL_SUMS) {
        s0 = multiplyAdd(x[xAt + i], y[yAt + i], s0);
        s1 = multiplyAdd(x[xAt + i + 1], y[yAt + i + 1], s1);
        s2 = multiplyAdd(x[xAt + i + 2], y[yAt + i + 2], s2);
        s3 = multiplyAdd(x[xAt + i + 3], y[yAt + i + 3], s3);
      }
      sums[k] = s0;
      sums[k + 1] = s1;
      sums[k + 2] = s2;
      sums[k + 3] = s3;
    }
  }

  @Override
  public void fourPartialSums(
      int length, double[] a, int aAt, int stride, double[] x, int xAt, double[] sums) {
    for (int k = 0; k < 8; k++) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = k; i < length; i += 8) {
        s0 = multiplyAdd(a[aAt + i], x[xAt + i], s0);
        s1 = multiplyAdd(a[aAt + stride + i], x[xAt + i], s1);
        s2 = multiplyAdd(a[aAt + 2 * stride + i], x[xAt + i], s2);
        s3 = multiplyAdd(a[aAt + 3 * stride + i], x[xAt + i], s3);
      }
      sums[k] = s0;
      sums[k + 8] = s1;
      sums[k + 16] = s2;
      sums[k + 24] = s3;
    }
  }

  @Override
  public void pack(int columns, double[] a, int aAt, int stride, double[] panel) {
    for (int p = 0; p < columns; p++) {
      System.arraycopy(a, aAt + p * stride, panel, 4 * p, 4);
    }
  }

  @Override
  public void rotate(int length, double c, double s, double[] data, int xAt, int yAt) {
    for (int i = 0; i < length; i++) {
      double x = data[xAt + i];
      double y = data[yAt + i];
      data[xAt + i] = multiplyAdd(x, c, y * s);
      data[yAt + i] = multiplyAdd(y, c, x * -s);
    }
  }

  @Override
  public void reflect(
      int length, double tau, double v1, double v2, double[] data, int at, int stride) {
    for (int i = at; i < at + length; i++) {
      double x = data[i];
      double y = data[i + stride];
      double z = data[i + 2 * stride];
      double step = multiplyAdd(z, v2, multiplyAdd(y, v1, x)) * -tau;
      data[i] = x + step;
      data[i + stride] = multiplyAdd(step, v1, y);
      data[i + 2 * stride] = multiplyAdd(step, v2, z);
    }
  }

  @Override
  public void eliminate(
      double[] x,
      int at,
      int from,
      int to,
      double[] weights,
      int first,
      int stride,
      double factor) {
    double s0 = x[at];
    double s1 = x[at + 1];
    double s2 = x[at + 2];
    double s3 = x[at + 3];
    double s4 = x[at + 4];
    double s5 = x[at + 5];
    double s6 = x[at + 6];
    double s7 = x[at + 7];
    for (int k = from, place = first; k < to; k += INTERLEAVED, place += stride) {
      double weight = -weights[place];
      s0 = multiplyAdd(weight, x[k], s0);
      s1 = multiplyAdd(weight, x[k + 1], s1);
      s2 = multiplyAdd(weight, x[k + 2], s2);
      s3 = multiplyAdd(weight, x[k + 3], s3);
      s4 = multiplyAdd(weight, x[k + 4], s4);
      s5 = multiplyAdd(weight, x[k + 5], s5);
      s6 = multiplyAdd(weight, x[k + 6], s6);
      s7 = multiplyAdd(weight, x[k + 7], s7);
    }
    x[at] = s0 * factor;
    x[at + 1] = s1 * factor;
    x[at + 2] = s2 * factor;
    x[at + 3] = s3 * factor;
    x[at + 4] = s4 * factor;
    x[at + 5] = s5 * factor;
    x[at + 6] = s6 * factor;
    x[at + 7] = s7 * factor;
  }

  @Override
  public void undoSweep(double[] pairs, double[] strip, int at) {
    for (int k = pairs.length / 2 - 1; k >= 0; k--) {
      int column = at + k * STRIP_ROWS;
      double c = pairs[2 * k];
      double s = pairs[2 * k + 1];
      for (int i = column; i < column + STRIP_ROWS; i++) {
        double x = strip[i];
        double y = strip[i + STRIP_ROWS];
        strip[i] = multiplyAdd(y, -s, x * c);
        strip[i + STRIP_ROWS] = multiplyAdd(y, c, x * s);
      }
    }
  }
}
