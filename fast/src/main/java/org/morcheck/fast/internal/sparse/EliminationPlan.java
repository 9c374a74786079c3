package org.morcheck.fast.internal.sparse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The symbolic analysis of a pattern: the fronts of K + Kᵀ in the order of their elimination. It
 * depends on no values, so it serves every shift of a pencil.
 */
final class EliminationPlan {
  final Pattern pattern;

  /** For each front, the variables that it is meant to eliminate. */
  final int[][] pivots;

  /** For each front, the later variables that those are coupled to. */
  final int[][] borders;

  /** How many of the fronts whose updates are still waiting each front takes in. */
  final int[] childCounts;

  /** The matrix entries, grouped by the front that assembles them. */
  final int[] entryStarts;

  final int[] entries;
  final int[] entryColumns;

  EliminationPlan(Pattern pattern) {
    this.pattern = pattern;
    int[][] neighbours = pattern.neighbours();
    FrontTree tree = MinimumDegree.order(neighbours);
    tree.amalgamate();
    int[] order = tree.postorder();
    pivots = new int[order.length][];
    int[] frontOf = new int[pattern.size];
    for (int front = 0; front < order.length; front++) {
      pivots[front] = tree.variables(order[front]);
      for (int variable : pivots[front]) {
        frontOf[variable] = front;
      }
    }
    childCounts = new int[order.length];
    for (int front : order) {
      if (!tree.isRoot(front)) {
        childCounts[frontOf[tree.parent(front)]]++;
      }
    }
    borders = new int[order.length][];
    findBorders(neighbours, frontOf);
    entryStarts = new int[order.length + 1];
    entries = new int[pattern.entries()];
    entryColumns = new int[pattern.entries()];
    groupEntries(frontOf);
  }

  private void findBorders(int[][] neighbours, int[] frontOf) {
    Deque<int[]> waiting = new ArrayDeque<>();
    int[] seenBy = new int[pattern.size];
    Arrays.fill(seenBy, -1);
    int[] border = new int[pattern.size];
    for (int front = 0; front < pivots.length; front++) {
      int length = 0;
      for (int source = 0; source < childCounts[front] + pivots[front].length; source++) {
        int own = source - childCounts[front];
        for (int variable : own < 0 ? waiting.pop() : neighbours[pivots[front][own]]) {
          if (frontOf[variable] > front && seenBy[variable] != front) {
            seenBy[variable] = front;
            border[length++] = variable;
          }
        }
      }
      borders[front] = Arrays.copyOf(border, length);
      waiting.push(borders[front]);
    }
  }

  private void groupEntries(int[] frontOf) {
    for (int column = 0; column < pattern.size; column++) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
        entryStarts[Math.min(frontOf[column], frontOf[pattern.rows[entry]]) + 1]++;
      }
    }
    for (int front = 0; front < pivots.length; front++) {
      entryStarts[front + 1] += entryStarts[front];
    }
    int[] next = entryStarts.clone();
    for (int column = 0; column < pattern.size; column++) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
        int place = next[Math.min(frontOf[column], frontOf[pattern.rows[entry]])]++;
        entries[place] = entry;
        entryColumns[place] = column;
      }
    }
  }
}
