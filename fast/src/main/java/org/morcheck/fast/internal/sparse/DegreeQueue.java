package org.morcheck.fast.internal.sparse;

import java.util.Arrays;

/** Nodes in buckets by degree, with constant-time insertion and removal. */
final class DegreeQueue {
  private static final int NONE = -1;

  private final int[] heads;
  private final int[] next;
  private final int[] previous;
  private int lowest;

  DegreeQueue(int nodes) {
    heads = new int[nodes + 1];
    next = new int[nodes];
    previous = new int[nodes];
    Arrays.fill(heads, NONE);
  }

  void add(int node, int degree) {
    next[node] = heads[degree];
    previous[node] = NONE;
    if (heads[degree] != NONE) {
      previous[heads[degree]] = node;
    }
    heads[degree] = node;
    lowest = Math.min(lowest, degree);
  }

  void remove(int node, int degree) {
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
    if (previous[node] == NONE) {
      heads[degree] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
  }

  /** Removes and returns a node of least degree. The queue must not be empty. */
  int poll() {
    while (heads[lowest] == NONE) {
      lowest++;
    }
    int node = heads[lowest];
    remove(node, lowest);
    return node;
  }
}
