package org.morcheck.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.morcheck.model.spi.LowRankRoute;

/**
 * How the gramians are held by balanced truncation, singular perturbation and optimal Hankel-norm
 * approximation.
 */
public enum GramianForm {
  /**
   * Low-rank for a real model of over 2000 states that is sparse and has few inputs and outputs;
   * dense for the rest, and where low-rank factors give no answer.
   */
  AUTO,
  /** Square factors from a Schur form, in O(n³) operations. They take any model. */
  DENSE,
  /** Thin factors from sparse solves. They take stable models; see {@link IntermediateModel}. */
  LOW_RANK;

  private static final int MOST_DENSE_STATES = 2000;

  /** A sparse row fills at most one place in so many; and there are so many states to a port. */
  private static final int SPARSITY = 20;

  /** Returns whether low-rank factors are the first choice for a system. */
  public boolean isLowRankFor(LinearSystem system) {
    return this == LOW_RANK || (this == AUTO && isLargeAndSparse(system));
  }

  /**
   * Returns whether low-rank factors are the first choice for a reduction.
   *
   * @throws BadInputException if they are forced on a request that cannot use them
   */
  public boolean isLowRankFor(LinearSystem system, Request request) {
    boolean possible = LowRankRoute.targetOf(request).isPresent();
    if (this == LOW_RANK && !possible) {
      throw new BadInputException(
          "Low-rank gramians serve bt, spa and hna, without a margin. Leave out --gramians.");
    }
    return possible && isLowRankFor(system);
  }

  private static boolean isLargeAndSparse(LinearSystem system) {
    long n = system.states();
    return n > MOST_DENSE_STATES
        && system.isReal()
        && (long) SPARSITY * Math.max(system.inputs(), system.outputs()) <= n
        && Stream.concat(Stream.of(system.a()), system.e().stream())
            .allMatch(matrix -> SPARSITY * nonZeros(matrix) <= n * n);
  }

  private static long nonZeros(Matrix matrix) {
    return matrix instanceof SparseMatrix sparse
        ? sparse.nonZeros()
        : Arrays.stream(matrix.realParts()).filter(entry -> entry != 0).count();
  }

  /** Returns the name on the command line, such as {@code low-rank}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
