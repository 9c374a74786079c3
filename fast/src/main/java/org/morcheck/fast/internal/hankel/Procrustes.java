package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;

/**
 * The orthogonal U with B₁ = C₁ᵀU, where B₁B₁ᵀ = C₁ᵀC₁. It maps the row space of B₁ to the range of
 * C₁. On the complement it is free, and is taken nearest to a fixed matrix near the identity, so
 * that it depends on the transfer function and not on the realisation.
 */
final class Procrustes {
  private static final double NOISE = 64 * Roundoff.EPSILON;

  private Procrustes() {}

  /** Returns U, of the larger of the two sizes: the narrower matrix is padded with zeros. */
  static RealMatrix of(RealMatrix b, RealMatrix c) {
    int size = Math.max(b.columns(), c.rows());
    // The polar factor of C₁B₁ is the same U, but that product would square the condition number.
    Svd inputs = Svd.of(Balanced.resized(b, b.rows(), size));
    int rank =
        (int) Arrays.stream(inputs.values()).filter(value -> value > NOISE * inputs.norm()).count();
    Qr outputs = Qr.of(Balanced.resized(c, size, c.columns()).times(inputs.u(rank)));
    RealMatrix from = inputs.v(size);
    RealMatrix to = outputs.q(size);
    RealMatrix r = outputs.r();
    RealMatrix signs =
        RealMatrix.of(rank, rank, (i, j) -> i == j ? Math.copySign(1, r.get(i, i)) : 0);
    RealMatrix free = nearestOrthogonal(to.columnRange(rank, size), from.columnRange(rank, size));
    return to.times(signs.blockDiagonal(free)).timesTranspose(from);
  }

  private static RealMatrix nearestOrthogonal(RealMatrix to, RealMatrix from) {
    int size = to.rows();
    if (to.columns() == 0) {
      return RealMatrix.zeros(0, 0);
    }
    // The identity itself is equally near to two choices whenever the channels decouple.
    RealMatrix anchor =
        RealMatrix.of(size, size, (i, j) -> StrictMath.sin((i + 1.0) * (j + 2)) / (2 * size))
            .plusIdentity(1);
    Svd polar = Svd.of(to.transposeTimes(anchor).times(from));
    return polar.u(to.columns()).timesTranspose(polar.v(to.columns()));
  }
}
