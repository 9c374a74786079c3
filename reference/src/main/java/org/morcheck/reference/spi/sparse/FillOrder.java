package org.morcheck.reference.spi.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The minimum degree ordering (Tinney and Walker, 1967), on the elimination graph itself: remove a
 * node with the fewest neighbours, and join those neighbours to each other.
 */
public final class FillOrder {
  private FillOrder() {}

  /** Orders the nodes of the graph in which either matrix, or its transpose, has an edge. */
  public static int[] of(BigSparse first, BigSparse second) {
    int[][] neighbours = graph(first, second);
    TreeSet<Long> byDegree = new TreeSet<>();
    for (int node = 0; node < neighbours.length; node++) {
      byDegree.add(key(node, neighbours));
    }
    IntStream.Builder order = IntStream.builder();
    while (!byDegree.isEmpty()) {
      int node = byDegree.pollFirst().intValue();
      order.add(node);
      if (neighbours[node].length == byDegree.size()) {
        Arrays.stream(neighbours[node]).forEach(order);
        break;
      }
      for (int other : neighbours[node]) {
        byDegree.remove(key(other, neighbours));
        neighbours[other] = unionWithout(neighbours[other], neighbours[node], node, other);
        byDegree.add(key(other, neighbours));
      }
    }
    return bySubtrees(order.build().toArray(), neighbours);
  }

  /**
   * Renumbers so that each subtree of the elimination tree is a range. The fill is the same, and a
   * solve finds its entries in the cache.
   */
  private static int[] bySubtrees(int[] order, int[][] neighbours) {
    int size = order.length;
    int[] steps = new int[size];
    for (int step = 0; step < size; step++) {
      steps[order[step]] = step;
    }
    int[] parents = new int[size];
    int[] descendants = new int[size + 1];
    for (int step = 0; step < size; step++) {
      parents[step] = size;
      for (int other : neighbours[order[step]]) {
        if (steps[other] > step) {
          parents[step] = Math.min(parents[step], steps[other]);
        }
      }
      descendants[parents[step]] += descendants[step] + 1;
    }
    int[] ends = new int[size + 1];
    ends[size] = size;
    int[] renumbered = new int[size];
    for (int step = size - 1; step >= 0; step--) {
      ends[step] = ends[parents[step]] - 1;
      ends[parents[step]] -= descendants[step] + 1;
      renumbered[ends[step]] = order[step];
    }
    return renumbered;
  }

  private static long key(int node, int[][] neighbours) {
    return (long) neighbours[node].length << Integer.SIZE | node;
  }

  private static int[][] graph(BigSparse first, BigSparse second) {
    IntStream.Builder[] edges = new IntStream.Builder[first.size()];
    Arrays.setAll(edges, node -> IntStream.builder());
    for (BigSparse matrix : List.of(first, second)) {
      for (int column = 0; column < edges.length; column++) {
        for (int row : matrix.columns.get(column).places) {
          edges[row].add(column);
          edges[column].add(row);
        }
      }
    }
    return IntStream.range(0, edges.length)
        .mapToObj(
            node ->
                edges[node].build().filter(other -> other != node).sorted().distinct().toArray())
        .toArray(int[][]::new);
  }

  /** Merges two ascending lists, and leaves out two nodes. */
  private static int[] unionWithout(int[] first, int[] second, int gone, int self) {
    int[] union = new int[first.length + second.length];
    int count = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; ) {
      int next =
          j == second.length || (i < first.length && first[i] <= second[j])
              ? first[i++]
              : second[j++];
      if (next != gone && next != self && (count == 0 || union[count - 1] != next)) {
        union[count++] = next;
      }
    }
    return Arrays.copyOf(union, count);
  }
}
