package org.morcheck.fast.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996).
 *
 * <p>An eliminated variable becomes an <em>element</em>, which stands for the clique of its
 * members, so the graph never grows. Variables with the same neighbours are merged, and an element
 * inside a newer one is absorbed by it. The absorptions form the assembly tree.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] EMPTY = {};

  private final int size;
  private final FrontTree tree;
  private final DegreeQueue queue;

  /** A variable's list holds its elements, then its variables; an element's holds its members. */
  private final int[][] lists;

  private final int[] elementCounts;
  private final int[] lengths;

  /** How many variables a variable stands for; 0 once it is merged or eliminated. */
  private final int[] weights;

  /** A bound on a variable's external degree, or the weight of an element's members. */
  private final int[] degrees;

  /** The weight of an element's members that lie outside the newest element. */
  private final int[] outside;

  private final int[] visitedBy;
  private final int[] hashes;
  private final int[] bucketHeads;
  private final int[] bucketNext;
  private final int[] comparedWith;
  private final int[] clique;
  private int comparisons;
  private int cliqueLength;
  private int remaining;

  private MinimumDegree(int[][] neighbours) {
    size = neighbours.length;
    tree = new FrontTree(size);
    queue = new DegreeQueue(size);
    lists = new int[size][];
    Arrays.setAll(lists, node -> neighbours[node].clone());
    elementCounts = new int[size];
    lengths = new int[size];
    weights = new int[size];
    degrees = new int[size];
    outside = new int[size];
    visitedBy = new int[size];
    hashes = new int[size];
    bucketHeads = new int[size];
    bucketNext = new int[size];
    comparedWith = new int[size];
    clique = new int[size];
    Arrays.fill(visitedBy, NONE);
    Arrays.fill(bucketHeads, NONE);
  }

  /** Orders a symmetric graph, in time close to linear in its edges. */
  static FrontTree order(int[][] neighbours) {
    return new MinimumDegree(neighbours).run();
  }

  private FrontTree run() {
    // A node joined to most others, such as a circuit's ground, would be rescanned at every step.
    double denseDegree = Math.max(16, 10 * Math.sqrt(size));
    for (int node = 0; node < size; node++) {
      lengths[node] = lists[node].length;
      degrees[node] = lengths[node];
      if (lengths[node] <= denseDegree) {
        weights[node] = 1;
        queue.add(node, degrees[node]);
        remaining++;
      }
    }
    int[] dense = IntStream.range(0, size).filter(node -> weights[node] == 0).toArray();
    while (remaining > 0) {
      eliminate(queue.poll());
    }
    tree.addRoot(dense);
    return tree;
  }

  private void eliminate(int pivot) {
    remaining -= weights[pivot];
    weights[pivot] = 0;
    gatherClique(pivot);
    for (int i = 0; i < cliqueLength; i++) {
      subtractFromElements(clique[i], pivot);
    }
    for (int i = 0; i < cliqueLength; i++) {
      prune(clique[i], pivot);
    }
    for (int i = 0; i < cliqueLength; i++) {
      mergeBucketOf(clique[i]);
    }
    finishElement(pivot);
  }

  private void gatherClique(int pivot) {
    cliqueLength = 0;
    int[] list = lists[pivot];
    for (int i = 0; i < elementCounts[pivot]; i++) {
      int element = list[i];
      if (tree.isRoot(element)) {
        join(lists[element], 0, lists[element].length, pivot);
        absorb(element, pivot);
      }
    }
    join(list, elementCounts[pivot], lengths[pivot], pivot);
  }

  private void join(int[] variables, int from, int to, int pivot) {
    for (int i = from; i < to; i++) {
      int variable = variables[i];
      if (weights[variable] > 0 && visitedBy[variable] != pivot) {
        visitedBy[variable] = pivot;
        queue.remove(variable, degrees[variable]);
        clique[cliqueLength++] = variable;
      }
    }
  }

  private void absorb(int element, int pivot) {
    tree.setParent(element, pivot);
    lists[element] = EMPTY;
  }

  private void subtractFromElements(int variable, int pivot) {
    int[] list = lists[variable];
    for (int i = 0; i < elementCounts[variable]; i++) {
      int element = list[i];
      if (visitedBy[element] != pivot) {
        visitedBy[element] = pivot;
        outside[element] = degrees[element];
      }
      outside[element] -= weights[variable];
    }
  }

  /** Drops from a variable's list whatever the new element covers, and adds that element. */
  private void prune(int variable, int pivot) {
    int[] list = lists[variable];
    int kept = 0;
    long degree = 0;
    long hash = 0;
    for (int i = 0; i < elementCounts[variable]; i++) {
      int element = list[i];
      if (tree.isRoot(element) && outside[element] == 0) {
        absorb(element, pivot);
      } else if (tree.isRoot(element)) {
        degree += outside[element];
        hash += element;
        list[kept++] = element;
      }
    }
    int elements = kept;
    for (int i = elementCounts[variable]; i < lengths[variable]; i++) {
      int other = list[i];
      if (weights[other] > 0 && visitedBy[other] != pivot) {
        degree += weights[other];
        hash += other;
        list[kept++] = other;
      }
    }
    if (kept == 0) {
      remaining -= weights[variable];
      merge(variable, pivot);
      return;
    }
    // There is room: the list has lost the pivot, or an element that the pivot absorbed.
    list[kept] = list[elements];
    list[elements] = pivot;
    elementCounts[variable] = elements + 1;
    lengths[variable] = kept + 1;
    degrees[variable] = (int) Math.min(degrees[variable], degree);
    hashes[variable] = (int) (hash % size);
    bucketNext[variable] = bucketHeads[hashes[variable]];
    bucketHeads[hashes[variable]] = variable;
  }

  private void merge(int variable, int into) {
    tree.join(variable, into);
    weights[variable] = 0;
    lists[variable] = EMPTY;
  }

  private void mergeBucketOf(int variable) {
    int first = bucketHeads[hashes[variable]];
    bucketHeads[hashes[variable]] = NONE;
    for (int kept = first; kept != NONE && bucketNext[kept] != NONE; kept = bucketNext[kept]) {
      if (weights[kept] > 0) {
        mergeTwinsOf(kept);
      }
    }
  }

  private void mergeTwinsOf(int variable) {
    comparisons++;
    for (int i = 0; i < lengths[variable]; i++) {
      comparedWith[lists[variable][i]] = comparisons;
    }
    for (int other = bucketNext[variable]; other != NONE; other = bucketNext[other]) {
      boolean same = weights[other] > 0 && lengths[other] == lengths[variable];
      for (int i = 0; same && i < lengths[other]; i++) {
        same = comparedWith[lists[other][i]] == comparisons;
      }
      if (same) {
        weights[variable] += weights[other];
        merge(other, variable);
      }
    }
  }

  private void finishElement(int pivot) {
    int kept = 0;
    int weight = 0;
    for (int i = 0; i < cliqueLength; i++) {
      if (weights[clique[i]] > 0) {
        weight += weights[clique[i]];
        clique[kept++] = clique[i];
      }
    }
    for (int i = 0; i < kept; i++) {
      int variable = clique[i];
      degrees[variable] = Math.min(degrees[variable] + weight, remaining) - weights[variable];
      queue.add(variable, degrees[variable]);
    }
    lists[pivot] = Arrays.copyOf(clique, kept);
    degrees[pivot] = weight;
    tree.addFront(pivot, weight);
  }
}
