package org.morcheck.model;

import java.util.Arrays;

/** Rational entries, column by column, of which at least one is no double. */
final class ExactMatrix extends Matrix {
  private final Scalar[] entries;

  private ExactMatrix(int rows, int columns, Scalar[] entries) {
    super(rows, columns);
    this.entries = entries;
  }

  static Matrix tabulate(int rows, int columns, Entries source) {
    Scalar[] entries = new Scalar[denseSize(rows, columns)];
    boolean doubles = true;
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        Scalar entry = source.at(row, column);
        if (entry.isInfinite()) {
          requireFinite(Double.POSITIVE_INFINITY, row, column);
        }
        doubles = doubles && entry.real().isDouble() && entry.imaginary().isDouble();
        entries[row + column * rows] = entry;
      }
    }
    ExactMatrix exact = new ExactMatrix(rows, columns, entries);
    return doubles
        ? new DenseMatrix(
            rows, columns, exact.realParts(), exact.isReal() ? null : exact.imaginaryParts())
        : exact;
  }

  @Override
  Scalar entry(int row, int column) {
    return entries[row + column * rows()];
  }

  @Override
  public boolean isReal() {
    return Arrays.stream(entries).allMatch(Scalar::isReal);
  }

  @Override
  public boolean holdsDoubles() {
    return false;
  }

  @Override
  public double[] realParts() {
    return Arrays.stream(entries).mapToDouble(entry -> rounded(entry.real())).toArray();
  }

  @Override
  public double[] imaginaryParts() {
    return Arrays.stream(entries).mapToDouble(entry -> rounded(entry.imaginary())).toArray();
  }

  private static double rounded(Rational part) {
    double nearest = part.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw new BadInputException(
          "The entry "
              + part.toString(6)
              + " is beyond the range of double."
              + " Rescale the model, or use the reference engine and JSON files.");
    }
    return nearest;
  }

  @Override
  public Matrix transpose() {
    return tabulate(columns(), rows(), (row, column) -> entries[column + row * rows()]);
  }

  boolean sameEntries(ExactMatrix other) {
    return Arrays.equals(entries, other.entries);
  }
}
