package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** A catalogue of square matrices that are hard for some factorisation, after LAPACK's tests. */
public enum HardMatrix {
  RANDOM((n, random) -> (i, j) -> random.nextGaussian()),
  ZERO((n, random) -> (i, j) -> 0),
  IDENTITY((n, random) -> (i, j) -> i == j ? 1 : 0),
  ALL_ONES((n, random) -> (i, j) -> 1),
  JORDAN_BLOCK((n, random) -> (i, j) -> i == j || i == j + 1 ? 1 : 0),
  CYCLIC_SHIFT((n, random) -> (i, j) -> i == (j + 1) % n ? 1 : 0),
  HILBERT((n, random) -> (i, j) -> 1.0 / (i + j + 1)),
  GRCAR((n, random) -> (i, j) -> i == j + 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0),
  FRANK((n, random) -> (i, j) -> j + 1 >= i ? n - Math.max(i, j) : 0),
  KAHAN((n, random) -> (i, j) -> Math.pow(0.93, i) * (i == j ? 1 : i < j ? -0.36 : 0)),
  WILKINSON((n, random) -> (i, j) -> i == j ? Math.abs(i - n / 2) : Math.abs(i - j) == 1 ? 1 : 0),
  SKEW_TRIDIAGONAL((n, random) -> (i, j) -> Math.abs(i - j) == 1 ? i - j : 0),
  COMPANION((n, random) -> (i, j) -> i == 0 ? random.nextGaussian() : i == j + 1 ? 1 : 0),
  GRADED_DOWN(
      (n, random) -> (i, j) -> random.nextGaussian() * Math.pow(1e-15, (double) (i + j) / n)),
  GRADED_UP((n, random) -> (i, j) -> random.nextGaussian() * Math.pow(1e15, (double) (i + j) / n)),
  SPARSE((n, random) -> (i, j) -> random.nextInt(n) < 2 ? random.nextGaussian() : 0),
  NEAR_OVERFLOW((n, random) -> (i, j) -> 1e290 * random.nextGaussian()),
  NEAR_UNDERFLOW((n, random) -> (i, j) -> 1e-280 * random.nextGaussian()),
  HIDDEN_JORDAN_BLOCK(
      (n, random) -> rotated(RealMatrix.of(n, n, (i, j) -> i + 1 == j ? 1 : 0), random)::get),
  REPEATED_PAIRS(
      (n, random) ->
          rotated(RealMatrix.of(n, n, (i, j) -> i / 2 == j / 2 ? i - j : 0), random)::get);

  @SuppressWarnings("ImmutableEnumChecker") // The recipes hold no state.
  private final BiFunction<Integer, Random, RealMatrix.Entries> recipe;

  HardMatrix(BiFunction<Integer, Random, RealMatrix.Entries> recipe) {
    this.recipe = recipe;
  }

  /** Returns the matrix of a size; the name and the size replay it. */
  public RealMatrix ofSize(int n) {
    return RealMatrix.of(n, n, recipe.apply(n, new Random(n)));
  }

  /** Returns Gaussian entries. */
  public static RealMatrix random(int rows, int columns, Random random) {
    return RealMatrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static RealMatrix rotated(RealMatrix a, Random random) {
    RealMatrix q = Qr.of(random(a.rows(), a.rows(), random)).q();
    return q.times(a).timesTranspose(q);
  }

  /** Every matrix, at sizes on both sides of the block sizes. */
  static Stream<Arguments> all() {
    return Arrays.stream(values())
        .flatMap(
            kind -> IntStream.of(0, 1, 2, 3, 4, 7, 34, 131).mapToObj(n -> Arguments.of(kind, n)));
  }
}
