package org.morcheck.fast.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexLu;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.ComplexQr;
import org.morcheck.fast.internal.dense.ComplexSvd;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.model.Matrix;

/**
 * A dense matrix that has an imaginary part only if it needs one, so that one code serves real and
 * complex problems and a real one pays nothing for it. It is treated as immutable, but for {@link
 * #set} and {@link #subtractProduct} on one that is being built.
 */
public final class Block {
  private final RealMatrix re;
  private @Nullable RealMatrix im;

  private Block(RealMatrix re, @Nullable RealMatrix im) {
    this.re = re;
    this.im = im;
  }

  public static Block of(RealMatrix real) {
    return new Block(real, null);
  }

  public static Block of(ComplexMatrix matrix) {
    return new Block(matrix.re(), matrix.im().maxAbs() == 0 ? null : matrix.im());
  }

  public static Block of(Matrix exact) {
    return exact.isReal() ? of(RealMatrix.of(exact)) : of(ComplexMatrix.of(exact));
  }

  static Block of(Values column) {
    int rows = column.re.length;
    return new Block(
        RealMatrix.wrap(rows, 1, column.re),
        column.isComplex() ? RealMatrix.wrap(rows, 1, column.im) : null);
  }

  public static Block zeros(int rows, int columns) {
    return of(RealMatrix.zeros(rows, columns));
  }

  public static Block identity(int size) {
    return of(RealMatrix.identity(size));
  }

  /** Returns the blocks side by side. */
  public static Block join(int rows, List<Block> blocks) {
    Block joined = zeros(rows, blocks.stream().mapToInt(Block::columns).sum());
    int column = 0;
    for (Block block : blocks) {
      joined.set(0, column, block);
      column += block.columns();
    }
    return joined;
  }

  public int rows() {
    return re.rows();
  }

  public int columns() {
    return re.columns();
  }

  public boolean isReal() {
    return im == null;
  }

  public Complex get(int row, int column) {
    return new Complex(re.get(row, column), im == null ? 0 : im.get(row, column));
  }

  public void set(int row, int column, Complex value) {
    re.set(row, column, value.re());
    if (im != null || value.im() != 0) {
      im = imaginary();
      im.set(row, column, value.im());
    }
  }

  /** Overwrites the entries from a corner on. */
  public void set(int row, int column, Block part) {
    re.block(row, column, part.rows(), part.columns()).assign(part.re);
    if (im != null || part.im != null) {
      im = imaginary();
      im.block(row, column, part.rows(), part.columns()).assign(part.imaginary());
    }
  }

  public RealMatrix real() {
    return re;
  }

  public RealMatrix imaginary() {
    return im == null ? RealMatrix.zeros(rows(), columns()) : im;
  }

  public ComplexMatrix toComplex() {
    return new ComplexMatrix(re, imaginary());
  }

  public Matrix toMatrix() {
    return im == null ? re.toMatrix() : toComplex().toMatrix();
  }

  /** Returns [Re, Im], whose span holds these columns and their conjugates. */
  public Block parts() {
    return im == null ? this : of(re.beside(im));
  }

  private Block map(UnaryOperator<RealMatrix> linear) {
    return new Block(linear.apply(re), im == null ? null : linear.apply(im));
  }

  /** Applies an operation to each column. */
  Block mapColumns(UnaryOperator<Values> operation) {
    List<Block> results = new ArrayList<>();
    for (int j = 0; j < columns(); j++) {
      double[] imaginary = im == null ? null : im.column(j).toArray();
      results.add(of(operation.apply(Values.of(re.column(j).toArray(), imaginary))));
    }
    return results.size() == 1 ? results.get(0) : join(rows(), results);
  }

  public Block block(int row, int column, int height, int width) {
    return map(part -> part.block(row, column, height, width));
  }

  public Block rowRange(int from, int to) {
    return block(from, 0, to - from, columns());
  }

  public Block columnRange(int from, int to) {
    return block(0, from, rows(), to - from);
  }

  public Block column(int column) {
    return columnRange(column, column + 1);
  }

  /** Returns a copy, extended with zeros to a shape. */
  public Block padded(int height, int width) {
    Block padded = zeros(height, width);
    padded.set(0, 0, this);
    return padded;
  }

  public Block beside(Block right) {
    return join(rows(), List.of(this, right));
  }

