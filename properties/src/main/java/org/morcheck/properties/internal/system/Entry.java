package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.sparse.BigSparse;

/** An entry of a matrix that is not zero. */
public record Entry(int row, int column, Complex value) {
  /** Lists an exact matrix without making a sparse one dense. */
  public static List<Entry> of(Matrix matrix, int bits) {
    if (!matrix.holdsDoubles()) {
      return of(BigMatrix.of(matrix, bits));
    }
    SparseMatrix sparse = matrix.toSparse();
    int[] starts = sparse.columnStarts();
    int[] rows = sparse.rowIndices();
    double[] real = sparse.storedRealParts();
    double[] imaginary = sparse.storedImaginaryParts();
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int place = starts[column]; place < starts[column + 1]; place++) {
        if (real[place] != 0 || imaginary[place] != 0) {
          entries.add(
              new Entry(rows[place], column, Complex.of(real[place], imaginary[place], bits)));
        }
      }
    }
    return entries;
  }

  public static List<Entry> of(BigMatrix matrix) {
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int row = 0; row < matrix.rows(); row++) {
        if (!matrix.get(row, column).isZero()) {
          entries.add(new Entry(row, column, matrix.get(row, column)));
        }
      }
    }
    return entries;
  }

  /** Adds up entries that share a place. */
  public static BigSparse toSparse(List<Entry> entries, int size, int bits) {
    List<Map<Integer, Complex>> columns =
        Stream.<Map<Integer, Complex>>generate(TreeMap::new).limit(size).toList();
    entries.forEach(
        entry -> columns.get(entry.column()).merge(entry.row(), entry.value(), Complex::add));
    return BigSparse.ofColumns(columns, bits);
  }

  public static List<Entry> identity(int size, int bits) {
    Complex one = Complex.ONE.withBits(bits);
    return IntStream.range(0, size).mapToObj(i -> new Entry(i, i, one)).toList();
  }
}
