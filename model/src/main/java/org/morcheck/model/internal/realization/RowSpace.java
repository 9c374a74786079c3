package org.morcheck.model.internal.realization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

/**
 * The span of some rows, kept exactly in reduced echelon form: each basis row is 1 at its own pivot
 * and 0 at the others. A vector of the span is thus the sum of the rows, weighted by its own
 * entries at the pivots.
 */
final class RowSpace {
  private final List<List<Scalar>> rows = new ArrayList<>();
  private final List<Integer> pivots = new ArrayList<>();
  private long work;

  /** Adds a row, with the largest entry that is new to the span as its pivot. */
  Optional<List<Scalar>> add(List<Scalar> row) {
    return add(row, row.size());
  }

  /**
   * Adds a row and returns its new part, if it has one. The pivot lies among the first {@code
   * preferred} columns if it can.
   */
  Optional<List<Scalar>> add(List<Scalar> row, int preferred) {
    List<Scalar> rest = new ArrayList<>(row);
    for (int index = 0; index < rows.size(); index++) {
      eliminate(rest, rows.get(index), pivots.get(index));
    }
    return IntStream.range(0, rest.size())
        .filter(column -> !rest.get(column).isZero())
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(column -> column < preferred)
                .thenComparingDouble(column -> size(rest.get(column))))
        .map(
            pivot -> {
              Scalar inverse = Scalar.ONE.divide(rest.get(pivot));
              rest.replaceAll(inverse::multiply);
              rows.forEach(earlier -> eliminate(earlier, rest, pivot));
              rows.add(rest);
              pivots.add(pivot);
              return List.copyOf(rest);
            });
  }

  private void eliminate(List<Scalar> target, List<Scalar> row, int pivot) {
    Scalar factor = target.get(pivot);
    for (int column = 0; column < row.size() && !factor.isZero(); column++) {
      work++;
      if (!row.get(column).isZero()) {
        target.set(column, target.get(column).subtract(factor.multiply(row.get(column))));
        long words = 2 + bits(target.get(column)) / Long.SIZE;
        work += words * words;
      }
    }
  }

  int rank() {
    return rows.size();
  }

  List<Scalar> row(int index) {
    return rows.get(index);
  }

  int pivot(int index) {
    return pivots.get(index);
  }

  /** Returns about how many products of machine words the eliminations have taken. */
  long work() {
    return work;
  }

  static List<List<Scalar>> rowsOf(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(
            row ->
                IntStream.range(0, matrix.columns())
                    .mapToObj(column -> matrix.get(row, column))
                    .toList())
        .toList();
  }

  static List<Scalar> times(List<Scalar> row, Matrix matrix) {
    List<Scalar> product = new ArrayList<>(Collections.nCopies(matrix.columns(), Scalar.ZERO));
    for (int inner = 0; inner < row.size(); inner++) {
      for (int column = 0; column < matrix.columns() && !row.get(inner).isZero(); column++) {
        Scalar entry = matrix.get(inner, column);
        if (!entry.isZero()) {
          product.set(column, product.get(column).add(row.get(inner).multiply(entry)));
        }
      }
    }
    return product;
  }

  static long bits(Scalar value) {
    return Stream.of(value.real(), value.imaginary())
        .mapToLong(part -> part.numerator().bitLength() + part.denominator().bitLength())
        .sum();
  }

  private static double size(Scalar value) {
    return Math.hypot(value.real().doubleValue(), value.imaginary().doubleValue());
  }
}
