package org.morcheck.fast.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The assembly tree while it is being built. A front is named by its first variable, and holds a
 * chain of variables that are eliminated together.
 */
final class FrontTree {
  static final int NONE = -1;

  /** Explicit zeros that are always worth the saving in overhead, and the share beyond that. */
  private static final int FREE_ZEROS = 24;

  private static final double ZERO_SHARE = 0.05;

  private final int[] parents;
  private final int[] nextInChain;
  private final int[] lastInChain;
  private final int[] pivotCounts;
  private final int[] borderSizes;
  private final int[] fronts;
  private int frontCount;

  FrontTree(int size) {
    parents = new int[size];
    nextInChain = new int[size];
    lastInChain = IntStream.range(0, size).toArray();
    pivotCounts = new int[size];
    borderSizes = new int[size];
    fronts = new int[size];
    Arrays.fill(parents, NONE);
    Arrays.fill(nextInChain, NONE);
    Arrays.fill(pivotCounts, 1);
  }

  /** Appends one chain of variables to another. */
  void join(int chain, int into) {
    nextInChain[lastInChain[into]] = chain;
    lastInChain[into] = lastInChain[chain];
    pivotCounts[into] += pivotCounts[chain];
    pivotCounts[chain] = 0;
  }

  /** Makes a chain the next front, coupled to so many later variables. */
  void addFront(int front, int borderSize) {
    fronts[frontCount++] = front;
    borderSizes[front] = borderSize;
  }

  /** Makes some variables one last front, above every other. */
  void addRoot(int[] variables) {
    if (variables.length == 0) {
      return;
    }
    for (int i = 0; i < frontCount; i++) {
      if (isRoot(fronts[i])) {
        parents[fronts[i]] = variables[0];
      }
    }
    for (int i = 1; i < variables.length; i++) {
      join(variables[i], variables[0]);
    }
    addFront(variables[0], 0);
  }

  void setParent(int front, int parent) {
    parents[front] = parent;
  }

  boolean isRoot(int front) {
    return parents[front] == NONE;
  }

  int parent(int front) {
    return parents[front];
  }

  int[] variables(int front) {
    int[] variables = new int[pivotCounts[front]];
    for (int i = 0, variable = front; variable != NONE; variable = nextInChain[variable]) {
      variables[i++] = variable;
    }
    return variables;
  }

  /** Merges each front into its parent where that stores few zeros (Ashcraft and Grimes, 1989). */
  void amalgamate() {
    long[] zeros = new long[parents.length];
    for (int i = 0; i < frontCount; i++) {
      int child = fronts[i];
      int parent = parents[child];
      if (parent != NONE) {
        long pivots = (long) pivotCounts[child] + pivotCounts[parent];
        long padding = (long) pivotCounts[parent] + borderSizes[parent] - borderSizes[child];
        long merged = zeros[child] + zeros[parent] + pivotCounts[child] * padding;
        if (merged <= FREE_ZEROS + ZERO_SHARE * pivots * (pivots / 2.0 + borderSizes[parent])) {
          zeros[parent] = merged;
          join(child, parent);
        }
      }
    }
    for (int i = frontCount - 1; i >= 0; i--) {
      int parent = parents[fronts[i]];
      if (parent != NONE && pivotCounts[parent] == 0) {
        parents[fronts[i]] = parents[parent];
      }
    }
  }

  /** Returns the fronts with every subtree contiguous and its root last. */
  int[] postorder() {
    int[] live = Arrays.stream(fronts, 0, frontCount).filter(f -> pivotCounts[f] > 0).toArray();
    int[] subtreeSizes = new int[parents.length];
    for (int front : live) {
      subtreeSizes[front]++;
      if (!isRoot(front)) {
        subtreeSizes[parents[front]] += subtreeSizes[front];
      }
    }
    int[] order = new int[live.length];
    int[] freeBelow = new int[parents.length];
    int freeBelowRoots = live.length;
    for (int i = live.length - 1; i >= 0; i--) {
      int front = live[i];
      if (isRoot(front)) {
        freeBelow[front] = freeBelowRoots - 1;
        freeBelowRoots -= subtreeSizes[front];
      } else {
        freeBelow[front] = freeBelow[parents[front]] - 1;
        freeBelow[parents[front]] -= subtreeSizes[front];
      }
      order[freeBelow[front]] = front;
    }
    return order;
  }
}
