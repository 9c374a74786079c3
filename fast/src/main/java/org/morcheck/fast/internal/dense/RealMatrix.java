package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.kernel.Operand;
import org.morcheck.fast.internal.kernel.Product;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;

/**
 * A mutable matrix of doubles, stored by columns, or a view of part of one. Either dimension may be
 * zero. A method that returns a matrix leaves this one unchanged; only {@link #block}, {@link
 * #rowRange}, {@link #columnRange} and {@link #column} share its storage.
 */
public final class RealMatrix {
  private static final int TRANSPOSE_BLOCK = 32;
  private static final int SHARE = 12;

  private final double[] data;
  private final int offset;
  private final int stride;
  private final int rows;
  private final int columns;

  private RealMatrix(double[] data, int offset, int stride, int rows, int columns) {
    this.data = data;
    this.offset = offset;
    this.stride = stride;
    this.rows = rows;
    this.columns = columns;
  }

  /** Gives the entry at a place. */
  @FunctionalInterface
  public interface Entries {
    /** Returns one entry. */
    double at(int row, int column);
  }

  /** Returns a view whose entry (i, j) is {@code data[offset + i + j * stride]}. */
  public static RealMatrix wrap(double[] data, int offset, int stride, int rows, int columns) {
    return new RealMatrix(data, offset, stride, rows, columns);
  }

  /** Returns a view of an array that runs column by column. */
  public static RealMatrix wrap(int rows, int columns, double[] data) {
    return new RealMatrix(data, 0, rows, rows, columns);
  }

