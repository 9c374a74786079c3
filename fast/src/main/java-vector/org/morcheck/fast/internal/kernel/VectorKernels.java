package org.morcheck.fast.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They never reduce across lanes, as the order of that sum differs
 * between interpreted and compiled code.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /**
   * Twelve sums are quickest if they stay in registers. With 512 bits there are 32 of those. Java
   * 17 also fits them into 16; Java 25 spills some, which halves the speed.
   */
  private static final int COLUMNS = LANES == 8 || Runtime.version().feature() == 17 ? 6 : 4;

  private static final ScalarKernels TAIL = ScalarKernels.INSTANCE;

  private static DoubleVector load(double[] data, int at) {
    return fromArray(SPECIES, data, at);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public int tileRows() {
    return 2 * LANES;
  }

  @Override
  public int tileColumns() {
    return COLUMNS;
  }

  @Override
  public void tile(
      int from, int to, double alpha, double[] a, double[] b, double[] c, int cAt, int cStride) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero, c04 = zero, c05 = zero;
    DoubleVector c10 = zero, c11 = zero, c12 = zero, c13 = zero, c14 = zero, c15 = zero;
    for (int p = from; p < to; p++) {
      DoubleVector a0 = load(a, 2 * LANES * p);
      DoubleVector a1 = load(a, 2 * LANES * p + LANES);
      DoubleVector b0 = all(b[COLUMNS * p]);
      c00 = a0.fma(b0, c00);
      c10 = a1.fma(b0, c10);
      DoubleVector b1 = all(b[COLUMNS * p + 1]);
      c01 = a0.fma(b1, c01);
      c11 = a1.fma(b1, c11);
      DoubleVector b2 = all(b[COLUMNS * p + 2]);
      c02 = a0.fma(b2, c02);
      c12 = a1.fma(b2, c12);
      DoubleVector b3 = all(b[COLUMNS * p + 3]);
      c03 = a0.fma(b3, c03);
      c13 = a1.fma(b3, c13);
      if (COLUMNS == 6) {
        DoubleVector b4 = all(b[COLUMNS * p + 4]);
        c04 = a0.fma(b4, c04);
        c14 = a1.fma(b4, c14);
        DoubleVector b5 = all(b[COLUMNS * p + 5]);
        c05 = a0.fma(b5, c05);
        c15 = a1.fma(b5, c15);
      }
    }
    // This far into the method, the compiler would no longer inline a helper such as load.
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    c00.fma(factor, fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    c10.fma(factor, fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
    c01.fma(factor, fromArray(SPECIES, c, cAt + cStride)).intoArray(c, cAt + cStride);
    c11.fma(factor, fromArray(SPECIES, c, cAt + cStride + LANES))
        .intoArray(c, cAt + cStride + LANES);
    c02.fma(factor, fromArray(SPECIES, c, cAt + 2 * cStride)).intoArray(c, cAt + 2 * cStride);
    c12.fma(factor, fromArray(SPECIES, c, cAt + 2 * cStride + LANES))
        .intoArray(c, cAt + 2 * cStride + LANES);
    c03.fma(factor, fromArray(SPECIES, c, cAt + 3 * cStride)).intoArray(c, cAt + 3 * cStride);
    c13.fma(factor, fromArray(SPECIES, c, cAt + 3 * cStride + LANES))
        .intoArray(c, cAt + 3 * cStride + LANES);
    if (COLUMNS == 6) {
      c04.fma(factor, fromArray(SPECIES, c, cAt + 4 * cStride)).intoArray(c, cAt + 4 * cStride);
      c14.fma(factor, fromArray(SPECIES, c, cAt + 4 * cStride + LANES))
          .intoArray(c, cAt + 4 * cStride + LANES);
      c05.fma(factor, fromArray(SPECIES, c, cAt + 5 * cStride)).intoArray(c, cAt + 5 * cStride);
      c15.fma(factor, fromArray(SPECIES, c, cAt + 5 * cStride + LANES))
          .intoArray(c, cAt + 5 * cStride + LANES);
    }
  }

  @Override
  public void addScaled(int length, double alpha, double[] x, int xAt, double[] y, int yAt) {
    int whole = length & -LANES;
    DoubleVector factor = all(alpha);
    for (int i = 0; i < whole; i += LANES) {
      load(x, xAt + i).fma(factor, load(y, yAt + i)).intoArray(y, yAt + i);
    }
    TAIL.addScaled(length - whole, alpha, x, xAt + whole, y, yAt + whole);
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
    int whole = length & -LANES;
    DoubleVector f0 = all(w0), f1 = all(w1), f2 = all(w2), f3 = all(w3);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector sum = load(a, aAt + i).fma(f0, load(y, yAt + i));
      sum = load(a, aAt + stride + i).fma(f1, sum);
      sum = load(a, aAt + 2 * stride + i).fma(f2, sum);
      load(a, aAt + 3 * stride + i).fma(f3, sum).intoArray(y, yAt + i);
    }
    TAIL.addFourScaled(length - whole, w0, w1, w2, w3, a, aAt + whole, stride, y, yAt + whole);
  }

  @Override
  public void partialSums(int length, double[] x, int xAt, double[] y, int yAt, double[] sums) {
    for (int k = 0; k < PARTIAL_SUMS; k += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = k; i < length; i += PARTIAL_SUMS) {
        low = load(x, xAt + i).fma(load(y, yAt + i), low);
        high = load(x, xAt + i + LANES).fma(load(y, yAt + i + LANES), high);
      }
      low.intoArray(sums, k);
      high.intoArray(sums, k + LANES);
    }
  }

  @Override
  public void fourPartialSums(
      int length, double[] a, int aAt, int stride, double[] x, int xAt, double[] sums) {
    for (int k = 0; k < 8; k += LANES) {
      DoubleVector s0 = DoubleVector.zero(SPECIES), s1 = s0, s2 = s0, s3 = s0;
      for (int i = k; i < length; i += 8) {
        DoubleVector factor = load(x, xAt + i);
        s0 = load(a, aAt + i).fma(factor, s0);
        s1 = load(a, aAt + stride + i).fma(factor, s1);
        s2 = load(a, aAt + 2 * stride + i).fma(factor, s2);
        s3 = load(a, aAt + 3 * stride + i).fma(factor, s3);
      }
      s0.intoArray(sums, k);
      s1.intoArray(sums, k + 8);
      s2.intoArray(sums, k + 16);
      s3.intoArray(sums, k + 24);
    }
  }

  @Override
  public void pack(int columns, double[] a, int aAt, int stride, double[] panel) {
    for (int p = 0, at = aAt; p < columns; p++, at += stride) {
      load(a, at).intoArray(panel, 2 * LANES * p);
      load(a, at + LANES).intoArray(panel, 2 * LANES * p + LANES);
    }
  }

  @Override
  public void rotate(int length, double c, double s, double[] data, int xAt, int yAt) {
    int whole = length & -LANES;
    DoubleVector cosine = all(c), sine = all(s), minusSine = all(-s);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = load(data, xAt + i);
      DoubleVector y = load(data, yAt + i);
      x.fma(cosine, y.mul(sine)).intoArray(data, xAt + i);
      y.fma(cosine, x.mul(minusSine)).intoArray(data, yAt + i);
    }
    TAIL.rotate(length - whole, c, s, data, xAt + whole, yAt + whole);
  }

  @Override
  public void reflect(
      int length, double tau, double v1, double v2, double[] data, int at, int stride) {
    int whole = length & -LANES;
    DoubleVector minusTau = all(-tau), second = all(v1), third = all(v2);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = load(data, at + i);
      DoubleVector y = load(data, at + stride + i);
      DoubleVector z = load(data, at + 2 * stride + i);
      DoubleVector step = z.fma(third, y.fma(second, x)).mul(minusTau);
      x.add(step).intoArray(data, at + i);
      step.fma(second, y).intoArray(data, at + stride + i);
      step.fma(third, z).intoArray(data, at + 2 * stride + i);
    }
    TAIL.reflect(length - whole, tau, v1, v2, data, at + whole, stride);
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
    for (int lane = 0; lane < INTERLEAVED; lane += LANES) {
      DoubleVector sum = load(x, at + lane);
      for (int k = from + lane, place = first; k < to; k += INTERLEAVED, place += stride) {
        sum = all(-weights[place]).fma(load(x, k), sum);
      }
      sum.mul(all(factor)).intoArray(x, at + lane);
    }
  }

  @Override
  public void undoSweep(double[] pairs, double[] strip, int at) {
    int count = pairs.length / 2;
    for (int top = at; top < at + STRIP_ROWS; top += 4 * LANES) {
      int end = top + count * STRIP_ROWS;
      DoubleVector y0 = load(strip, end), y1 = load(strip, end + LANES);
      DoubleVector y2 = load(strip, end + 2 * LANES), y3 = load(strip, end + 3 * LANES);
      for (int k = count - 1; k >= 0; k--) {
        int column = top + k * STRIP_ROWS;
        DoubleVector cosine = all(pairs[2 * k]), sine = all(pairs[2 * k + 1]);
        DoubleVector minusSine = all(-pairs[2 * k + 1]);
        DoubleVector x0 = load(strip, column), x1 = load(strip, column + LANES);
        DoubleVector x2 = load(strip, column + 2 * LANES), x3 = load(strip, column + 3 * LANES);
        y0.fma(cosine, x0.mul(sine)).intoArray(strip, column + STRIP_ROWS);
        y1.fma(cosine, x1.mul(sine)).intoArray(strip, column + STRIP_ROWS + LANES);
        y2.fma(cosine, x2.mul(sine)).intoArray(strip, column + STRIP_ROWS + 2 * LANES);
        y3.fma(cosine, x3.mul(sine)).intoArray(strip, column + STRIP_ROWS + 3 * LANES);
        y0 = y0.fma(minusSine, x0.mul(cosine));
        y1 = y1.fma(minusSine, x1.mul(cosine));
        y2 = y2.fma(minusSine, x2.mul(cosine));
        y3 = y3.fma(minusSine, x3.mul(cosine));
      }
      y0.intoArray(strip, top);
      y1.intoArray(strip, top + LANES);
      y2.intoArray(strip, top + 2 * LANES);
      y3.intoArray(strip, top + 3 * LANES);
    }
  }
}
