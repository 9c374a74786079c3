package org.morcheck.reference.spi.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.number.RealSum;

/**
 * An immutable dense matrix whose entries share one precision. Either dimension may be zero. A
 * result has the larger precision of its operands, and is exactly real if they are. Indices count
 * from zero, and a range leaves out its end.
 */
public final class BigMatrix {
  private final int rows;
  private final int columns;
  private final int bits;
  private final Complex[] entries;

  /** Gives the entry at a place. */
  @FunctionalInterface
  public interface Entries {
    /** Returns one entry. */
    Complex at(int row, int column);
  }

  private BigMatrix(int rows, int columns, int bits, Complex[] entries) {
    this.rows = rows;
    this.columns = columns;
    this.bits = bits;
    this.entries = entries;
  }

  /** Returns the matrix of the given entries, which are asked for row by row. */
  public static BigMatrix of(int rows, int columns, int bits, Entries source) {
    return tabulate(rows, columns, bits, 0, source);
  }

  /**
   * Asks for the entries in any order and thread, if each costs so much {@code work} that it pays.
   */
  static BigMatrix tabulate(int rows, int columns, int bits, long work, Entries source) {
    Complex zero = Complex.ZERO.withBits(bits);
    Complex[] entries = new Complex[Math.multiplyExact(rows, columns)];
    Parallel.forEach(
        0,
        rows,
        work * columns,
        i -> {
          for (int j = 0; j < columns; j++) {
            Complex entry = source.at(i, j);
            entries[i * columns + j] = entry.isZero() ? zero : entry.withBits(bits);
          }
        });
    return new BigMatrix(rows, columns, bits, entries);
  }

  /** Returns an exact matrix, rounded. */
  public static BigMatrix of(Matrix exact, int bits) {
    int rows = exact.rows();
    if (!exact.holdsDoubles()) {
      return of(rows, exact.columns(), bits, (i, j) -> Complex.of(exact.get(i, j), bits));
    }
    double[] real = exact.realParts();
    double[] imaginary = exact.imaginaryParts();
    return of(
        rows,
        exact.columns(),
        bits,
        (i, j) -> Complex.of(real[i + j * rows], imaginary[i + j * rows], bits));
  }

  /** Returns a matrix of zeros. */
  public static BigMatrix zeros(int rows, int columns, int bits) {
    return of(rows, columns, bits, (i, j) -> Complex.ZERO);
  }

  /** Returns an identity matrix. */
  public static BigMatrix identity(int size, int bits) {
    return of(size, size, bits, (i, j) -> i == j ? Complex.ONE : Complex.ZERO);
  }

  /** Returns a diagonal matrix. */
  public static BigMatrix diagonal(int size, int bits, IntFunction<Complex> entry) {
    return of(size, size, bits, (i, j) -> i == j ? entry.apply(i) : Complex.ZERO);
  }

  /** Returns [a b; c d]. */
  public static BigMatrix blocks(BigMatrix a, BigMatrix b, BigMatrix c, BigMatrix d) {
    return a.beside(b).above(c.beside(d));
  }

  /** Returns [a 0; 0 d]. */
  public static BigMatrix blockDiagonal(BigMatrix a, BigMatrix d) {
    return blockDiagonal(List.of(a, d), Math.max(a.bits, d.bits));
  }

