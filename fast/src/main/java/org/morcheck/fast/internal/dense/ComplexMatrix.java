package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.Matrix;

/**
 * A dense matrix that has an imaginary part only if it needs one, so that one code serves real and
 * complex problems and a real one pays nothing for it. It is treated as immutable, but for {@link
 * #set} and {@link #subtractProduct} on one that is being built.
 */
public final class ComplexMatrix {
  private final RealMatrix re;
  private @Nullable RealMatrix im;

  /** Wraps two parts of one shape; null means real. */
  public ComplexMatrix(RealMatrix re, @Nullable RealMatrix im) {
    this.re = re;
    this.im = im;
  }

  public static ComplexMatrix of(RealMatrix real) {
    return new ComplexMatrix(real, null);
  }

  /** Drops an imaginary part that is zero. */
  public ComplexMatrix realIfExact() {
    return im == null || im.maxAbs() != 0 ? this : of(re);
  }

  /** Returns a copy that stores both parts, so that its views can take complex entries. */
  public ComplexMatrix copy() {
    return new ComplexMatrix(re.copy(), im == null ? im() : im.copy());
  }

  public static ComplexMatrix of(Matrix exact) {
    return new ComplexMatrix(
            RealMatrix.of(exact),
            exact.isReal()
                ? null
                : RealMatrix.wrap(exact.rows(), exact.columns(), exact.imaginaryParts()))
        .realIfExact();
  }

  public static ComplexMatrix zeros(int rows, int columns) {
    return of(RealMatrix.zeros(rows, columns));
  }

  public static ComplexMatrix identity(int size) {
    return of(RealMatrix.identity(size));
  }

  /** Returns the blocks side by side. */
  public static ComplexMatrix join(int rows, List<ComplexMatrix> blocks) {
    ComplexMatrix joined = zeros(rows, blocks.stream().mapToInt(ComplexMatrix::columns).sum());
    int column = 0;
    for (ComplexMatrix block : blocks) {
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
      im = im();
      im.set(row, column, value.im());
    }
  }

  /** Overwrites the entries from a corner on. */
  public void set(int row, int column, ComplexMatrix part) {
    re.block(row, column, part.rows(), part.columns()).assign(part.re);
    if (im != null || part.im != null) {
      im = im();
      im.block(row, column, part.rows(), part.columns()).assign(part.im());
    }
  }

  public RealMatrix re() {
    return re;
  }

  public RealMatrix im() {
    return im == null ? RealMatrix.zeros(rows(), columns()) : im;
  }

  /** Returns an immutable copy; an entry that overflowed is an error. */
  public Matrix toMatrix() {
    if (im == null) {
      return re.toMatrix();
    }
    re.requireFinite();
    im.requireFinite();
    return Matrix.dense(rows(), columns(), re.toArray(), im.toArray());
  }

  /** Returns [Re, −Im; Im, Re], which acts on [Re x; Im x] as this matrix does on x. */
  public RealMatrix realForm() {
    return re.beside(im().times(-1)).above(im().beside(re));
  }

  /** Undoes the stacking [Re x; Im x]. */
  public static ComplexMatrix unstacked(RealMatrix stacked) {
    int n = stacked.rows() / 2;
    return new ComplexMatrix(stacked.rowRange(0, n), stacked.rowRange(n, 2 * n)).realIfExact();
  }

  /** Returns [Re, Im], whose span holds these columns and their conjugates. */
  public ComplexMatrix parts() {
    return im == null ? this : of(re.beside(im));
  }

  private ComplexMatrix map(UnaryOperator<RealMatrix> linear) {
    return new ComplexMatrix(linear.apply(re), im == null ? null : linear.apply(im));
  }

  public ComplexMatrix block(int row, int column, int height, int width) {
    return map(part -> part.block(row, column, height, width));
  }

  public ComplexMatrix rowRange(int from, int to) {
    return block(from, 0, to - from, columns());
  }

  public ComplexMatrix columnRange(int from, int to) {
    return block(0, from, rows(), to - from);
  }

  public ComplexMatrix column(int column) {
    return columnRange(column, column + 1);
  }

  /** Returns a copy, extended with zeros to a shape. */
  public ComplexMatrix padded(int height, int width) {
    ComplexMatrix padded = zeros(height, width);
    padded.set(0, 0, this);
    return padded;
  }

  public ComplexMatrix beside(ComplexMatrix right) {
    return join(rows(), List.of(this, right));
  }

  public ComplexMatrix above(ComplexMatrix lower) {
    ComplexMatrix stacked = padded(rows() + lower.rows(), columns());
    stacked.set(rows(), 0, lower);
    return stacked;
  }

  public ComplexMatrix transpose() {
    return map(RealMatrix::transpose);
  }

  public ComplexMatrix conjugate() {
    return im == null ? this : new ComplexMatrix(re, im.times(-1));
  }

  public ComplexMatrix adjoint() {
    return transpose().conjugate();
  }

  public ComplexMatrix plus(ComplexMatrix other) {
    return new ComplexMatrix(
        re.plus(other.re), isReal() && other.isReal() ? null : im().plus(other.im()));
  }

  public ComplexMatrix minus(ComplexMatrix other) {
    return new ComplexMatrix(
        re.minus(other.re), isReal() && other.isReal() ? null : im().minus(other.im()));
  }

  public ComplexMatrix times(double factor) {
    return map(part -> part.times(factor));
  }

