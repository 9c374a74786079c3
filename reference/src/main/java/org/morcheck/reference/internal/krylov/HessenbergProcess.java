package org.morcheck.reference.internal.krylov;

import java.util.List;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Working;

/**
 * Block Arnoldi, a column at a time (Odabasioglu, Celik and Pileggi, IEEE Trans. CAD 17, 1998,
 * 645–654). Each candidate x from [R, NV] gives v = (I − VV*)x, which is deflated if it is zero,
 * and else normalised and appended. W is the conjugate of V. It costs k solves and O(nk²).
 */
record HessenbergProcess(Triple problem, Chain chain, Working working) implements KrylovState {
  @Override
  public KrylovState approach(int order) {
    return runTo(order);
  }

  @Override
  public HessenbergProcess runTo(int order) {
    return new HessenbergProcess(problem, chain.orthonormalTo(order, working), working);
  }

  @Override
  public Triple small() {
    return projected();
  }

  /** Clears each column of [b, T] below the Hessenberg band by a unitary similarity. */
  @Override
  public KrylovState chase(Triple large, Triple changed, int lost) {
    int size = changed.right().length();
    int inputs = changed.right().ports();
    BigMatrix b = changed.right().start();
    BigMatrix t = changed.operator();
    BigMatrix basis = working.identity(size);
    int kept = 0;
    int used = 0;
    for (; kept < order() - lost && used < inputs + kept; used++) {
      BigMatrix column = b.beside(t).columnRange(used, used + 1);
      BigMatrix bulge = column.rowRange(kept, size);
      if (!working.isNegligible(bulge.norm(), column.norm())) {
        BigMatrix unit = bulge.multiply(bulge.norm().reciprocal());
        BigMatrix q =
            BigMatrix.blockDiagonal(
                working.identity(kept++), unit.beside(Qr.of(unit).complement()));
        b = q.adjoint().multiply(b);
        t = q.adjoint().multiply(t).multiply(q);
        basis = basis.multiply(q);
      } else if (used - kept == chain.deflations()) {
        break;
      }
    }
    BigMatrix embedded = BigMatrix.blockDiagonal(working.identity(size - order()), right());
    return new HessenbergProcess(
        large,
        Chain.resume(large.right(), embedded.multiply(basis.columnRange(0, kept)), used),
        working);
  }

  @Override
  public int order() {
    return chain.size();
  }

  @Override
  public BigMatrix right() {
    return chain.vectors();
  }

  @Override
  public BigMatrix left() {
    return right().conjugate();
  }

  @Override
  public BigMatrix images() {
    return chain.withImages().images();
  }

  @Override
  public Outcome.Facts facts(Scalar point) {
    boolean exact = chain.orthonormalTo(order() + 1, working).size() == order();
    return new Outcome.Facts(
        List.of(point),
        chain.deflations(),
        List.of(),
        working.real(1),
        Outcome.loss(left(), right()),
        exact,
        0);
  }
}
