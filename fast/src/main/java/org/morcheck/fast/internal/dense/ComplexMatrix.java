package org.morcheck.fast.internal.dense;

import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.Matrix;

/** A mutable complex matrix, as two real ones of one shape. It follows {@link RealMatrix}. */
public record ComplexMatrix(RealMatrix re, RealMatrix im) {
  public static ComplexMatrix zeros(int rows, int columns) {
    return new ComplexMatrix(RealMatrix.zeros(rows, columns), RealMatrix.zeros(rows, columns));
  }

  public static ComplexMatrix identity(int size) {
    return of(RealMatrix.identity(size));
  }

  /** Returns a copy of a real matrix. */
  public static ComplexMatrix of(RealMatrix real) {
    return new ComplexMatrix(real.copy(), RealMatrix.zeros(real.rows(), real.columns()));
  }

  /** Rounds an exact matrix. */
  public static ComplexMatrix of(Matrix exact) {
    return new ComplexMatrix(
        RealMatrix.of(exact),
        RealMatrix.wrap(exact.rows(), exact.columns(), exact.imaginaryParts()));
  }

  /** Returns an immutable copy; an entry that overflowed is an error. */
  public Matrix toMatrix() {
    re.requireFinite();
    im.requireFinite();
    return Matrix.dense(rows(), columns(), re.toArray(), im.toArray());
  }

  public int rows() {
    return re.rows();
  }

  public int columns() {
    return re.columns();
  }

  public Complex get(int row, int column) {
    return new Complex(re.get(row, column), im.get(row, column));
  }

  public void set(int row, int column, Complex value) {
    re.set(row, column, value.re());
    im.set(row, column, value.im());
  }

  /** Returns a view of so many rows and columns, from a corner. */
  public ComplexMatrix block(int row, int column, int height, int width) {
    return new ComplexMatrix(
        re.block(row, column, height, width), im.block(row, column, height, width));
  }

  /** Returns a view of one column. */
  public ComplexMatrix column(int column) {
    return block(0, column, rows(), 1);
  }

  public ComplexMatrix copy() {
    return new ComplexMatrix(re.copy(), im.copy());
  }

  /** Overwrites this matrix with another of the same shape. */
  public void assign(ComplexMatrix source) {
    re.assign(source.re);
    im.assign(source.im);
  }

  public ComplexMatrix transpose() {
    return new ComplexMatrix(re.transpose(), im.transpose());
  }

  public ComplexMatrix conjugate() {
    return new ComplexMatrix(re.copy(), im.times(-1));
  }

  /** Returns the conjugate transpose. */
  public ComplexMatrix adjoint() {
    return transpose().conjugate();
  }

  public ComplexMatrix plus(ComplexMatrix other) {
    return new ComplexMatrix(re.plus(other.re), im.plus(other.im));
  }

  public ComplexMatrix minus(ComplexMatrix other) {
    return new ComplexMatrix(re.minus(other.re), im.minus(other.im));
  }

  public ComplexMatrix times(Complex factor) {
    ComplexMatrix product = zeros(rows(), columns());
    product.addScaled(factor, this);
    return product;
  }

  public ComplexMatrix times(ComplexMatrix right) {
    ComplexMatrix product = zeros(rows(), right.columns());
    product.addProduct(1, this, right);
    return product;
  }

  /** Adds α·A·B. Neither factor may overlap this matrix. */
  public void addProduct(double alpha, ComplexMatrix a, ComplexMatrix b) {
    re.addProduct(alpha, a.re, b.re);
    re.addProduct(-alpha, a.im, b.im);
    im.addProduct(alpha, a.re, b.im);
    im.addProduct(alpha, a.im, b.re);
  }

  /** Adds α times another matrix. */
  public void addScaled(Complex alpha, ComplexMatrix other) {
    re.addScaled(alpha.re(), other.re);
    re.addScaled(-alpha.im(), other.im);
    im.addScaled(alpha.re(), other.im);
    im.addScaled(alpha.im(), other.re);
  }

  /** Returns this*·other for two columns. */
  public Complex dot(ComplexMatrix other) {
    return new Complex(re.dot(other.re) + im.dot(other.im), re.dot(other.im) - im.dot(other.re));
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return Vectors.hypot(re.norm(), im.norm());
  }

  /** Returns [Re, −Im; Im, Re], which acts on [Re x; Im x] as this matrix does on x. */
  public RealMatrix realForm() {
    return re.beside(im.times(-1)).above(im.beside(re));
  }

  /** Returns the largest singular value. */
  public double spectralNorm() {
    return Math.min(rows(), columns()) == 1 ? norm() : Svd.of(realForm()).norm();
  }
}