  public ComplexMatrix times(Complex factor) {
    if (factor.im() == 0) {
      return times(factor.re());
    }
    ComplexMatrix product = copy().times(factor.re());
    product.re.addScaled(-factor.im(), im());
    product.im().addScaled(factor.im(), re);
    return product.realIfExact();
  }

  public ComplexMatrix times(ComplexMatrix right) {
    return product(right, RealMatrix::times);
  }

  /** Returns thisᵀ·right, not conjugated. */
  public ComplexMatrix transposeTimes(ComplexMatrix right) {
    return product(right, RealMatrix::transposeTimes);
  }

  /** Returns this*·right. */
  public ComplexMatrix adjointTimes(ComplexMatrix right) {
    return transposeTimes(right.conjugate()).conjugate();
  }

  private ComplexMatrix product(ComplexMatrix right, BinaryOperator<RealMatrix> multiply) {
    ComplexMatrix byRealPart = right.map(part -> multiply.apply(re, part));
    RealMatrix imaginary = im;
    if (imaginary == null) {
      return byRealPart;
    }
    ComplexMatrix byImaginaryPart = right.map(part -> multiply.apply(imaginary, part));
    return new ComplexMatrix(
        byRealPart.re.minus(byImaginaryPart.im()), byRealPart.im().plus(byImaginaryPart.re));
  }

  /** Returns a copy with each row multiplied by its factor. */
  public ComplexMatrix rowsScaledBy(double[] factors) {
    return map(
        part -> {
          RealMatrix scaled = part.copy();
          scaled.scaleRows(factors);
          return scaled;
        });
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return im == null ? re.norm() : Vectors.hypot(re.norm(), im.norm());
  }

  /** Returns the least singular value. */
  public double smallestSingularValue() {
    double[] values = Svd.of(im == null ? re : realForm()).values();
    return values[values.length - 1];
  }

  /** Returns this⁻¹·right. A complex matrix goes through the blocked LU of its real form. */
  public ComplexMatrix solve(ComplexMatrix right) {
    return im == null
        ? right.map(Lu.of(re)::solve)
        : unstacked(Lu.of(realForm()).solve(right.re.above(right.im())));
  }

  public ComplexMatrix inverse() {
    return solve(identity(rows()));
  }

  /** Returns so many orthonormal columns, of which the first span these. */
  public ComplexMatrix orthonormal(int count) {
    return im == null ? of(Qr.of(re).q(count)) : ComplexQr.of(this).q(count).realIfExact();
  }

  /** Subtracts a product in place. Neither factor may overlap this block. */
  public void subtractProduct(ComplexMatrix left, ComplexMatrix right) {
    if (left.isReal() && right.isReal()) {
      re.addProduct(-1, left.re, right.re);
    } else {
      im = im();
      re.addProduct(-1, left.re, right.re);
      re.addProduct(1, left.im(), right.im());
      im.addProduct(-1, left.re, right.im());
      im.addProduct(-1, left.im(), right.re);
    }
  }

  /** Returns orthonormal columns that span these, but for singular values up to a limit. */
  public ComplexMatrix range(double negligible) {
    Svd svd = Svd.of(im == null ? re : realForm());
    int rank = (int) Arrays.stream(svd.values()).filter(value -> value > negligible).count();
    if (im == null) {
      return of(svd.u(rank));
    }
    // The real form has each direction twice, as x and ix; pivoting picks one of each.
    RealMatrix weighted = svd.u(rank);
    weighted.scaleColumns(svd.values());
    ComplexMatrix rest = unstacked(weighted);
    ComplexMatrix basis = zeros(rows(), 0);
    while (basis.columns() < (rank + 1) / 2) {
      ComplexMatrix longest =
          IntStream.range(0, rank)
              .mapToObj(rest::column)
              .max(Comparator.comparingDouble(ComplexMatrix::norm))
              .orElseThrow();
      ComplexMatrix unit = longest.times(1 / longest.norm());
      rest = rest.minus(unit.times(unit.adjointTimes(rest)));
      basis = basis.beside(unit);
    }
    return basis.orthonormal(basis.columns());
  }

  /** Returns the unit vector that this square matrix shrinks most. */
  public ComplexMatrix nullVector() {
    RealMatrix real = im == null ? re : realForm();
    RealMatrix vector = Svd.of(real).v(real.rows()).column(real.rows() - 1);
    return im == null ? of(vector) : unstacked(vector);
  }

  /** Returns the largest singular value. */
  public double spectralNorm() {
    return Math.min(rows(), columns()) == 1 ? norm() : Svd.of(im == null ? re : realForm()).norm();
  }

  /** Returns the modulus of each entry. */
  public RealMatrix moduli() {
    return RealMatrix.of(
        rows(), columns(), (i, j) -> im == null ? Math.abs(re.get(i, j)) : get(i, j).abs());
  }

  /** Returns a copy with each column scaled, without rounding, to a length near 1. */
  public ComplexMatrix withEvenColumns() {
    return join(
        rows(),
        IntStream.range(0, columns())
            .mapToObj(this::column)
            .map(column -> column.times(Roundoff.normalizer(column.norm())))
            .toList());
  }

  /** Returns the length of each column, as one column. */
  public RealMatrix columnNorms() {
    return RealMatrix.of(columns(), 1, (j, unused) -> column(j).norm());
  }

  /** Returns the rows in reverse order. */
  public ComplexMatrix upsideDown() {
    return map(RealMatrix::upsideDown);
  }
}