  public Block above(Block lower) {
    Block stacked = padded(rows() + lower.rows(), columns());
    stacked.set(rows(), 0, lower);
    return stacked;
  }

  public Block transpose() {
    return map(RealMatrix::transpose);
  }

  public Block conjugate() {
    return im == null ? this : new Block(re, im.times(-1));
  }

  public Block adjoint() {
    return transpose().conjugate();
  }

  public Block plus(Block other) {
    return new Block(
        re.plus(other.re), isReal() && other.isReal() ? null : imaginary().plus(other.imaginary()));
  }

  public Block minus(Block other) {
    return new Block(
        re.minus(other.re),
        isReal() && other.isReal() ? null : imaginary().minus(other.imaginary()));
  }

  public Block times(double factor) {
    return map(part -> part.times(factor));
  }

  public Block times(Complex factor) {
    return factor.im() == 0 ? times(factor.re()) : of(toComplex().times(factor));
  }

  public Block times(Block right) {
    return product(right, RealMatrix::times);
  }

  /** Returns thisᵀ·right, not conjugated. */
  public Block transposeTimes(Block right) {
    return product(right, RealMatrix::transposeTimes);
  }

  /** Returns this*·right. */
  public Block adjointTimes(Block right) {
    return transposeTimes(right.conjugate()).conjugate();
  }

  private Block product(Block right, BinaryOperator<RealMatrix> multiply) {
    Block byRealPart = right.map(part -> multiply.apply(re, part));
    RealMatrix imaginary = im;
    if (imaginary == null) {
      return byRealPart;
    }
    Block byImaginaryPart = right.map(part -> multiply.apply(imaginary, part));
    return new Block(
        byRealPart.re.minus(byImaginaryPart.imaginary()),
        byRealPart.imaginary().plus(byImaginaryPart.re));
  }

  /** Returns a copy with each row multiplied by its factor. */
  public Block rowsScaledBy(double[] factors) {
    return map(
        part -> {
          RealMatrix scaled = part.copy();
          scaled.scaleRows(factors);
          return scaled;
        });
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return im == null ? re.norm() : toComplex().norm();
  }

  /** Returns the least singular value. */
  public double smallestSingularValue() {
    double[] values = Svd.of(im == null ? re : toComplex().realForm()).values();
    return values[values.length - 1];
  }

  /** Returns this⁻¹·right. */
  public Block solve(Block right) {
    return im == null
        ? right.map(Lu.of(re)::solve)
        : of(ComplexLu.of(toComplex()).solve(right.toComplex()));
  }

  public Block inverse() {
    return solve(identity(rows()));
  }

  /** Returns so many orthonormal columns, of which the first span these. */
  public Block orthonormal(int count) {
    return im == null ? of(Qr.of(re).q(count)) : of(ComplexQr.of(toComplex()).q(count));
  }

  /** Subtracts a product in place. Neither factor may overlap this block. */
  public void subtractProduct(Block left, Block right) {
    if (left.isReal() && right.isReal()) {
      re.addProduct(-1, left.re, right.re);
    } else {
      im = imaginary();
      toComplex().addProduct(-1, left.toComplex(), right.toComplex());
    }
  }

  /** Returns orthonormal columns that span these, but for singular values up to a limit. */
  public Block range(double negligible) {
    if (im == null) {
      Svd svd = Svd.of(re);
      return of(svd.u(countAbove(svd.values(), negligible)));
    }
    ComplexSvd svd = ComplexSvd.of(toComplex());
    return of(svd.u()).columnRange(0, countAbove(svd.values(), negligible));
  }

  private static int countAbove(double[] values, double limit) {
    return (int) Arrays.stream(values).filter(value -> value > limit).count();
  }

  /** Returns the modulus of each entry. */
  public RealMatrix moduli() {
    return RealMatrix.of(
        rows(), columns(), (i, j) -> im == null ? Math.abs(re.get(i, j)) : get(i, j).abs());
  }

  /** Returns a copy with each column scaled, without rounding, to a length near 1. */
  public Block withEvenColumns() {
    return join(
        rows(),
        IntStream.range(0, columns())
            .mapToObj(this::column)
            .map(column -> column.times(Roundoff.normalizer(column.norm())))
            .toList());
  }
}
