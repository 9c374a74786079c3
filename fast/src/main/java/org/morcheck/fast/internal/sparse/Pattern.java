package org.morcheck.fast.internal.sparse;

import java.util.Arrays;

/** Where a square sparse matrix has entries, in compressed columns. */
final class Pattern {
  final int size;
  final int[] starts;
  final int[] rows;

  Pattern(int[] starts, int[] rows) {
    this.size = starts.length - 1;
    this.starts = starts;
    this.rows = rows;
  }

  int entries() {
    return starts[size];
  }

  /** Merges two patterns whose rows ascend within each column. */
  Pattern union(Pattern other) {
    int[] mergedStarts = new int[size + 1];
    int[] merged = new int[Math.addExact(entries(), other.entries())];
    int count = 0;
    for (int column = 0; column < size; column++) {
      int mine = starts[column];
      int theirs = other.starts[column];
      while (mine < starts[column + 1] || theirs < other.starts[column + 1]) {
        int myRow = mine < starts[column + 1] ? rows[mine] : size;
        int theirRow = theirs < other.starts[column + 1] ? other.rows[theirs] : size;
        merged[count++] = Math.min(myRow, theirRow);
        mine += myRow <= theirRow ? 1 : 0;
        theirs += theirRow <= myRow ? 1 : 0;
      }
      mergedStarts[column + 1] = count;
    }
    return new Pattern(mergedStarts, Arrays.copyOf(merged, count));
  }

  /** Returns each node's neighbours in the graph of K + Kᵀ, without loops or repeats. */
  int[][] neighbours() {
    int[] counts = new int[size];
    for (int column = 0; column < size; column++) {
      counts[column] += starts[column + 1] - starts[column];
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        counts[rows[entry]]++;
      }
    }
    int[][] lists = new int[size][];
    Arrays.setAll(lists, node -> new int[counts[node]]);
    for (int column = 0; column < size; column++) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        int row = rows[entry];
        lists[column][--counts[column]] = row;
        lists[row][--counts[row]] = column;
      }
    }
    int[] seenFrom = new int[size];
    Arrays.fill(seenFrom, -1);
    Arrays.setAll(lists, node -> distinct(node, lists[node], seenFrom));
    return lists;
  }

  private static int[] distinct(int node, int[] list, int[] seenFrom) {
    seenFrom[node] = node;
    int kept = 0;
    for (int other : list) {
      if (seenFrom[other] != node) {
        seenFrom[other] = node;
        list[kept++] = other;
      }
    }
    return Arrays.copyOf(list, kept);
  }
}
