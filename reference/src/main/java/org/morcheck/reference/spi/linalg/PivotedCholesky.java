package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FixedVector;
import org.morcheck.reference.spi.number.Real;

/** Cholesky's method with diagonal pivoting, column by column, on rows scaled to length near 1. */
final class PivotedCholesky {
  /** A pivot within 2⁸ rounding errors of zero, on the scale of its diagonal entry, is noise. */
  private static final int NOISE_BITS = 8;

  private final BigMatrix a;
  private final int bits;
  private final int[] scales;
  private final Real[] remaining;
  private final FixedVector[] rows;
  private final List<Integer> open = new ArrayList<>();
  private int rank;

  PivotedCholesky(BigMatrix a) {
    int n = a.rows();
    this.a = a;
    bits = a.bits();
    remaining = a.diagonalEntries().stream().map(Complex::real).toArray(Real[]::new);
    scales =
        Arrays.stream(remaining)
            .mapToInt(x -> x.isZero() ? 0 : Math.floorDiv(x.exponent() + 1, 2))
            .toArray();
    rows = new FixedVector[n];
    Arrays.setAll(rows, i -> new FixedVector(n, bits));
    IntStream.range(0, n).filter(i -> !remaining[i].isZero()).forEach(open::add);
  }

  BigMatrix factor() {
    for (Optional<Integer> pivot = nextPivot(); pivot.isPresent(); pivot = nextPivot()) {
      open.remove(pivot.get());
      addColumn(pivot.get());
      rank++;
    }
    return BigMatrix.of(a.rows(), rank, bits, (i, k) -> rows[i].get(k).timesPowerOfTwo(scales[i]));
  }

  private Optional<Integer> nextPivot() {
    return open.stream()
        .filter(
            i ->
                remaining[i].signum() > 0
                    && remaining[i].exponent() > 2 * scales[i] - bits + NOISE_BITS)
        .max(Comparator.comparing(i -> remaining[i]));
  }

  private void addColumn(int p) {
    Real root = remaining[p].sqrt();
    Real reciprocal = root.reciprocal();
    rows[p].set(rank, Complex.of(root.timesPowerOfTwo(-scales[p])));
    Parallel.forEach(
        0,
        open.size(),
        10 + rank / 4,
        place -> {
          int i = open.get(place);
          Complex known = rows[i].dot(rows[p], 0, rank).timesPowerOfTwo(scales[i] + scales[p]);
          Complex entry = a.get(i, p).subtract(known).multiply(reciprocal);
          if (!entry.isZero() && isPossible(entry.exponent(), root.exponent(), scales[i])) {
            rows[i].set(rank, entry.timesPowerOfTwo(-scales[i]));
            remaining[i] = remaining[i].subtract(entry.absSquared());
          }
        });
  }

  /**
   * Only noise divided by a tiny pivot can exceed its own row, or the pivot and its row's noise.
   */
  private boolean isPossible(int entry, int root, int scale) {
    return entry <= scale + 1 && entry <= Math.max(root + 2, scale - bits / 2 + NOISE_BITS);
  }
}
