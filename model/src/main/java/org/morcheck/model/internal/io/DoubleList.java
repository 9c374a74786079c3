package org.morcheck.model.internal.io;

import java.util.Arrays;

/** A list of doubles that grows with what a file really holds, within the limits. */
public final class DoubleList {
  /** The list at twice its size, its trimmed copy and the matrix's own copy. */
  private static final int BYTES_PER_ENTRY = 32;

  private double[] values = new double[4];
  private int size;

  /** Appends a value. */
  public void add(double value) {
    if (size == values.length) {
      Limits.requireMemory((long) BYTES_PER_ENTRY * Limits.entries(size + 1L));
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns one value. */
  public double get(int index) {
    return values[index];
  }

  /** Returns the values of a table that was added row by row, column by column. */
  public double[] byColumns(int rows, int columns) {
    double[] result = new double[size];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        result[row + column * rows] = values[column + row * columns];
      }
    }
    return result;
  }
}
