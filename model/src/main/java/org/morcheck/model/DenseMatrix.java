package org.morcheck.model;

import org.jspecify.annotations.Nullable;

/** Doubles, column by column. It owns the arrays that it is given. */
final class DenseMatrix extends Matrix {
  private final double[] real;
  private final double @Nullable [] imaginary;

  DenseMatrix(int rows, int columns, double[] real, double @Nullable [] imaginary) {
    super(rows, columns);
    this.real = checked(real);
    this.imaginary = imaginary == null ? null : checked(imaginary);
  }

  private double[] checked(double[] values) {
    if (values.length != denseSize(rows(), columns())) {
      throw new BadInputException(
          "A "
              + shape()
              + " matrix needs "
              + rows() * columns()
              + " entries, not "
              + values.length
              + ".");
    }
    for (int column = 0; column < columns(); column++) {
      for (int row = 0; row < rows(); row++) {
        requireFinite(values[row + column * rows()], row, column);
      }
    }
    return values;
  }

  @Override
  Scalar entry(int row, int column) {
    int index = row + column * rows();
    return imaginary == null ? Scalar.of(real[index]) : Scalar.of(real[index], imaginary[index]);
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
    return real.clone();
  }

  @Override
  public double[] imaginaryParts() {
    return imaginary == null ? new double[real.length] : imaginary.clone();
  }

  @Override
  public Matrix transpose() {
    return new DenseMatrix(
        columns(), rows(), transposed(real), imaginary == null ? null : transposed(imaginary));
  }

  private double[] transposed(double[] values) {
    double[] result = new double[values.length];
    for (int column = 0; column < columns(); column++) {
      for (int row = 0; row < rows(); row++) {
        result[column + row * columns()] = values[row + column * rows()];
      }
    }
    return result;
  }
}
