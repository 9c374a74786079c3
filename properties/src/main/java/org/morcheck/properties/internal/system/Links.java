package org.morcheck.properties.internal.system;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entries that couple states, as base-2 logarithms. They lie flat, for hundreds of sweeps. */
final class Links {
  record Link(int state, int other, double size) {
    Link reversed() {
      return new Link(other, state, size);
    }
  }

  private final int[] starts;
  private final int[] others;
  private final double[] sizes;

  Links(int states, List<Link> links) {
    starts = new int[states + 1];
    links.forEach(link -> starts[link.state + 1]++);
    for (int state = 0; state < states; state++) {
      starts[state + 1] += starts[state];
    }
    others = new int[links.size()];
    sizes = new double[links.size()];
    int[] next = Arrays.copyOf(starts, states);
    for (Link link : links) {
      others[next[link.state]] = link.other;
      sizes[next[link.state]++] = link.size;
    }
  }

  /** Returns the largest link of a state, in scaled states; the sign is −1 for reversed links. */
  double strongest(int state, int sign, double[] exponents) {
    double size = Double.NEGATIVE_INFINITY;
    for (int k = starts[state]; k < starts[state + 1]; k++) {
      size = Math.max(size, sizes[k] + sign * (exponents[others[k]] - exponents[state]));
    }
    return size;
  }

  /** Sets exponents that make each link of a spanning forest as large as its reverse. */
  void evenOut(Links reversed, double[] exponents) {
    BitSet seen = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int root = 0; root < exponents.length; root = seen.nextClearBit(root)) {
      seen.set(root);
      queue.add(root);
      while (!queue.isEmpty()) {
        int state = queue.remove();
        Map<Integer, Double> back = reversed.byNeighbour(state);
        byNeighbour(state)
            .forEach(
                (other, size) -> {
                  Double reverse = back.get(other);
                  if (reverse != null && !seen.get(other)) {
                    exponents[other] = exponents[state] + (reverse - size) / 2;
                    seen.set(other);
                    queue.add(other);
                  }
                });
      }
    }
  }

  private Map<Integer, Double> byNeighbour(int state) {
    Map<Integer, Double> largest = new TreeMap<>();
    for (int k = starts[state]; k < starts[state + 1]; k++) {
      largest.merge(others[k], sizes[k], Math::max);
    }
    return largest;
  }
}
