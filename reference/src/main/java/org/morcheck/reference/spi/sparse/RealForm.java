package org.morcheck.reference.spi.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.reference.spi.matrix.Column;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FlatVector;
import org.morcheck.reference.spi.number.Real;

/**
 * A sparse matrix, or its adjoint, by rows in flat arrays of real numbers. In a complex matrix each
 * entry a + ib becomes the block [a −b; b a]. Rows and columns are renumbered alike, so that
 * neighbours can lie near each other in memory.
 */
final class RealForm {
  final int parts;
  final int[] starts;
  final int[] places;
  final FlatVector values;
  private final boolean adjoint;
  private final int[] order;

  private interface Visitor {
    void visit(int row, int column, Real value);
  }

  RealForm(List<SparseVector> columns, int[] order, boolean adjoint) {
    this.order = order;
    this.adjoint = adjoint;
    parts = columns.stream().allMatch(column -> isReal(column.values)) ? 1 : 2;
    starts = new int[parts * columns.size() + 1];
    forEach(columns, (row, column, value) -> starts[row + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    places = new int[starts[size()]];
    Real[] entries = new Real[places.length];
    forEach(
        columns,
        (row, column, value) -> {
          places[next[row]] = column;
          entries[next[row]++] = value;
        });
    values = FlatVector.of(entries);
  }

  private static boolean isReal(Complex[] entries) {
    return Arrays.stream(entries).allMatch(Complex::isReal);
  }

  private void forEach(List<SparseVector> columns, Visitor visitor) {
    int[] rank = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      rank[order[j]] = j;
    }
    for (int j = 0; j < order.length; j++) {
      SparseVector column = columns.get(order[j]);
      for (int k = 0; k < column.places.length; k++) {
        for (int corner = 0; corner < parts * parts; corner++) {
          int down = corner % 2;
          int across = corner / 2;
          Real value = down == across ? column.values[k].real() : column.values[k].imaginary();
          int row = parts * rank[column.places[k]] + down;
          int place = parts * j + across;
          if (!value.isZero()) {
            visitor.visit(
                adjoint ? place : row,
                adjoint ? row : place,
                across > down ? value.negate() : value);
          }
        }
      }
    }
  }

  int size() {
    return starts.length - 1;
  }

  /** Adds a row times a vector to a sum. */
  void addRow(int row, FlatVector x, FlatVector.Accumulator sum) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum.addProduct(values, k, x, places[k]);
    }
  }

  /** Multiplies by the matrix, or its plain transpose. What cancels down to noise is zero. */
  Column times(Column vector, int bits) {
    Function<FlatVector, Optional<FlatVector>> product =
        x -> {
          FlatVector y = FlatVector.zeros(size(), bits);
          FlatVector.Accumulator sum = new FlatVector.Accumulator(bits);
          for (int row = 0; row < size(); row++) {
            addRow(row, x, sum);
            int largest = sum.largest();
            sum.moveTo(y, row);
            if (Sum.isNoise(y.exponent(row), largest, bits)) {
              y.clear(row);
            }
          }
          return Optional.of(y);
        };
    return apply(product, vector).orElseThrow();
  }

  /**
   * Applies a linear function of this real form to a complex vector. An adjoint acts between two
   * conjugations, as the plain transpose.
   */
  Optional<Column> apply(Function<FlatVector, Optional<FlatVector>> function, Column vector) {
    List<FlatVector> given = vector.parts();
    List<FlatVector> image = new ArrayList<>();
    while (image.size() < given.size()) {
      int first = image.size();
      FlatVector x = FlatVector.zerosFor(size(), given);
      for (int part = first; part < Math.min(first + parts, given.size()); part++) {
        for (int i = 0; i < order.length; i++) {
          x.set(parts * i + part - first, sign(part), given.get(part), order[i]);
        }
      }
      Optional<FlatVector> y = function.apply(x);
      if (y.isEmpty()) {
        return Optional.empty();
      }
      for (int part = first; part < first + parts; part++) {
        image.add(FlatVector.zerosFor(order.length, List.of(y.get())));
        for (int i = 0; i < order.length; i++) {
          image.get(part).set(order[i], sign(part), y.get(), parts * i + part - first);
        }
      }
    }
    return Optional.of(new Column(image));
  }

  private int sign(int part) {
    return adjoint && part == 1 ? -1 : 1;
  }
}
