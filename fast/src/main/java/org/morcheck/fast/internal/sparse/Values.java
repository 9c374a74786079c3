package org.morcheck.fast.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Operand;
import org.morcheck.fast.internal.kernel.Product;
import org.morcheck.fast.internal.kernel.Vectors;

/** A flat array of real or complex numbers, with the few loops that sparse elimination needs. */
final class Values {
  /** Below this length a plain loop is quicker than a call to a vector kernel. */
  private static final int SHORT = 16;

  private static final double[] REAL = {};

  final double[] re;
  final double[] im;
  private final boolean complex;

  private Values(double[] re, double[] im, boolean complex) {
    this.re = re;
    this.im = im;
    this.complex = complex;
  }

  /** Takes ownership of the parts; null means real. */
  static Values of(double[] re, double @Nullable [] im) {
    return im == null ? new Values(re, REAL, false) : new Values(re, im, true);
  }

  static Values zeros(int length, boolean complex) {
    return new Values(new double[length], complex ? new double[length] : REAL, complex);
  }

  boolean isComplex() {
    return complex;
  }

  Values asComplex() {
    return complex ? this : of(re, new double[re.length]);
  }

  /** Returns at least so many zeros, in these arrays if they are long enough. */
  Values clearedTo(int length) {
    if (length > re.length) {
      return zeros(length, complex);
    }
    Arrays.fill(re, 0, length, 0);
    Arrays.fill(im, 0, complex ? length : 0, 0);
    return this;
  }

  /** Returns a copy with each entry multiplied by its factor. */
  Values scaledBy(double[] factors) {
    Values scaled = zeros(re.length, complex);
    for (int i = 0; i < re.length; i++) {
      scaled.re[i] = re[i] * factors[i];
    }
    for (int i = 0; i < im.length; i++) {
      scaled.im[i] = im[i] * factors[i];
    }
    return scaled;
  }

  /** Returns this + α·other, which is real if all three are. */
  Values plus(Complex alpha, Values other) {
    Values sum = zeros(re.length, complex || other.complex || alpha.im() != 0);
    System.arraycopy(re, 0, sum.re, 0, re.length);
    System.arraycopy(im, 0, sum.im, 0, im.length);
    sum.addMultiple(
        0, sum.complex ? other.asComplex() : other, 0, re.length, alpha.re(), alpha.im());
    return sum;
  }

  /** Returns α·first + β·second, which is real if all three are. */
  static Values combination(Complex alpha, Values first, double beta, Values second) {
    int length = first.re.length;
    Values sum = zeros(length, first.complex || second.complex || alpha.im() != 0);
    sum.addMultiple(0, sum.complex ? first.asComplex() : first, 0, length, alpha.re(), alpha.im());
    sum.addMultiple(0, sum.complex ? second.asComplex() : second, 0, length, beta, 0);
    return sum;
  }

  /** Returns |Re| + |Im|, which is within √2 of the modulus. */
  double magnitude(int index) {
    return complex ? Math.abs(re[index]) + Math.abs(im[index]) : Math.abs(re[index]);
  }

  Values magnitudes() {
    Values sizes = zeros(re.length, false);
    for (int i = 0; i < re.length; i++) {
      sizes.re[i] = magnitude(i);
    }
    return sizes;
  }

