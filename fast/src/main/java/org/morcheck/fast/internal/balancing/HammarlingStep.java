package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Fused;

/**
 * One step of Hammarling's method: for a stable diagonal block T of size 1 or 2 with inputs B, the
 * factor L of its gramian, and the system (S, β) with gramian I for which TL = LS and B = Lβ. No
 * step inverts L, which may be nearly singular.
 */
final class HammarlingStep {
  private HammarlingStep() {}

  static GramianFactor continuous(RealMatrix t, RealMatrix b) {
    int m = b.columns();
    double damping = -(t.get(0, 0) + t.get(t.rows() - 1, t.rows() - 1));
    if (t.rows() == 1) {
      double root = Math.sqrt(damping);
      double norm = b.norm();
      return continuous(
          RealMatrix.diagonal(norm / root),
          t,
          RealMatrix.of(1, m, (i, j) -> b.get(0, j) / norm * root));
    }
    // With χ = s² + damping·s + modulus², the functions s/χ and 1/χ are orthogonal on the axis.
    double modulus = QuasiTriangular.eigenvalue(t, 0).abs();
    double root = Math.sqrt(2 * damping);
    Qr qr = Qr.of(b.beside(adjugate(t).times(-1 / modulus).times(b)).transpose());
    RealMatrix q = qr.q();
    RealMatrix upper = q.rowRange(0, m);
    RealMatrix mixed = q.rowRange(m, 2 * m).transposeTimes(upper);
    RealMatrix s =
        mixed
            .minus(mixed.transpose())
            .times(modulus)
            .minus(upper.transposeTimes(upper).times(damping));
    return continuous(qr.r().transpose().times(1 / root), s, upper.transpose().times(root));
  }

  private static GramianFactor continuous(RealMatrix l, RealMatrix s, RealMatrix beta) {
    return new GramianFactor(
        l, AllPassCascade.of(s, beta, beta.transpose().times(-1), RealMatrix.zeros(0, 0)));
  }

  /** [TL, B] = L[S, β], and [S, β] has orthonormal rows: so it comes from a QR factorisation. */
  static GramianFactor discrete(RealMatrix t, RealMatrix b) {
    int k = t.rows();
    int m = b.columns();
    RealMatrix l =
        k == 1
            ? RealMatrix.diagonal(b.norm() / Math.sqrt((1 - t.get(0, 0)) * (1 + t.get(0, 0))))
            : discretePair(t, b);
    Qr qr = Qr.of(t.times(l).beside(b).transpose());
    RealMatrix allPass = qr.q(k + m).transpose();
    RealMatrix r = qr.r();
    for (int i = 0; i < k; i++) {
      allPass
          .rowRange(i, i + 1)
          .scale(Math.copySign(1, r.get(i, i)) * Math.copySign(1, l.get(i, i)));
    }
    return new GramianFactor(
        l,
        AllPassCascade.of(
            allPass.block(0, 0, k, k),
            allPass.block(0, k, k, m),
            allPass.block(k, 0, m, k),
            allPass.block(k, k, m, m)));
  }

  /** With χ = det(zI − T), the functions (z + 1)/χ and (z − 1)/χ are orthogonal on the circle. */
  private static RealMatrix discretePair(RealMatrix t, RealMatrix b) {
    Complex pole = QuasiTriangular.eigenvalue(t, 0);
    double root =
        Math.sqrt(2 * Fused.multiplyAdd(-pole.im(), pole.im(), (1 - pole.re()) * (1 + pole.re())));
    RealMatrix low = adjugate(t).plusIdentity(-1).times(1 / (root * pole.minus(Complex.ONE).abs()));
    RealMatrix high = adjugate(t).plusIdentity(1).times(1 / (root * pole.plus(Complex.ONE).abs()));
    return Qr.of(low.times(b).beside(high.times(b)).transpose()).r().transpose();
  }

  private static RealMatrix adjugate(RealMatrix t) {
    return RealMatrix.of(2, 2, (i, j) -> i == j ? t.get(1 - i, 1 - i) : -t.get(i, j));
  }
}
