package org.morcheck.reference.internal.seed;

import java.util.List;
import java.util.Optional;
import org.morcheck.reference.spi.matrix.BigMatrix;

/**
 * A basis V in which a matrix is nearly block diagonal.
 *
 * @param right V
 * @param left nearly V⁻¹
 * @param sizes the sizes of the blocks, in order
 */
public record BlockBasis(BigMatrix right, BigMatrix left, List<Integer> sizes) {
  /**
   * Finds a basis in double, real for a real matrix, with blocks as small as Newton's iteration can
   * separate. Gives nothing where that leaves a single block.
   */
  public static Optional<BlockBasis> estimate(BigMatrix a) {
    return DoubleSchur.of(Doubles.of(a, -(int) a.magnitude()), true)
        .flatMap(schur -> new Clustering(schur, a.isReal()).separate());
  }
}
