package org.morcheck.model.internal.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.SparseMatrix;

/** Collects the entries of a sparse matrix. It grows with what is added, within the limits. */
public final class Triplets {
  private final int rows;
  private final int columns;
  private int[] rowIndices = new int[4];
  private int[] columnIndices = new int[4];
  private double[] real = new double[4];
  private double @Nullable [] imaginary;
  private int size;

  /** Takes one entry, with its place counted from zero. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes one entry. */
    void visit(int row, int column, double real, double imaginary);
  }

  /** Starts a matrix of zeros. */
  public Triplets(Shape shape) {
    this.rows = shape.rows();
    this.columns = shape.columns();
    Limits.sparse(columns, 0, false);
  }

  /** Visits the stored entries of a matrix, column by column. */
  public static void forEach(SparseMatrix matrix, Visitor visitor) {
    int[] starts = matrix.columnStarts();
    int[] rowIndices = matrix.rowIndices();
    double[] real = matrix.storedRealParts();
    double[] imaginary = matrix.storedImaginaryParts();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int index = starts[column]; index < starts[column + 1]; index++) {
        visitor.visit(rowIndices[index], column, real[index], imaginary[index]);
      }
    }
  }

  /** Adds to the entry at a place, counted from zero. */
  public void add(int row, int column, double realPart, double imaginaryPart) {
    if (size == real.length) {
      Limits.sparse(columns, size + 1L, imaginary != null);
      resize(size + size / 2);
    }
    if (imaginaryPart != 0 && imaginary == null) {
      imaginary = new double[real.length];
    }
    if (imaginary != null) {
      imaginary[size] = imaginaryPart;
    }
    rowIndices[size] = row;
    columnIndices[size] = column;
    real[size++] = realPart;
  }

  /** Returns the number of entries added. */
  public int size() {
    return size;
  }

  private void resize(int capacity) {
    rowIndices = Arrays.copyOf(rowIndices, capacity);
    columnIndices = Arrays.copyOf(columnIndices, capacity);
    real = Arrays.copyOf(real, capacity);
    imaginary = imaginary == null ? null : Arrays.copyOf(imaginary, capacity);
  }

  /** Returns the matrix; nothing may be added afterwards. */
  public SparseMatrix toMatrix() {
    resize(size);
    return SparseMatrix.ofTriplets(rows, columns, rowIndices, columnIndices, real, imaginary);
  }
}
