package org.morcheck.reference.internal.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.spi.Modular;

/**
 * Which vectors of a block Krylov sequence are new. The sequence is a queue that starts with the
 * columns of B; each vector that is new puts its image under A at the end.
 *
 * @param isNew one answer for each vector of the sequence
 */
public record KrylovPattern(List<Boolean> isNew) {
  /** Returns the dimension of the Krylov space. */
  public int dimension() {
    return Collections.frequency(isNew, true);
  }

  /**
   * Finds the pattern as it shows through a linear view, up to some dimension, and fills in a basis
   * of what shows.
   */
  static KrylovPattern of(
      long[][] a, long[][] starts, UnaryOperator<long[]> view, int most, List<long[]> basis) {
    Deque<long[]> queue = new ArrayDeque<>(Arrays.asList(starts));
    List<Integer> pivots = new ArrayList<>();
    List<Boolean> isNew = new ArrayList<>();
    while (!queue.isEmpty() && basis.size() < most) {
      long[] vector = queue.remove();
      long[] rest = view.apply(vector).clone();
      for (int k = 0; k < basis.size(); k++) {
        Modular.subtractMultiple(rest, rest[pivots.get(k)], basis.get(k));
      }
      OptionalInt pivot = IntStream.range(0, rest.length).filter(j -> rest[j] != 0).findFirst();
      isNew.add(pivot.isPresent());
      if (pivot.isPresent()) {
        pivots.add(pivot.getAsInt());
        basis.add(Modular.times(rest, Modular.inverse(rest[pivot.getAsInt()])));
        queue.add(Modular.times(a, vector));
      }
    }
    return new KrylovPattern(List.copyOf(isNew));
  }
}
