package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The order of rows and columns that makes a matrix block upper triangular, with the smallest
 * blocks: the strong components of its graph (Tarjan, 1972). It costs O(n²).
 */
public final class BlockTriangularOrder {
  private final RealMatrix a;
  private final int n;
  private final int[] visit;
  private final int[] lowest;
  private final int[] nextRow;
  private final int[] pending;
  private final int[] order;
  private final List<Integer> ends = new ArrayList<>();
  private int visited;
  private int pendingCount;
  private int placed;

  private BlockTriangularOrder(RealMatrix a) {
    this.a = a;
    n = a.rows();
    visit = new int[n];
    lowest = new int[n];
    nextRow = new int[n];
    pending = new int[n];
    order = new int[n];
  }

  /** Analyses a square matrix. */
  public static BlockTriangularOrder of(RealMatrix a) {
    BlockTriangularOrder search = new BlockTriangularOrder(a);
    int[] path = new int[search.n];
    for (int root = 0; root < search.n; root++) {
      if (search.visit[root] == 0) {
        search.explore(root, path);
      }
    }
    return search;
  }

  /** Returns the indices in their new order. Those of one block keep their old order. */
  public int[] order() {
    return order.clone();
  }

  /** Returns where each diagonal block stops. These are also blocks of the {@link Schur} form. */
  public List<Integer> ends() {
    return List.copyOf(ends);
  }

  private void explore(int root, int[] path) {
    int depth = 0;
    path[0] = enter(root);
    while (depth >= 0) {
      int column = path[depth];
      int row = nextUnvisited(column);
      if (row < n) {
        path[++depth] = enter(row);
        continue;
      }
      if (lowest[column] == visit[column]) {
        placeBlock(column);
      }
      if (--depth >= 0) {
        lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[column]);
      }
    }
  }

  private int enter(int index) {
    visit[index] = ++visited;
    lowest[index] = visited;
    pending[pendingCount++] = index;
    return index;
  }

  private int nextUnvisited(int column) {
    for (int row = nextRow[column]; row < n; row++) {
      if (a.get(row, column) != 0) {
        if (visit[row] == 0) {
          nextRow[column] = row + 1;
          return row;
        }
        lowest[column] = Math.min(lowest[column], visit[row]);
      }
    }
    return n;
  }

  private void placeBlock(int root) {
    int first = placed;
    int index;
    do {
      index = pending[--pendingCount];
      visit[index] = Integer.MAX_VALUE;
      order[placed++] = index;
    } while (index != root);
    Arrays.sort(order, first, placed);
    ends.add(placed);
  }
}
