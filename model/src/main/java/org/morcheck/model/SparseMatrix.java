package org.morcheck.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Doubles in compressed columns: rows ascend within a column, and no stored entry is zero. */
public final class SparseMatrix extends Matrix {
  private final int[] columnStarts;
  private final int[] rowIndices;
  private final double[] real;
  private final double @Nullable [] imaginary;

  private SparseMatrix(
      int rows,
      int[] columnStarts,
      int[] rowIndices,
      double[] real,
      double @Nullable [] imaginary) {
    super(rows, columnStarts.length - 1);
    this.columnStarts = columnStarts;
    this.rowIndices = rowIndices;
    this.real = real;
    this.imaginary = imaginary;
  }

  /**
   * Returns the matrix with the given entries, counted from zero and in any order. Entries at the
   * same place are added. A null imaginary part means real. Time and memory are linear in the
   * number of entries and of columns, but for sorting each column.
   */
  public static SparseMatrix ofTriplets(
      int rows,
      int columns,
      int[] rowIndices,
      int[] columnIndices,
      double[] real,
      double @Nullable [] imaginary) {
    int count = real.length;
    if (rows < 0
        || columns < 0
        || rowIndices.length != count
        || columnIndices.length != count
        || (imaginary != null && imaginary.length != count)) {
      throw new BadInputException(
          "A sparse matrix needs one row and one column index for each value.");
    }
    int[] starts = new int[columns + 1];
    for (int entry = 0; entry < count; entry++) {
      int row = rowIndices[entry];
      int column = columnIndices[entry];
      if (row < 0 || row >= rows || column < 0 || column >= columns) {
        throw new BadInputException(
            "Row "
                + (row + 1L)
                + ", column "
                + (column + 1L)
                + " lies outside a "
                + rows
                + "×"
                + columns
                + " matrix.");
      }
      starts[column + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      starts[column + 1] += starts[column];
    }
    int[] next = starts.clone();
    long[] rowAndEntry = new long[count];
    for (int entry = 0; entry < count; entry++) {
      rowAndEntry[next[columnIndices[entry]]++] = ((long) rowIndices[entry] << 32) | entry;
    }
    return merge(rows, starts, rowAndEntry, real, imaginary);
  }

  /** Sorts each column, adds entries that share a place, and drops zeros. */
  private static SparseMatrix merge(
      int rows, int[] starts, long[] rowAndEntry, double[] real, double @Nullable [] imaginary) {
    int[] keptStarts = new int[starts.length];
    int[] keptRows = new int[real.length];
    double[] keptReal = new double[real.length];
    double[] keptImaginary = imaginary == null ? null : new double[real.length];
    int kept = 0;
    for (int column = 0; column + 1 < starts.length; column++) {
      int end = starts[column + 1];
      Arrays.sort(rowAndEntry, starts[column], end);
      int position = starts[column];
      while (position < end) {
        int row = (int) (rowAndEntry[position] >>> 32);
        double realSum = 0;
        double imaginarySum = 0;
        for (; position < end && rowAndEntry[position] >>> 32 == row; position++) {
          realSum += real[(int) rowAndEntry[position]];
          imaginarySum += imaginary == null ? 0 : imaginary[(int) rowAndEntry[position]];
        }
        requireFinite(realSum, row, column);
        requireFinite(imaginarySum, row, column);
        if (realSum != 0 || imaginarySum != 0) {
          keptRows[kept] = row;
          keptReal[kept] = realSum;
          if (keptImaginary != null) {
            keptImaginary[kept] = imaginarySum;
          }
          kept++;
        }
      }
      keptStarts[column + 1] = kept;
    }
    return new SparseMatrix(
        rows,
        keptStarts,
        Arrays.copyOf(keptRows, kept),
        Arrays.copyOf(keptReal, kept),
        keptImaginary == null ? null : copyUnlessZero(Arrays.copyOf(keptImaginary, kept)));
  }

  /**
   * Returns the matrix whose column j has the entries from {@code columnStarts[j]} up to {@code
   * columnStarts[j + 1]}. A null imaginary part means real.
   */
  public static SparseMatrix ofColumns(
      int rows,
      int columns,
      int[] columnStarts,
      int[] rowIndices,
      double[] real,
      double @Nullable [] imaginary) {
    boolean valid =
        columns >= 0
            && columnStarts.length == columns + 1
            && columnStarts[0] == 0
            && columnStarts[columns] == real.length
            && IntStream.range(0, columns).allMatch(j -> columnStarts[j] <= columnStarts[j + 1]);
    if (!valid) {
      throw new BadInputException(
          "The column starts of a sparse matrix must rise from 0 to its number of entries.");
    }
    return ofTriplets(rows, columns, rowIndices, columnOfEach(columnStarts), real, imaginary);
  }

  static SparseMatrix compress(
      int rows, int columns, double[] real, double @Nullable [] imaginary) {
    int[] places =
        IntStream.range(0, real.length)
            .filter(place -> real[place] != 0 || (imaginary != null && imaginary[place] != 0))
            .toArray();
    return ofTriplets(
        rows,
        columns,
        Arrays.stream(places).map(place -> place % rows).toArray(),
        Arrays.stream(places).map(place -> place / rows).toArray(),
        gather(real, places),
        imaginary == null ? null : gather(imaginary, places));
  }

  private static double[] gather(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
  }

  private static int[] columnOfEach(int[] columnStarts) {
    int[] columnIndices = new int[columnStarts[columnStarts.length - 1]];
    for (int column = 0; column + 1 < columnStarts.length; column++) {
      Arrays.fill(columnIndices, columnStarts[column], columnStarts[column + 1], column);
    }
    return columnIndices;
  }

  /** Returns the number of stored entries. */
  public int nonZeros() {
    return real.length;
  }

  /** Returns where each column starts among the stored entries, and last their number. */
  public int[] columnStarts() {
    return columnStarts.clone();
  }

  /** Returns the row of each stored entry. */
  public int[] rowIndices() {
    return rowIndices.clone();
  }

  /** Returns the real part of each stored entry. */
  public double[] storedRealParts() {
    return real.clone();
  }

  /** Returns the imaginary part of each stored entry. */
  public double[] storedImaginaryParts() {
    return imaginary == null ? new double[real.length] : imaginary.clone();
  }

  @Override
  Scalar entry(int row, int column) {
    int index =
        Arrays.binarySearch(rowIndices, columnStarts[column], columnStarts[column + 1], row);
    return index < 0
        ? Scalar.ZERO
        : Scalar.of(real[index], imaginary == null ? 0 : imaginary[index]);
  }

  @Override
  public boolean isReal() {
    return imaginary == null;
  }

  @Override
  public boolean holdsDoubles() {
    return true;
  }

  @Override
  public double[] realParts() {
    return scatter(real);
  }

  @Override
  public double[] imaginaryParts() {
    return scatter(storedImaginaryParts());
  }

  private double[] scatter(double[] stored) {
    double[] values = new double[denseSize(rows(), columns())];
    for (int column = 0; column < columns(); column++) {
      for (int index = columnStarts[column]; index < columnStarts[column + 1]; index++) {
        values[rowIndices[index] + column * rows()] = stored[index];
      }
    }
    return values;
  }

  @Override
  public SparseMatrix toSparse() {
    return this;
  }

  @Override
  public SparseMatrix transpose() {
    return ofTriplets(columns(), rows(), columnOfEach(columnStarts), rowIndices, real, imaginary);
  }

  boolean sameEntries(SparseMatrix other) {
    return Arrays.equals(columnStarts, other.columnStarts)
        && Arrays.equals(rowIndices, other.rowIndices)
        && Arrays.equals(real, other.real)
        && Arrays.equals(imaginary, other.imaginary);
  }
}