  /** Returns the matrix with the given blocks, of any shapes, along its diagonal. */
  public static BigMatrix blockDiagonal(List<BigMatrix> blocks, int bits) {
    int rows = blocks.stream().mapToInt(BigMatrix::rows).sum();
    int columns = blocks.stream().mapToInt(BigMatrix::columns).sum();
    Complex[] entries = new Complex[rows * columns];
    Arrays.fill(entries, Complex.ZERO.withBits(bits));
    int corner = 0;
    for (BigMatrix block : blocks) {
      Complex[] part = block.withBits(bits).entries;
      for (int i = 0; i < block.rows; i++) {
        System.arraycopy(part, i * block.columns, entries, corner + i * columns, block.columns);
      }
      corner += block.rows * columns + block.columns;
    }
    return new BigMatrix(rows, columns, bits, entries);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the precision. */
  public int bits() {
    return bits;
  }

  /** Returns one entry. */
  public Complex get(int row, int column) {
    return entries[row * columns + Objects.checkIndex(column, columns)];
  }

  /** Returns the entries of the main diagonal. */
  public List<Complex> diagonalEntries() {
    return IntStream.range(0, Math.min(rows, columns)).mapToObj(i -> get(i, i)).toList();
  }

  /** Returns a copy of the entries, as an array of rows, for an algorithm that works in place. */
  public Complex[][] toArray() {
    Complex[][] copy = new Complex[rows][];
    Arrays.setAll(copy, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
    return copy;
  }

  /** Returns whether every entry is exactly real. */
  public boolean isReal() {
    return all(Complex::isReal);
  }

  /** Returns whether every entry is exactly zero. */
  public boolean isZero() {
    return all(Complex::isZero);
  }

  private boolean all(Predicate<Complex> condition) {
    for (Complex entry : entries) {
      if (!condition.test(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns this matrix at another precision, rounded if that is lower. */
  public BigMatrix withBits(int newBits) {
    return newBits == bits ? this : tabulate(rows, columns, newBits, 1, this::get);
  }

  /** Returns a block. */
  public BigMatrix block(int firstRow, int endRow, int firstColumn, int endColumn) {
    Objects.checkFromToIndex(firstRow, endRow, rows);
    Objects.checkFromToIndex(firstColumn, endColumn, columns);
    int width = endColumn - firstColumn;
    Complex[] part = new Complex[(endRow - firstRow) * width];
    for (int i = firstRow; i < endRow; i++) {
      System.arraycopy(entries, i * columns + firstColumn, part, (i - firstRow) * width, width);
    }
    return new BigMatrix(endRow - firstRow, width, bits, part);
  }

  /** Returns a range of rows. */
  public BigMatrix rowRange(int first, int end) {
    return block(first, end, 0, columns);
  }

  /** Returns a range of columns. */
  public BigMatrix columnRange(int first, int end) {
    return block(0, rows, first, end);
  }

  /** Returns the listed rows, in the order listed. */
  public BigMatrix selectRows(int... indices) {
    return of(indices.length, columns, bits, (i, j) -> get(indices[i], j));
  }

  /** Returns the listed columns, in the order listed. */
  public BigMatrix selectColumns(int... indices) {
    return of(rows, indices.length, bits, (i, j) -> get(i, indices[j]));
  }

  /** Returns [this right]. */
  public BigMatrix beside(BigMatrix right) {
    requireFit(rows == right.rows, right);
    return of(
        rows,
        columns + right.columns,
        Math.max(bits, right.bits),
        (i, j) -> j < columns ? get(i, j) : right.get(i, j - columns));
  }

  /** Returns [this; lower]. */
  public BigMatrix above(BigMatrix lower) {
    requireFit(columns == lower.columns, lower);
    return of(
        rows + lower.rows,
        columns,
        Math.max(bits, lower.bits),
        (i, j) -> i < rows ? get(i, j) : lower.get(i - rows, j));
  }

  /** Applies a function to each entry. */
  public BigMatrix map(UnaryOperator<Complex> function) {
    return of(rows, columns, bits, (i, j) -> function.apply(get(i, j)));
  }

  /** Returns the transpose, not conjugated. */
  public BigMatrix transpose() {
    return of(/* rows= */ columns, /* columns= */ rows, bits, (i, j) -> get(j, i));
  }

  /** Returns the conjugate transpose. */
  public BigMatrix adjoint() {
    return transpose().conjugate();
  }

  /** Returns the complex conjugate. */
  public BigMatrix conjugate() {
    return isReal() ? this : map(Complex::conjugate);
  }

  /** Returns the real parts. */
  public BigMatrix realPart() {
    return map(entry -> entry.isReal() ? entry : Complex.of(entry.real()));
  }

  /** Returns the imaginary parts, as a real matrix. */
  public BigMatrix imaginaryPart() {
    return map(entry -> Complex.of(entry.imaginary()));
  }

  /** Returns (M + M*)/2. */
  public BigMatrix hermitianPart() {
    return add(adjoint()).timesPowerOfTwo(-1);
  }

  /** Returns the negative. */
  public BigMatrix negate() {
    return tabulate(rows, columns, bits, 1, (i, j) -> get(i, j).negate());
  }

  /** Returns the sum. */
  public BigMatrix add(BigMatrix other) {
    return combine(other, Complex::add);
  }

  /** Returns the difference. */
  public BigMatrix subtract(BigMatrix other) {
    return combine(other, Complex::subtract);
  }

  private BigMatrix combine(BigMatrix other, BinaryOperator<Complex> operation) {
    requireFit(rows == other.rows && columns == other.columns, other);
    return tabulate(
        rows,
        columns,
        Math.max(bits, other.bits),
        1,
        (i, j) -> operation.apply(get(i, j), other.get(i, j)));
  }

  /** Returns M + shift · I. */
  public BigMatrix addToDiagonal(Complex shift) {
    return of(
        rows,
        columns,
        Math.max(bits, shift.bits()),
        (i, j) -> i == j ? get(i, j).add(shift) : get(i, j));
  }

  /**
   * Returns the product. Each entry errs by a small multiple of 2^−bits · Σ|aᵢₖ||bₖⱼ|, as in a
   * plain loop, however the factors are graded. Zeros cost little.
   */
  public BigMatrix multiply(BigMatrix right) {
    requireFit(columns == right.rows, right);
    return Product.entrywise(this, right, Math.max(bits, right.bits));
  }

  /**
   * Returns the product to so many bits of the largest entries in its row of this matrix and column
   * of the other. That suits iterations that correct themselves, and is cheaper on graded factors.
   */
  public BigMatrix multiplyNormwise(BigMatrix right, int productBits) {
    requireFit(columns == right.rows, right);
    return Product.normwise(this, right, productBits);
  }

  /** Returns a multiple. */
  public BigMatrix multiply(Complex factor) {
    return of(rows, columns, Math.max(bits, factor.bits()), (i, j) -> get(i, j).multiply(factor));
  }

  /** Returns a real multiple. */
  public BigMatrix multiply(Real factor) {
    return multiply(Complex.of(factor));
  }

  /** Returns M · 2^power, exactly. */
  public BigMatrix timesPowerOfTwo(int power) {
    return map(entry -> entry.timesPowerOfTwo(power));
  }

  /** Returns diag(factors) · M. */
  public BigMatrix scaleRows(List<Real> factors) {
    return of(rows, columns, bits, (i, j) -> get(i, j).multiply(factors.get(i)));
  }

  /** Returns M · diag(factors). */
  public BigMatrix scaleColumns(List<Real> factors) {
    return of(rows, columns, bits, (i, j) -> get(i, j).multiply(factors.get(j)));
  }

  /** Returns the sum of the diagonal. */
  public Complex trace() {
    ComplexSum sum = new ComplexSum(bits);
    diagonalEntries().forEach(sum::add);
    return sum.round();
  }

  /** Returns the Frobenius norm. */
  public Real norm() {
    RealSum sum = new RealSum(bits);
    for (Complex entry : entries) {
      sum.addProduct(entry.real(), entry.real()).addProduct(entry.imaginary(), entry.imaginary());
    }
    return sum.round().sqrt();
  }

  /** Returns log₂ of the largest entry, at most 1 too high; −∞ if there is none but zero. */
  public double magnitude() {
    double largest = Double.NEGATIVE_INFINITY;
    for (Complex entry : entries) {
      if (!entry.isZero()) {
        largest = Math.max(largest, entry.exponent());
      }
    }
    return largest;
  }

  /** Returns the exact value. */
  public Matrix toMatrix() {
    return Matrix.of(rows, columns, (i, j) -> get(i, j).toScalar());
  }

  /** Returns the matrix with each part of each entry rounded to so many decimal digits. */
  public Matrix toDecimal(int digits) {
    return Matrix.of(rows, columns, (i, j) -> get(i, j).toDecimal(digits));
  }

  private void requireFit(boolean fits, BigMatrix other) {
    if (!fits) {
      throw new IllegalArgumentException(
          "shapes do not fit: "
              + rows
              + "×"
              + columns
              + " and "
              + other.rows
              + "×"
              + other.columns);
    }
  }

  @Override
  public String toString() {
    return toMatrix().toString();
  }
}
