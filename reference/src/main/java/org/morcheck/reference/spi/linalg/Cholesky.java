package org.morcheck.reference.spi.linalg;

import java.util.Optional;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/** Factors A = LL* of Hermitian matrices, in n³/6 multiply-adds. */
public final class Cholesky {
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
    return new PivotedCholesky(a).factor();
  }
}
