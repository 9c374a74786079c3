package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;

/**
 * The small system (T, b, c) as one sparse bordered matrix, with b in the columns and c in the rows
 * of negative index. Building or copying it costs time linear in the order.
 */
final class Band {
  private record Place(int row, int column) {
    @Override
    public int hashCode() {
      return row * 0x9E3779B1 + column;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place that && row == that.row && column == that.column;
    }
  }

  final int order;
  final int inputs;
  final int outputs;
  private final Map<Place, Complex> entries = new LinkedHashMap<>();

  private Band(int order, int inputs, int outputs) {
    this.order = order;
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /** Collects what the recurrences recorded. */
  static Band of(List<Cluster> clusters, int inputs, int outputs) {
    List<Cluster> homes = new ArrayList<>();
    clusters.forEach(cluster -> homes.addAll(Collections.nCopies(cluster.size(), cluster)));
    Band band = new Band(homes.size(), inputs, outputs);
    for (Cluster cluster : clusters) {
      cluster.columns().forEach((source, column) -> band.add(cluster.first(), source, column));
      cluster
          .rows()
          .forEach(
              (source, row) -> {
                if (source < 0) {
                  band.add(source, cluster.first(), row.transpose());
                } else {
                  Cluster home = homes.get(source);
                  ComplexMatrix weights = home.delta().inverse().column(source - home.first());
                  band.add(home.first(), cluster.first(), weights.times(row.transpose()));
                }
              });
    }
    return band;
  }

  private void add(int row, int column, ComplexMatrix part) {
    for (int j = 0; j < part.columns(); j++) {
      for (int i = 0; i < part.rows(); i++) {
        add(row + i, column + j, part.get(i, j));
      }
    }
  }

  private void add(int row, int column, Complex value) {
    if (value.abs() != 0) {
      entries.merge(new Place(row, column), value, Complex::plus);
    }
  }

  ComplexMatrix block(int row, int column, int height, int width) {
    ComplexMatrix block = ComplexMatrix.zeros(height, width);
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        block.set(i, j, entries.getOrDefault(new Place(row + i, column + j), Complex.ZERO));
      }
    }
    return block;
  }

  ComplexMatrix t() {
    return block(0, 0, order, order);
  }

  /** Returns b or cᵀ. */
  ComplexMatrix start(Side side) {
    return side == Side.RIGHT
        ? block(0, -inputs, order, inputs)
        : block(-outputs, 0, outputs, order).transpose();
  }

  /** Returns T or Tᵀ times a block. */
  ComplexMatrix times(Side side, ComplexMatrix block) {
    ComplexMatrix product = ComplexMatrix.zeros(order, block.columns());
    entries.forEach(
        (place, value) -> {
          int to = side.pick(place.row, place.column);
          int from = side.pick(place.column, place.row);
          for (int j = 0; Math.min(to, from) >= 0 && j < block.columns(); j++) {
            product.set(to, j, product.get(to, j).plus(value.times(block.get(from, j))));
          }
        });
    return product;
  }

  /** Returns, for each count of leading states, how many leading states those are coupled to. */
  int[] reach() {
    int[] reach = IntStream.rangeClosed(0, order).toArray();
    for (Place place : entries.keySet()) {
      int nearer = Math.max(0, Math.min(place.row, place.column) + 1);
      reach[nearer] = Math.max(reach[nearer], Math.max(place.row, place.column) + 1);
    }
    for (int count = 1; count <= order; count++) {
      reach[count] = Math.max(reach[count], reach[count - 1]);
    }
    return reach;
  }

  /** Returns the system in the basis whose vector i is scales[i] times as long. */
  Band scaled(double[] scales) {
    Band scaled = new Band(order, inputs, outputs);
    entries.forEach(
        (place, value) -> {
          double row = place.row < 0 ? 1 : scales[place.row];
          double column = place.column < 0 ? 1 : scales[place.column];
          scaled.add(place.row, place.column, value.times(column / row));
        });
    return scaled;
  }

  /** Returns T with other start blocks, moved down past some new leading states. */
  Band withStarts(int shift, ComplexMatrix b, ComplexMatrix transposedC) {
    Band moved = new Band(order + shift, inputs, outputs);
    entries.forEach(
        (place, value) -> {
          if (Math.min(place.row, place.column) >= 0) {
            moved.add(place.row + shift, place.column + shift, value);
          }
        });
    moved.add(0, -inputs, b);
    moved.add(-outputs, 0, transposedC.transpose());
    return moved;
  }

  /** Returns the product with a filter, whose states come first. */
  Band filtered(Filter filter) {
    ComplexMatrix c = start(Side.LEFT).transpose();
    Band product =
        withStarts(
            filter.states(),
            filter.rho().above(start(Side.RIGHT)),
            filter.eta().beside(filter.phi().times(c)).transpose());
    product.add(0, 0, filter.pi().beside(filter.kappa().times(c)));
    return product;
  }
}
