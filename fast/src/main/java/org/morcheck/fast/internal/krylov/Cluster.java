package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.ComplexMatrix;

/**
 * What the Lanczos recurrences recorded about one group of vectors that closed together; outside
 * look-ahead that is a single pair.
 *
 * <p>Each new vector comes from a <em>source</em>: the image of the vector with that index or, for
 * a negative index, a start column counted from the last. So T, b and c form one bordered matrix,
 * in which source j is column j on the right and row j on the left.
 *
 * @param first the number of vectors before these
 * @param delta WᵀV
 * @param pivot the least singular value of that
 * @param columns for each right source, its column of T in this cluster's rows
 * @param rows for each earlier left source, its row of WᵀNV in this cluster's columns, transposed
 * @param right what waits on the right afterwards
 * @param left what waits on the left afterwards
 */
record Cluster(
    int first,
    ComplexMatrix delta,
    double pivot,
    Map<Integer, ComplexMatrix> columns,
    Map<Integer, ComplexMatrix> rows,
    Waiting right,
    Waiting left) {

  /** The sources that have yet to give a vector, and the number that were dropped so far. */
  record Waiting(List<Integer> sources, int deflations) {
    static Waiting atStart(int ports) {
      return new Waiting(IntStream.range(-ports, 0).boxed().toList(), 0);
    }
  }

  int size() {
    return delta.rows();
  }

  int end() {
    return first + size();
  }

  Waiting waiting(Side side) {
    return side.pick(right, left);
  }
}