  public static RealMatrix zeros(int rows, int columns) {
    return wrap(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  public static RealMatrix identity(int size) {
    RealMatrix identity = zeros(size, size);
    identity.addToDiagonal(1);
    return identity;
  }

  public static RealMatrix diagonal(double... values) {
    return of(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
  }

  public static RealMatrix of(int rows, int columns, Entries entries) {
    RealMatrix result = zeros(rows, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        result.data[i + j * rows] = entries.at(i, j);
      }
    }
    return result;
  }

  /** Returns the real parts of an exact matrix, rounded to double. */
  public static RealMatrix of(Matrix exact) {
    return wrap(exact.rows(), exact.columns(), exact.realParts());
  }

  /** Returns an immutable copy; an entry that overflowed is an error. */
  public Matrix toMatrix() {
    requireFinite();
    return Matrix.dense(rows, columns, toArray());
  }

  /** Throws if an entry has overflowed. */
  public void requireFinite() {
    if (!Double.isFinite(maxAbs())) {
      throw new NoAnswerException(
          "A result is beyond the range of double. Rescale the model, or use --engine reference.");
    }
  }

  /** Returns a copy of the entries, column by column. */
  public double[] toArray() {
    return copy().data;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns the storage, for kernels; see {@link #index}. */
  public double[] data() {
    return data;
  }

  /** Returns the distance between columns in the storage. */
  public int stride() {
    return stride;
  }

  /** Returns the place of an entry in the storage. */
  public int index(int row, int column) {
    return offset + row + column * stride;
  }

  public double get(int row, int column) {
    return data[index(row, column)];
  }

  public void set(int row, int column, double value) {
    data[index(row, column)] = value;
  }

  public void add(int row, int column, double value) {
    data[index(row, column)] += value;
  }

  /** Returns a view of so many rows and columns, from a corner. */
  public RealMatrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return new RealMatrix(
        data,
        height == 0 || width == 0 ? 0 : index(row, column),
        height == 0 ? 0 : stride,
        height,
        width);
  }

  /** Returns a view of the rows from one up to, but without, another. */
  public RealMatrix rowRange(int from, int to) {
    return block(from, 0, to - from, columns);
  }

  /** Returns a view of the columns from one up to, but without, another. */
  public RealMatrix columnRange(int from, int to) {
    return block(0, from, rows, to - from);
  }

  /** Returns a view of one column. */
  public RealMatrix column(int column) {
    return block(0, column, rows, 1);
  }

  public RealMatrix copy() {
    RealMatrix copy = zeros(rows, columns);
    copy.assign(this);
    return copy;
  }

  /** Overwrites this matrix with another of the same shape. */
  public void assign(RealMatrix source) {
    source.requireShape(rows, columns);
    for (int j = 0; j < columns; j++) {
      System.arraycopy(source.data, source.index(0, j), data, index(0, j), rows);
    }
  }

  public void fill(double value) {
    for (int j = 0; j < columns; j++) {
      Arrays.fill(data, index(0, j), index(rows, j), value);
    }
  }

  public RealMatrix transpose() {
    RealMatrix result = zeros(columns, rows);
    for (int first = 0; first < columns; first += TRANSPOSE_BLOCK) {
      int last = Math.min(columns, first + TRANSPOSE_BLOCK);
      for (int i = 0; i < rows; i++) {
        for (int j = first; j < last; j++) {
          result.data[j + i * columns] = get(i, j);
        }
      }
    }
    return result;
  }

  /** Returns the given rows, in the given order. */
  public RealMatrix selectRows(int... chosen) {
    RealMatrix result = zeros(chosen.length, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0, from = index(0, j), to = result.index(0, j); i < chosen.length; i++) {
        result.data[to + i] = data[from + chosen[i]];
      }
    }
    return result;
  }

  /** Returns the given columns, in the given order. */
  public RealMatrix selectColumns(int... chosen) {
    RealMatrix result = zeros(rows, chosen.length);
    for (int j = 0; j < chosen.length; j++) {
      result.column(j).assign(column(chosen[j]));
    }
    return result;
  }

  /** Returns the rows in reverse order. */
  public RealMatrix upsideDown() {
    return selectRows(IntStream.range(0, rows).map(i -> rows - 1 - i).toArray());
  }

  /** Returns [this, right]. */
  public RealMatrix beside(RealMatrix right) {
    RealMatrix result = zeros(rows, columns + right.columns);
    result.columnRange(0, columns).assign(this);
    result.columnRange(columns, result.columns).assign(right);
    return result;
  }

  /** Returns [this; lower]. */
  public RealMatrix above(RealMatrix lower) {
    RealMatrix result = zeros(rows + lower.rows, columns);
    result.rowRange(0, rows).assign(this);
    result.rowRange(rows, result.rows).assign(lower);
    return result;
  }

  /** Returns [this, 0; 0, next]. */
  public RealMatrix blockDiagonal(RealMatrix next) {
    RealMatrix result = zeros(rows + next.rows, columns + next.columns);
    result.block(0, 0, rows, columns).assign(this);
    result.block(rows, columns, next.rows, next.columns).assign(next);
    return result;
  }

  public RealMatrix plus(RealMatrix other) {
    RealMatrix sum = copy();
    sum.addScaled(1, other);
    return sum;
  }

  public RealMatrix minus(RealMatrix other) {
    RealMatrix difference = copy();
    difference.addScaled(-1, other);
    return difference;
  }

  /** Returns this + shift·I. */
  public RealMatrix plusIdentity(double shift) {
    RealMatrix sum = copy();
    sum.addToDiagonal(shift);
    return sum;
  }

  public RealMatrix times(double factor) {
    RealMatrix product = copy();
    product.scale(factor);
    return product;
  }

  public RealMatrix times(RealMatrix right) {
    RealMatrix product = zeros(rows, right.columns);
    product.addProduct(1, this, right);
    return product;
  }

  /** Returns thisᵀ·right. */
  public RealMatrix transposeTimes(RealMatrix right) {
    RealMatrix product = zeros(columns, right.columns);
    product.addTransposeTimes(1, this, right);
    return product;
  }

  /** Returns this·rightᵀ. */
  public RealMatrix timesTranspose(RealMatrix right) {
    RealMatrix product = zeros(rows, right.rows);
    product.addTimesTranspose(1, this, right);
    return product;
  }

  /** Adds α·A·B. Neither factor may overlap this matrix. */
  public void addProduct(double alpha, RealMatrix a, RealMatrix b) {
    requireShape(a.rows, b.columns);
    b.requireShape(a.columns, columns);
    Product.add(rows, columns, a.columns, alpha, a.operand(), b.operand(), operand());
  }

  /** Adds α·Aᵀ·B. */
  public void addTransposeTimes(double alpha, RealMatrix a, RealMatrix b) {
    requireShape(a.columns, b.columns);
    b.requireShape(a.rows, columns);
    Product.add(rows, columns, a.rows, alpha, a.operand().transpose(), b.operand(), operand());
  }

  /** Adds α·A·Bᵀ. */
  public void addTimesTranspose(double alpha, RealMatrix a, RealMatrix b) {
    requireShape(a.rows, b.rows);
    b.requireShape(columns, a.columns);
    Product.add(rows, columns, a.columns, alpha, a.operand(), b.operand().transpose(), operand());
  }

  /** Adds α times another matrix. */
  public void addScaled(double alpha, RealMatrix other) {
    other.requireShape(rows, columns);
    for (int j = 0; j < columns; j++) {
      Vectors.addScaled(rows, alpha, other.data, other.index(0, j), data, index(0, j));
    }
  }

  public void addToDiagonal(double shift) {
    for (int i = 0; i < Math.min(rows, columns); i++) {
      add(i, i, shift);
    }
  }

  public void scale(double factor) {
    for (int j = 0; j < columns; j++) {
      for (int at = index(0, j), end = at + rows; at < end; at++) {
        data[at] *= factor;
      }
    }
  }

  /** Multiplies each row by its factor. */
  public void scaleRows(double[] factors) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0, at = index(0, j); i < rows; i++) {
        data[at + i] *= factors[i];
      }
    }
  }

  /** Multiplies each column by its factor. */
  public void scaleColumns(double[] factors) {
    for (int j = 0; j < columns; j++) {
      for (int at = index(0, j), end = at + rows; at < end; at++) {
        data[at] *= factors[j];
      }
    }
  }

  /** Returns the sum of the products of corresponding entries. */
  public double dot(RealMatrix other) {
    other.requireShape(rows, columns);
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += Vectors.dot(rows, data, index(0, j), other.data, other.index(0, j));
    }
    return sum;
  }

  /** Returns the Frobenius norm, which is the Euclidean norm of a vector. */
  public double norm() {
    double norm = 0;
    for (int j = 0; j < columns; j++) {
      double next = Vectors.norm(rows, data, index(0, j));
      norm = j == 0 ? next : Vectors.hypot(norm, next);
    }
    return norm;
  }

  /** Returns the largest sum of moduli in a column. */
  public double oneNorm() {
    double largest = 0;
    for (int j = 0; j < columns; j++) {
      double sum = 0;
      for (int at = index(0, j), end = at + rows; at < end; at++) {
        sum += Math.abs(data[at]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /** Returns the largest modulus of an entry; NaN if one is NaN. */
  public double maxAbs() {
    // Without their signs doubles order like their bits, and NaN comes last.
    long largest = 0;
    for (int j = 0; j < columns; j++) {
      for (int at = index(0, j), end = at + rows; at < end; at++) {
        largest = Math.max(largest, Double.doubleToRawLongBits(data[at]) & Long.MAX_VALUE);
      }
    }
    return Double.longBitsToDouble(largest);
  }

  /**
   * Works on ranges of the columns side by side. Each thread keeps its range through all steps of
   * the work, which spares moving it between caches. No range is so narrow that it would be
   * multiplied in another way than the whole.
   */
  void inColumnShares(double multiplyAddsPerColumn, Consumer<RealMatrix> work) {
    int shares = Math.max(1, columns / SHARE);
    Workers.split(
        shares,
        1,
        0.2 * multiplyAddsPerColumn * columns,
        (from, to) -> work.accept(columnRange(from * SHARE, to == shares ? columns : to * SHARE)));
  }

  Operand operand() {
    return Operand.of(data, offset, stride);
  }

  private void requireShape(int height, int width) {
    if (rows != height || columns != width) {
      throw new IllegalArgumentException(
          "expected " + height + "×" + width + ", found " + rows + "×" + columns);
    }
  }

  /** Returns the modulus of each entry. */
  public RealMatrix abs() {
    return of(rows, columns, (i, j) -> Math.abs(get(i, j)));
  }

  /** Returns a copy scaled, without rounding, so that its largest entry is near 1. */
  public RealMatrix normalized() {
    return times(Roundoff.normalizer(maxAbs()));
  }
}
