package org.morcheck.reference.spi.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** An immutable square sparse matrix. */
public final class BigSparse {
  final List<SparseVector> columns;
  final int bits;
  private final Map<Boolean, RealForm> forms = new ConcurrentHashMap<>();

  private BigSparse(List<SparseVector> columns, int bits) {
    this.columns = columns;
    this.bits = bits;
  }

  /** Rounds an exact matrix, and passes each non-zero entry through a function. */
  public static BigSparse of(Matrix exact, int bits, UnaryOperator<Complex> change) {
    // Only a matrix of doubles converts to sparse storage without loss.
    SparseMatrix stored = exact.holdsDoubles() ? exact.toSparse() : null;
    int[] starts = stored == null ? new int[0] : stored.columnStarts();
    int[] rows = stored == null ? IntStream.range(0, exact.rows()).toArray() : stored.rowIndices();
    double[] real = stored == null ? new double[0] : stored.storedRealParts();
    double[] imaginary = stored == null ? new double[0] : stored.storedImaginaryParts();
    List<SparseVector> columns = new ArrayList<>();
    for (int j = 0; j < exact.columns(); j++) {
      Map<Integer, Complex> column = new LinkedHashMap<>();
      int end = stored == null ? rows.length : starts[j + 1];
      for (int i = stored == null ? 0 : starts[j]; i < end; i++) {
        Complex entry =
            stored == null
                ? Complex.of(exact.get(i, j), bits)
                : Complex.of(real[i], imaginary[i], bits);
        if (!entry.isZero()) {
          column.put(rows[i], change.apply(entry));
        }
      }
      columns.add(new SparseVector(column));
    }
    return new BigSparse(columns, bits);
  }

  /** Returns the matrix whose columns have the given entries, by row. */
  public static BigSparse ofColumns(List<Map<Integer, Complex>> columns, int bits) {
    return new BigSparse(columns.stream().map(SparseVector::new).toList(), bits);
  }

  /** Gives a new value for an entry. */
  @FunctionalInterface
  public interface Change {
    Complex of(int row, int column, Complex value);
  }

  /** Passes each stored entry through a function, column by column. */
  public BigSparse map(Change change) {
    List<SparseVector> changed = new ArrayList<>();
    for (SparseVector column : columns) {
      Map<Integer, Complex> entries = new LinkedHashMap<>();
      for (int k = 0; k < column.places.length; k++) {
        entries.put(
            column.places[k], change.of(column.places[k], changed.size(), column.values[k]));
      }
      changed.add(new SparseVector(entries));
    }
    return new BigSparse(changed, bits);
  }

  public int size() {
    return columns.size();
  }

  /** Returns the Frobenius norm. */
  public Real norm() {
    return columns.stream()
        .flatMap(column -> Arrays.stream(column.values))
        .map(Complex::absSquared)
        .reduce(Real.ZERO, Real::add)
        .sqrt();
  }

  /** Returns the product with a dense matrix. */
  public BigMatrix times(BigMatrix right) {
    return times(Columns.of(right), false).toMatrix();
  }

  /** Returns the product of the plain transpose with a dense matrix. */
  public BigMatrix transposeTimes(BigMatrix right) {
    return times(Columns.of(right), true).toMatrix();
  }

  /** Returns the product of the matrix, or of its plain transpose, with tall columns. */
  public Columns times(Columns right, boolean transposed) {
    RealForm form =
        forms.computeIfAbsent(
            transposed,
            key -> new RealForm(columns, IntStream.range(0, size()).toArray(), transposed));
    return right.map(x -> form.times(x, bits));
  }

  /** Multiplies dense matrices; an entry that cancels down to rounding errors is zero. */
  public static BigMatrix productWithoutNoise(BigMatrix left, BigMatrix right) {
    return BigMatrix.of(
        left.rows(),
        right.columns(),
        right.bits(),
        (i, j) -> {
          Sum sum = new Sum(right.bits());
          for (int k = 0; k < left.columns(); k++) {
            sum.addProduct(left.get(i, k), right.get(k, j));
          }
          return sum.value();
        });
  }

  static Sum[] sums(int count, int bits) {
    Sum[] sums = new Sum[count];
    Arrays.setAll(sums, i -> new Sum(bits));
    return sums;
  }
}
