package org.morcheck.checker;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apint;
import org.apfloat.ApintMath;

/**
 * An exact matrix: integers over one positive denominator. A number is a 1 × 1 matrix. Nothing is
 * ever divided or cancelled: in Apfloat 1.15, Apint.divide and Aprational can be wrong for 10ᵏ.
 */
final class Matrix {
  private static final Apint ZERO = new Apint(0);
  private static final Apint ONE = new Apint(1);

  final int rows;
  final int columns;
  private final Apint over;
  private final Apint[][] at;

  interface Entries extends BiFunction<Integer, Integer, Apint> {}

  Matrix(int height, int width, Apint over, Entries entry) {
    this.rows = height;
    this.columns = width;
    this.over = over;
    this.at = new Apint[rows][columns];
    IntStream.range(0, rows).parallel().forEach(i -> Arrays.setAll(at[i], j -> entry.apply(i, j)));
  }

  static Matrix of(long number) {
    return new Matrix(1, 1, ONE, (i, j) -> new Apint(number));
  }

  static Matrix identity(int size) {
    return new Matrix(size, size, ONE, (i, j) -> i.equals(j) ? ONE : ZERO);
  }

  /** Returns the real form of this + i·im, in which each a + ib is a block [a −b; b a]. */
  Matrix withImaginary(Matrix im) {
    return spread(0, 0).plus(spread(1, 1)).plus(im.spread(1, 0).minus(im.spread(0, 1)));
  }

  private Matrix spread(int row, int column) {
    Entries entry = (i, j) -> i % 2 == row && j % 2 == column ? at[i / 2][j / 2] : ZERO;
    return new Matrix(2 * rows, 2 * columns, over, entry);
  }

  /** Returns the real part (0) or the imaginary part (1) of a real form. */
  Matrix part(int part) {
    return new Matrix(rows / 2, columns / 2, over, (i, j) -> at[2 * i + part][2 * j]);
  }

  Matrix transpose() {
    return new Matrix(columns, rows, over, (i, j) -> at[j][i]);
  }

  Matrix beside(Matrix right) {
    return join(right, 0, columns);
  }

  /** Puts another matrix beyond this one, with its first entry at (top, left), and zeros around. */
  Matrix join(Matrix b, int top, int left) {
    Entries lower = (i, j) -> i < top || j < left ? ZERO : b.at[i - top][j - left].multiply(over);
    Entries all = (i, j) -> i < rows && j < columns ? at[i][j].multiply(b.over) : lower.apply(i, j);
    return new Matrix(top + b.rows, left + b.columns, over.multiply(b.over), all);
  }

  Matrix plus(Matrix b) {
    Entries alike = (i, j) -> at[i][j].add(b.at[i][j]);
    Entries unlike = (i, j) -> at[i][j].multiply(b.over).add(b.at[i][j].multiply(over));
    return over.compareTo(b.over) == 0 ? map(ONE, alike) : map(b.over, unlike);
  }

  Matrix minus(Matrix other) {
    return plus(other.negate());
  }

  Matrix negate() {
    return map(ONE, (i, j) -> at[i][j].negate());
  }

  Matrix scale(Matrix number) {
    return map(number.over, (i, j) -> at[i][j].multiply(number.at[0][0]));
  }

  Matrix times(Matrix b) {
    Apint[][] down = b.transpose().at;
    return new Matrix(rows, b.columns, over.multiply(b.over), (i, j) -> dot(at[i], down[j]));
  }

  private Matrix map(Apint divisor, Entries entry) {
    return new Matrix(rows, columns, over.multiply(divisor), entry);
  }

  /** Returns the sum of the products of corresponding entries. */
  Matrix dot(Matrix other) {
    Apint sum = sum(IntStream.range(0, rows).mapToObj(i -> dot(at[i], other.at[i])));
    return new Matrix(1, 1, over.multiply(other.over), (i, j) -> sum);
  }

  private static Apint dot(Apint[] left, Apint[] right) {
    return sum(IntStream.range(0, left.length).mapToObj(k -> left[k].multiply(right[k])));
  }

  private static Apint sum(Stream<Apint> terms) {
    return terms.reduce(ZERO, Apint::add);
  }

  /** Returns the modulus of an entry of the diagonal, and zero beyond its end. */
  Matrix diagonal(int index) {
    return new Matrix(1, 1, over, (i, j) -> index < rows ? at[index][index] : ZERO).largest();
  }

  Matrix offDiagonal() {
    return map(ONE, (i, j) -> i.equals(j) ? ZERO : at[i][j]);
  }

  /** Returns the largest modulus of an entry. */
  Matrix largest() {
    Stream<Apint> moduli = Arrays.stream(at).flatMap(Arrays::stream).map(ApintMath::abs);
    return new Matrix(1, 1, over, (i, j) -> moduli.reduce(ZERO, ApintMath::max));
  }

  /** Returns the ∞-norm: the largest sum of the moduli in a row. */
  Matrix norm() {
    return new Matrix(rows, 1, over, (i, j) -> rowSum(i)).largest();
  }

  int compare(Matrix number) {
    return at[0][0].multiply(number.over).compareTo(number.at[0][0].multiply(over));
  }

  boolean isZero() {
    return largest().at[0][0].signum() == 0;
  }

  boolean isSame(Matrix other) {
    return rows == other.rows && columns == other.columns && minus(other).isZero();
  }

  /** Counts the rows whose diagonal entry has this sign and outweighs all their others together. */
  long dominantRows(int sign) {
    Apint twice = new Apint(2L * sign);
    IntStream all = IntStream.range(0, rows);
    return all.filter(i -> at[i][i].multiply(twice).compareTo(rowSum(i)) > 0).count();
  }

  private Apint rowSum(int row) {
    return sum(Arrays.stream(at[row]).map(ApintMath::abs));
  }
}
