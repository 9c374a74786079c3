package org.morcheck.oracle.internal.generate;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded draws of short numbers, whose sums and products stay exact in double. */
final class Draws {
  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  /** Returns a multiple of a quarter, from a quarter to two. */
  double positive() {
    return between(1, 8) / 4.0;
  }

  double nonZero() {
    return sign() * positive();
  }

  DoubleMatrix matrix(int rows, int columns) {
    return DoubleMatrix.of(rows, columns, (row, column) -> nonZero());
  }
}
