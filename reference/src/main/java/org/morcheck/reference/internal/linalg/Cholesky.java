package org.morcheck.reference.internal.linalg;

import java.util.Optional;
import org.morcheck.reference.internal.matrix.BigMatrix;
import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.ComplexSum;
import org.morcheck.reference.internal.number.Real;

/** Factors A = LL* of Hermitian matrices, in n³/6 multiply-adds. */
public final class Cholesky {
  /** A pivot within 2⁸ rounding errors of zero, on the scale of its diagonal entry, is noise. */
  private static final int NOISE_BITS = 8;

  private Cholesky() {}

  /** Returns the lower triangular factor, or nothing if A is not positive definite as computed. */
  public static Optional<BigMatrix> lower(BigMatrix a) {
    int n = a.rows();
    if (n <= 1) {
      return n == 1 && a.get(0, 0).real().signum() <= 0
          ? Optional.empty()
          : Optional.of(a.map(entry -> Complex.of(entry.real().sqrt())));
    }
    int h = n / 2;
    return lower(a.block(0, h, 0, h))
        .flatMap(
            l11 -> {
              BigMatrix l21 = Triangular.solveLower(l11, a.block(0, h, h, n)).adjoint();
              return lower(a.block(h, n, h, n).subtract(l21.multiply(l21.adjoint())))
                  .map(l22 -> BigMatrix.blocks(l11, BigMatrix.zeros(h, n - h, a.bits()), l21, l22));
            });
  }

  /**
   * Returns a factor of a positive semidefinite matrix, with as many columns as its numerical rank
   * r, by diagonal pivoting (Higham, 1990). Each entry of LL* errs by a small multiple of 2^−bits ·
   * √(aᵢᵢaⱼⱼ), so the scaling of A does not matter. It costs at most nr²/2 multiply-adds.
   */
  public static BigMatrix semidefinite(BigMatrix a) {
    int n = a.rows();
    int bits = a.bits();
    Real[] remaining = a.diagonalEntries().stream().map(Complex::real).toArray(Real[]::new);
    Complex[][] rows = BigMatrix.zeros(n, n, bits).toArray();
    boolean[] done = new boolean[n];
    int rank = 0;
    for (int p = nextPivot(a, remaining, done); p >= 0; p = nextPivot(a, remaining, done)) {
      done[p] = true;
      Real root = remaining[p].sqrt();
      Real reciprocal = root.reciprocal();
      Complex[] pivotRow = new Complex[rank];
      for (int k = 0; k < rank; k++) {
        pivotRow[k] = rows[p][k].conjugate().negate();
      }
      rows[p][rank] = Complex.of(root);
      for (int i = 0; i < n; i++) {
        if (!done[i]) {
          ComplexSum sum = new ComplexSum(bits).add(a.get(i, p));
          for (int k = 0; k < rank; k++) {
            sum.addProduct(rows[i][k], pivotRow[k]);
          }
          Complex entry = sum.round().multiply(reciprocal);
          rows[i][rank] = isPossible(entry, root, a.get(i, i)) ? entry : Complex.ZERO;
          remaining[i] = remaining[i].subtract(rows[i][rank].absSquared());
        }
      }
      rank++;
    }
    return BigMatrix.of(n, rank, bits, (i, k) -> rows[i][k]);
  }

  /** No entry exceeds the pivot or its row's noise, unless it is noise divided by a tiny pivot. */
  private static boolean isPossible(Complex entry, Real root, Complex diagonal) {
    return entry.isZero()
        || entry.exponent() <= root.exponent() + 2
        || (!diagonal.isZero()
            && 2 * entry.exponent() <= diagonal.exponent() - root.bits() + 2 * NOISE_BITS);
  }

  /** Returns the place of the largest remaining diagonal entry that is not noise, or −1. */
  private static int nextPivot(BigMatrix a, Real[] remaining, boolean[] done) {
    int best = -1;
    for (int i = 0; i < remaining.length; i++) {
      boolean significant =
          !done[i]
              && remaining[i].signum() > 0
              && remaining[i].exponent() > a.get(i, i).exponent() - a.bits() + NOISE_BITS;
      if (significant && (best < 0 || remaining[best].isLessThan(remaining[i]))) {
        best = i;
      }
    }
    return best;
  }
}
