package org.morcheck.fast.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * A tall factor Z of a gramian ZZᵀ, which grows by columns. It is kept in panels, so that growing
 * copies nothing. Each time its columns have doubled they are compressed: Z becomes ZV, with V the
 * right singular vectors above rounding level. The rows are evened out first, so that what is
 * dropped is small in every state, whatever its unit.
 */
final class ThinFactor {
  /** Wide panels make quicker products; one of so many entries wastes little memory. */
  private static final int PANEL_ENTRIES = 1 << 23;

  /** A compression costs more than all else on so many columns, and rarely finds much to drop. */
  private static final int FIRST_COMPRESSION = 768;

  private static final double NEGLIGIBLE = 16 * Roundoff.EPSILON;

  /** So many rows at a time are copied out of the panels. */
  private static final int BAND = 4096;

  private final int rows;
  private final int width;
  private final List<RealMatrix> panels = new ArrayList<>();
  private int columns;
  private int limit;

  ThinFactor(int rows) {
    this.rows = rows;
    width = 32 * Math.max(1, Math.min(3, PANEL_ENTRIES / 32 / (rows + 1)));
    limit = Math.min(FIRST_COMPRESSION, 2 * rows);
  }

  int columns() {
    return columns;
  }

  void append(RealMatrix more) {
    for (int j = 0; j < more.columns(); j++, columns++) {
      if (columns == width * panels.size()) {
        panels.add(RealMatrix.zeros(rows, width));
      }
      panels.get(columns / width).column(columns % width).assign(more.column(j));
    }
    if (columns > limit) {
      compress();
      limit = Math.max(limit, 2 * columns);
    }
  }

  private void compress() {
    double[] weights = Arrays.stream(rowNorms()).map(Roundoff::normalizer).toArray();
    RealMatrix r = RealMatrix.zeros(0, columns);
    for (int from = 0; from < rows; from += BAND) {
      RealMatrix band = band(from);
      band.scaleRows(Arrays.copyOfRange(weights, from, from + band.rows()));
      r = Qr.of(r.above(band)).r();
    }
    Svd svd = Svd.of(r);
    int rank = (int) Arrays.stream(svd.values()).filter(s -> s > NEGLIGIBLE * svd.norm()).count();
    RealMatrix v = svd.v(rank);
    for (int from = 0; from < rows; from += BAND) {
      RealMatrix band = band(from).times(v);
      for (int j = 0; j < rank; j++) {
        panels.get(j / width).block(from, j % width, band.rows(), 1).assign(band.column(j));
      }
    }
    columns = rank;
    panels.subList((rank + width - 1) / width, panels.size()).clear();
  }

  private RealMatrix band(int from) {
    RealMatrix band = RealMatrix.zeros(Math.min(BAND, rows - from), columns);
    forEachPanel(
        (panel, first) ->
            band.columnRange(first, first + panel.columns())
                .assign(panel.rowRange(from, from + band.rows())));
    return band;
  }

  /** Visits each panel, with the number of its first column. */
  void forEachPanel(ObjIntConsumer<RealMatrix> action) {
    for (int first = 0; first < columns; first += width) {
      action.accept(
          panels.get(first / width).columnRange(0, Math.min(width, columns - first)), first);
    }
  }

  /** Returns the square roots of the gramian's diagonal. */
  double[] rowNorms() {
    double[] squares = new double[rows];
    forEachPanel(
        (panel, first) -> {
          double[] data = panel.data();
          for (int j = 0; j < panel.columns(); j++) {
            int top = panel.index(0, j);
            for (int i = 0; i < rows; i++) {
              squares[i] += data[top + i] * data[top + i];
            }
          }
        });
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** Returns ZX. */
  RealMatrix times(RealMatrix x) {
    RealMatrix product = RealMatrix.zeros(rows, x.columns());
    forEachPanel(
        (panel, first) -> product.addProduct(1, panel, x.rowRange(first, first + panel.columns())));
    return product;
  }

  /** Returns ZᵀX. */
  RealMatrix transposeTimes(RealMatrix x) {
    RealMatrix product = RealMatrix.zeros(columns, x.columns());
    Workers.forEach(
        panels.size(),
        k -> {
          int used = Math.min(width, columns - k * width);
          product
              .block(k * width, 0, used, x.columns())
              .addTransposeTimes(1, panels.get(k).columnRange(0, used), x);
        });
    return product;
  }
}
