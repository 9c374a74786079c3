package org.morcheck.model.internal.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Matrix;

/** Collects the entries of a dense matrix. It grows with what is added, within the limits. */
public final class DenseBuilder {
  /** The array with its spare room, its ordered copy, and the matrix's own copy. */
  private static final int BYTES_PER_PART = 28;

  private double[] real = new double[4];
  private double @Nullable [] imaginary;
  private int size;

  /** Fails if a matrix of so many entries could not be built. */
  public static void requireRoom(long entries, boolean complex) {
    Limits.requireMemory((complex ? 2L : 1L) * BYTES_PER_PART * Limits.entries(entries));
  }

  /** Appends an entry. */
  public void add(double realPart, double imaginaryPart) {
    if (size == real.length) {
      requireRoom(size + 1L, imaginary != null);
      real = Arrays.copyOf(real, size + size / 2);
      imaginary = imaginary == null ? null : Arrays.copyOf(imaginary, real.length);
    }
    if (imaginaryPart != 0 && imaginary == null) {
      imaginary = new double[real.length];
    }
    if (imaginary != null) {
      imaginary[size] = imaginaryPart;
    }
    real[size++] = realPart;
  }

  /** Returns the number of entries. */
  public int size() {
    return size;
  }

  /** Returns the matrix whose entries were added column by column. */
  public Matrix byColumns(int rows, int columns) {
    return Matrix.dense(
        rows,
        columns,
        Arrays.copyOf(real, size),
        imaginary == null ? null : Arrays.copyOf(imaginary, size));
  }

  /** Returns the matrix whose entries were added row by row. */
  public Matrix byRows(int rows, int columns) {
    return Matrix.dense(
        rows,
        columns,
        reordered(real, rows, columns),
        imaginary == null ? null : reordered(imaginary, rows, columns));
  }

  private double[] reordered(double[] values, int rows, int columns) {
    double[] result = new double[size];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        result[row + column * rows] = values[column + row * columns];
      }
    }
    return result;
  }
}
