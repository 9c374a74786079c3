package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.model.krylov.PadeViaLanczos;

/**
 * Bulge chasing: the frame in which {@link Lanczos} restores the band form of a small system.
 *
 * <p>Each cluster that closes is made the leading states by a similarity M on the few states that
 * its vectors touch, and then leaves the window. For a column (u, v) and a row (x, y), M is [u, −y;
 * v, x] up to column scaling; where ux + vy is small, look-ahead makes it a block step. With as
 * many inputs as outputs the window stays narrow, so a sweep costs time linear in the order.
 */
final class BulgeChase implements Frame {
  /** A change of basis on the states from {@code first} on, for each side. */
  private record Step(int first, ComplexMatrix right, ComplexMatrix left) {}

  private final Band band;
  private final int[] reach;
  private final List<Step> steps = new ArrayList<>();
  private final List<Cluster> clusters;

  /** The operator on the states that have been loaded and not yet closed. */
  private ComplexMatrix window = ComplexMatrix.zeros(0, 0);

  private ComplexMatrix lastInverse = ComplexMatrix.zeros(0, 0);
  private int closed;
  private int lastSize;

  /** Chases up to an order. It stops sooner if a side deflates more often than allowed. */
  BulgeChase(
      Band band,
      Set<PadeViaLanczos.Variant> variants,
      int limit,
      ToIntFunction<Side> allowedDeflations) {
    this.band = band;
    reach = band.reach();
    load(reach[0]);
    Lanczos process =
        new Lanczos(
            this,
            variants,
            List.of(),
            side -> Cluster.Waiting.atStart(side.pick(band.inputs, band.outputs)),
            (side, source) ->
                side == Side.RIGHT
                    ? band.block(0, source, reach[0], 1)
                    : band.block(source, 0, 1, reach[0]).transpose());
    process.closeUpTo(limit, allowedDeflations);
    clusters = process.clusters();
  }

  List<Cluster> clusters() {
    return clusters;
  }

  /** Applies the steps to bases given by columns, in O(n) each, and returns the new clusters. */
  List<Pair> transform(int length, List<ComplexMatrix> v, List<ComplexMatrix> w) {
    List<ComplexMatrix> right = new ArrayList<>(v);
    List<ComplexMatrix> left = new ArrayList<>(w);
    for (Step step : steps) {
      mix(length, right, step.first(), step.right());
      mix(length, left, step.first(), step.left());
    }
    return clusters.stream()
        .map(
            cluster ->
                new Pair(
                    cluster.first(),
                    ComplexMatrix.join(length, right.subList(cluster.first(), cluster.end())),
                    ComplexMatrix.join(length, left.subList(cluster.first(), cluster.end())),
                    cluster.delta()))
        .toList();
  }

  /** Multiplies adjacent columns by a small square matrix. */
  static void mix(int length, List<ComplexMatrix> columns, int first, ComplexMatrix by) {
    ComplexMatrix mixed =
        ComplexMatrix.join(length, columns.subList(first, first + by.rows())).times(by);
    for (int j = 0; j < by.columns(); j++) {
      columns.set(first + j, mixed.column(j));
    }
  }

  /** A state that was mixed has all its neighbours loaded, so new entries come from the band. */
  private void load(int end) {
    if (end - closed > window.rows()) {
      ComplexMatrix larger = band.block(closed, closed, end - closed, end - closed);
      larger.set(0, 0, window);
      window = larger;
    }
  }

  /** Returns the number of rows down to the last that is not zero. */
  static int support(ComplexMatrix block) {
    int rows = block.rows();
    while (rows > 0 && block.rowRange(rows - 1, rows).norm() == 0) {
      rows--;
    }
    return rows;
  }

  @Override
  public int length() {
    return window.rows();
  }

  @Override
  public int dimension() {
    return band.order;
  }

  @Override
  public ComplexMatrix image(Side side, ComplexMatrix vector) {
    load(reach[closed + support(vector)]);
    ComplexMatrix padded = vector.padded(length(), 1);
    return side == Side.RIGHT ? window.times(padded) : window.transposeTimes(padded);
  }

  @Override
  public ComplexMatrix project(Side side, ComplexMatrix vector, int fromState) {
    return vector;
  }

  @Override
  public void close(Pair cluster) {
    lastSize = cluster.delta().rows();
    int width = Math.max(support(cluster.v()), support(cluster.w()));
    ComplexMatrix v = cluster.v().rowRange(0, width);
    ComplexMatrix w = cluster.w().rowRange(0, width);
    ComplexMatrix complement = w.conjugate().orthonormal(width).columnRange(lastSize, width);
    ComplexMatrix rough = v.beside(complement).inverse();
    // Share the ill-conditioning evenly between M and its inverse, as a hyperbolic rotation does.
    double[] scales = new double[width - lastSize];
    Arrays.setAll(scales, j -> Math.sqrt(rough.rowRange(lastSize + j, lastSize + j + 1).norm()));
    ComplexMatrix m = v.beside(complement.transpose().rowsScaledBy(scales).transpose());
    lastInverse = m.inverse();
    steps.add(new Step(closed, m, w.beside(lastInverse.rowRange(lastSize, width).transpose())));
    window.set(0, 0, window.columnRange(0, width).times(m));
    window.set(0, 0, lastInverse.times(window.rowRange(0, width)));
    window = window.block(lastSize, lastSize, length() - lastSize, length() - lastSize);
    closed += lastSize;
  }

  @Override
  public ComplexMatrix carry(Side side, ComplexMatrix vector) {
    ComplexMatrix moved = vector.padded(length() + lastSize, 1);
    ComplexMatrix head = moved.rowRange(0, lastInverse.rows());
    ComplexMatrix m = steps.get(steps.size() - 1).right();
    moved.set(0, 0, side == Side.RIGHT ? lastInverse.times(head) : m.transposeTimes(head));
    return moved.rowRange(lastSize, moved.rows());
  }
}
