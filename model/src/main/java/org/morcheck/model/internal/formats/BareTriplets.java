package org.morcheck.model.internal.formats;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.formats.SetStyle.Layout;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Triplets;

/**
 * A sparse matrix as lines of row, column and value with no banner, as finite-element programs and
 * MATLAB's find write it; or as Abaqus's lines of node, freedom, node, freedom and value. The text
 * is also a dense table, so this reading needs a reason: the file's name, the rest of its set, or a
 * size that only it fits.
 */
final class BareTriplets {
  private final double[] table;
  private final int lines;
  private final int width;

  private BareTriplets(Matrix table) {
    this.table = table.realParts();
    this.lines = table.rows();
    this.width = table.columns();
  }

  /** Returns nothing unless every column but the last can hold indices. */
  static Optional<BareTriplets> of(Matrix table) {
    return table.isReal() && (table.columns() == 3 || table.columns() == 5)
        ? Optional.of(new BareTriplets(table)).filter(BareTriplets::hasIndices)
        : Optional.empty();
  }

  /** Returns whether there is a reason against the dense table. In doubt, a notice says so. */
  boolean areMeant(Fit fit, SetStyle style, boolean speltAsIndices, Consumer<String> notices) {
    if (fit.equals(Fit.LIST) || !fit.accepts(lines, width)) {
      return !fit.equals(Fit.LIST);
    }
    if (width == 5 || fit.equals(Fit.ANY)) {
      return false;
    }
    boolean amongLists = style.is(Layout.TRIPLETS);
    boolean orderly = isOrderly(amongLists || speltAsIndices ? 0 : 1);
    if ((amongLists && (orderly || speltAsIndices))
        || (orderly && fit.kind() != Fit.Kind.GENERAL && fillsASquare(fit))) {
      return true;
    }
    if (amongLists || (orderly && liesWithin(fit))) {
      notices.accept(
          "read it as a dense table. If its lines are row, column and value, name it .mtx.");
    }
    return false;
  }

  /** Returns the matrix, if it has a size that fits. */
  Optional<Matrix> read(Fit fit, SetStyle style, Consumer<String> notices) {
    Optional<Matrix> matrix = width == 3 ? byIndices(fit, notices) : byNodes(fit, notices);
    if (matrix.isPresent() && width == 3) {
      style.learn(Layout.TRIPLETS);
    }
    return matrix;
  }

  private int at(int line, int column) {
    return (int) table[line + column * lines];
  }

  private boolean hasIndices() {
    return Arrays.stream(table, 0, (width - 1) * lines)
        .allMatch(index -> index >= 0 && index <= Limits.DIMENSION && index == Math.rint(index));
  }

  private IntStream column(int column, int firstLine) {
    return IntStream.range(firstLine, lines).map(line -> at(line, column));
  }

  /** Programs list entries by rows or by columns, each place once. */
  private boolean isOrderly(int base) {
    return lines > 1
        && column(0, 0).min().orElse(0) >= base
        && column(1, 0).min().orElse(0) >= base
        && IntStream.of(0, 1)
            .anyMatch(
                major ->
                    IntStream.range(1, lines)
                        .allMatch(line -> place(line - 1, major) < place(line, major)));
  }

  private long place(int line, int major) {
    return (long) at(line, major) << Integer.SIZE | at(line, 1 - major);
  }

  private boolean liesWithin(Fit fit) {
    return column(0, 0).allMatch(row -> row <= Math.max(fit.rows(), lines))
        && column(1, 0).allMatch(column -> column <= width);
  }

  /** Three entries of a square matrix look like a 3×3 table, but name each row and column. */
  private boolean fillsASquare(Fit fit) {
    int base = Math.min(1, at(0, 0));
    int size = at(lines - 1, 0) + 1 - base;
    int[] all = IntStream.range(base, base + size).limit(lines + 1L).toArray();
    return fit.matches(size, size)
        && IntStream.of(0, 1)
            .allMatch(axis -> Arrays.equals(column(axis, 0).sorted().distinct().toArray(), all));
  }

  /** The first line may be the size and the number of entries, as in Matrix Market. */
  private Optional<Matrix> byIndices(Fit fit, Consumer<String> notices) {
    boolean sized =
        lines > 1
            && table[2 * lines] == lines - 1
            && IntStream.of(0, 1)
                .allMatch(axis -> column(axis, 1).allMatch(index -> index <= at(0, axis)));
    int first = sized ? 1 : 0;
    int base = Math.min(1, IntStream.concat(column(0, first), column(1, first)).min().orElse(1));
    int[] rows = column(0, first).map(index -> index - base).toArray();
    int[] columns = column(1, first).map(index -> index - base).toArray();
    int height = Math.max(sized ? at(0, 0) : fit.rows(), extent(rows));
    int breadth = Math.max(sized ? at(0, 1) : fit.columns(), extent(columns));
    int side = Math.max(height, breadth);
    Shape shape =
        sized || fit.kind() == Fit.Kind.GENERAL ? Shape.of(height, breadth) : Shape.of(side, side);
    return build(shape, rows, columns, fit, "row, column and value, counted from " + base, notices);
  }

  /** The freedoms are numbered in the order of their nodes. */
  private Optional<Matrix> byNodes(Fit fit, Consumer<String> notices) {
    IntFunction<LongStream> freedoms =
        node ->
            IntStream.range(0, lines)
                .mapToLong(line -> (long) at(line, node) << Integer.SIZE | at(line, node + 1));
    long[] all =
        LongStream.concat(freedoms.apply(0), freedoms.apply(2)).sorted().distinct().toArray();
    IntFunction<int[]> numbers =
        node ->
            freedoms.apply(node).mapToInt(freedom -> Arrays.binarySearch(all, freedom)).toArray();
    return fit.kind() == Fit.Kind.GENERAL && !fit.equals(Fit.ANY)
        ? Optional.empty()
        : build(
            Shape.of(all.length, all.length),
            numbers.apply(0),
            numbers.apply(2),
            fit,
            "node, freedom, node, freedom and value, in the order of the nodes",
            notices);
  }

  private static int extent(int[] indices) {
    return Arrays.stream(indices).max().orElse(-1) + 1;
  }

  private Optional<Matrix> build(
      Shape shape, int[] rows, int[] columns, Fit fit, String layout, Consumer<String> notices) {
    if (!fit.accepts(shape.rows(), shape.columns())) {
      return Optional.empty();
    }
    boolean oneTriangle =
        IntStream.range(0, rows.length)
                .map(entry -> Integer.signum(rows[entry] - columns[entry]))
                .filter(side -> side != 0)
                .distinct()
                .count()
            == 1;
    boolean mirrored = oneTriangle && (fit.kind() == Fit.Kind.SYMMETRIC || width == 5);
    Triplets triplets = new Triplets(shape);
    for (int entry = 0; entry < rows.length; entry++) {
      double value = table[table.length - rows.length + entry];
      triplets.add(rows[entry], columns[entry], value, 0);
      if (mirrored && rows[entry] != columns[entry]) {
        triplets.add(columns[entry], rows[entry], value, 0);
      }
    }
    Matrix matrix = triplets.toMatrix();
    String triangle =
        mirrored
            ? " Its one triangle was mirrored."
            : oneTriangle && fit.kind() == Fit.Kind.SQUARE
                ? " It is triangular; if it is half of a symmetric matrix, give it a Matrix Market banner that says so."
                : "";
    notices.accept(
        "read its lines as "
            + layout
            + ", which gives a "
            + matrix.shape()
            + " matrix."
            + triangle);
    return Optional.of(matrix);
  }
}
