package org.morcheck.fast.internal.kernel;

/** A matrix inside an array, stored by columns, and read as it is or transposed. */
public final class Operand {
  final double[] data;
  final int offset;
  final int stride;
  final boolean transposed;

  private Operand(double[] data, int offset, int stride, boolean transposed) {
    this.data = data;
    this.offset = offset;
    this.stride = stride;
    this.transposed = transposed;
  }

  /** Returns the matrix whose entry (i, j) is {@code data[offset + i + j * stride]}. */
  public static Operand of(double[] data, int offset, int stride) {
    return new Operand(data, offset, stride, false);
  }

  /** Returns the transpose, on the same array. */
  public Operand transpose() {
    return new Operand(data, offset, stride, !transposed);
  }

  int index(int row, int column) {
    return offset + (transposed ? column + row * stride : row + column * stride);
  }

  double get(int row, int column) {
    return data[index(row, column)];
  }

  /** Returns the part that starts at an entry. */
  public Operand from(int row, int column) {
    return new Operand(data, index(row, column), stride, transposed);
  }
}