  /** Returns the index of the largest entry in a range that is not empty. */
  int largest(int from, int to) {
    int best = from;
    double largest = -1;
    for (int i = from; i < to; i++) {
      double size = magnitude(i);
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    return best;
  }

  void add(int index, Values source, int from) {
    re[index] += source.re[from];
    if (complex) {
      im[index] += source.im[from];
    }
  }

  /** Adds a stretch of the source to the given places past an offset. */
  void scatterAdd(int offset, int[] places, Values source, int from) {
    scatterAdd(re, offset, places, source.re, from);
    if (complex) {
      scatterAdd(im, offset, places, source.im, from);
    }
  }

  private static void scatterAdd(
      double[] target, int offset, int[] places, double[] source, int from) {
    for (int i = 0; i < places.length; i++) {
      target[offset + places[i]] += source[from + i];
    }
  }

  void gather(Values source, int[] places, int from, int to) {
    for (int i = from; i < to; i++) {
      re[i] = source.re[places[i]];
    }
    for (int i = from; complex && i < to; i++) {
      im[i] = source.im[places[i]];
    }
  }

  void scatter(Values target, int[] places, int count) {
    for (int i = 0; i < count; i++) {
      target.re[places[i]] = re[i];
    }
    for (int i = 0; complex && i < count; i++) {
      target.im[places[i]] = im[i];
    }
  }

  void swap(int first, int second, int count, int stride) {
    swap(re, first, second, count, stride);
    swap(im, first, second, complex ? count : 0, stride);
  }

  private static void swap(double[] part, int first, int second, int count, int stride) {
    for (int i = 0; i < count * stride; i += stride) {
      double held = part[first + i];
      part[first + i] = part[second + i];
      part[second + i] = held;
    }
  }

  /** Divides a stretch by one entry of another array. */
  void divide(int from, int count, Values divisors, int index) {
    if (!complex) {
      double divisor = divisors.re[index];
      for (int i = from; i < from + count; i++) {
        re[i] /= divisor;
      }
      return;
    }
    Complex inverse = Complex.ONE.over(new Complex(divisors.re[index], divisors.im[index]));
    for (int i = from; i < from + count; i++) {
      double real = re[i] * inverse.re() - im[i] * inverse.im();
      im[i] = re[i] * inverse.im() + im[i] * inverse.re();
      re[i] = real;
    }
  }

  /** Subtracts a stretch of the source, times this array's entry at {@code factor}. */
  void subtractMultiple(int to, Values source, int from, int count, int factor) {
    addMultiple(to, source, from, count, -re[factor], complex ? -im[factor] : 0);
  }

  private void addMultiple(
      int to, Values source, int from, int count, double real, double imaginary) {
    addScaled(count, real, source.re, from, re, to);
    if (complex) {
      addScaled(count, -imaginary, source.im, from, re, to);
      addScaled(count, real, source.im, from, im, to);
      addScaled(count, imaginary, source.re, from, im, to);
    }
  }

  private static void addScaled(int count, double alpha, double[] x, int from, double[] y, int to) {
    if (count >= SHORT) {
      Vectors.addScaled(count, alpha, x, from, y, to);
      return;
    }
    for (int i = 0; i < count; i++) {
      y[to + i] += alpha * x[from + i];
    }
  }

  /** Subtracts from one entry the plain inner product of a stretch with one of the source. */
  void subtractDot(int index, int at, Values source, int from, int count) {
    re[index] -= Vectors.dot(count, re, at, source.re, from);
    if (complex) {
      re[index] += Vectors.dot(count, im, at, source.im, from);
      im[index] -=
          Vectors.dot(count, re, at, source.im, from) + Vectors.dot(count, im, at, source.re, from);
    }
  }

  /**
   * Treats this as a square matrix F, and subtracts F[rows, pivots]·F[pivots, columns] from F[rows,
   * columns]. Each range is given by its start and its end.
   */
  void subtractProduct(
      int size, int row, int rowEnd, int pivot, int pivotEnd, int column, int columnEnd) {
    int rows = rowEnd - row;
    int columns = columnEnd - column;
    int depth = pivotEnd - pivot;
    if (rows == 0 || columns == 0) {
      return;
    }
    int left = row + pivot * size;
    int right = pivot + column * size;
    int target = row + column * size;
    for (int term = 0; term < (complex ? 4 : 1); term++) {
      boolean leftImaginary = term % 2 == 1;
      boolean rightImaginary = term >= 2;
      Product.add(
          rows,
          columns,
          depth,
          leftImaginary && rightImaginary ? 1 : -1,
          Operand.of(leftImaginary ? im : re, left, size),
          Operand.of(rightImaginary ? im : re, right, size),
          Operand.of(leftImaginary == rightImaginary ? re : im, target, size));
    }
  }

  /** Copies out a block of a matrix that is stored by columns. */
  Values block(int corner, int stride, int rows, int columns) {
    Values block = zeros(rows * columns, complex);
    copyBlock(corner, stride, rows, columns, block, 0);
    return block;
  }

  /** Copies such a block into another array, from an index on. */
  void copyBlock(int corner, int stride, int rows, int columns, Values target, int at) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(re, corner + j * stride, target.re, at + j * rows, rows);
      if (complex) {
        System.arraycopy(im, corner + j * stride, target.im, at + j * rows, rows);
      }
    }
  }

  /** Returns these entries, with room for at least so many. */
  Values withRoom(int length) {
    if (length <= re.length) {
      return this;
    }
    int room = Math.max(length, re.length + re.length / 2);
    return of(Arrays.copyOf(re, room), complex ? Arrays.copyOf(im, room) : null);
  }

  Values transposedBlock(int corner, int stride, int rows, int columns) {
    Values block = zeros(rows * columns, complex);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        block.add(j + i * columns, this, corner + i + j * stride);
      }
    }
    return block;
  }

  /** Returns a view as one column. */
  ComplexMatrix column() {
    return new ComplexMatrix(
        RealMatrix.wrap(re.length, 1, re), complex ? RealMatrix.wrap(re.length, 1, im) : null);
  }

  /** Applies an operation to each column of a matrix. */
  static ComplexMatrix mapColumns(ComplexMatrix matrix, UnaryOperator<Values> operation) {
    List<ComplexMatrix> results =
        IntStream.range(0, matrix.columns())
            .mapToObj(matrix::column)
            .map(
                column -> of(column.re().toArray(), column.isReal() ? null : column.im().toArray()))
            .map(column -> operation.apply(column).column())
            .toList();
    return results.size() == 1 ? results.get(0) : ComplexMatrix.join(matrix.rows(), results);
  }
}
