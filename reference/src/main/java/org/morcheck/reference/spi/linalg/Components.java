package org.morcheck.reference.spi.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Splits a square matrix by its pattern of zeros. */
final class Components {
  private Components() {}

  /**
   * Returns the sets of places that a permutation makes into the blocks of a block diagonal form.
   */
  static List<int[]> connected(BigMatrix a) {
    return collect(
        IntStream.range(0, a.rows()).boxed().toList(),
        (i, j) -> !a.get(i, j).isZero() || !a.get(j, i).isZero());
  }

  /** Returns the blocks of a block upper triangular form, in order, by Kosaraju's two searches. */
  static List<int[]> strong(BigMatrix a) {
    List<Integer> finished = new ArrayList<>();
    int[] next = new int[a.rows()];
    Arrays.fill(next, -1);
    for (int root = a.rows() - 1; root >= 0; root--) {
      search(root, (i, j) -> !a.get(i, j).isZero(), next, finished);
    }
    Collections.reverse(finished);
    return collect(finished, (i, j) -> !a.get(j, i).isZero());
  }

  private interface Edges {
    boolean lead(int from, int to);
  }

  private static List<int[]> collect(List<Integer> roots, Edges edges) {
    List<int[]> components = new ArrayList<>();
    int[] next = new int[roots.size()];
    Arrays.fill(next, -1);
    for (int root : roots) {
      List<Integer> reached = new ArrayList<>();
      search(root, edges, next, reached);
      if (!reached.isEmpty()) {
        components.add(reached.stream().mapToInt(Integer::intValue).sorted().toArray());
      }
    }
    return components;
  }

  /** Depth first; {@code next} holds each place's next neighbour to try, or −1 if it is unseen. */
  private static void search(int root, Edges edges, int[] next, List<Integer> finished) {
    Deque<Integer> path = new ArrayDeque<>();
    if (next[root] < 0) {
      next[root] = 0;
      path.push(root);
    }
    while (!path.isEmpty()) {
      int from = path.element();
      int to = next[from];
      while (to < next.length && (next[to] >= 0 || !edges.lead(from, to))) {
        to++;
      }
      next[from] = to;
      if (to == next.length) {
        finished.add(path.pop());
      } else {
        next[to] = 0;
        path.push(to);
      }
    }
  }
}
