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
record ArnoldiProcess(OperatorForm problem, KrylovBasis basis, Working working)
    implements KrylovState {
  @Override
  public KrylovState approach(int order) {
    return runTo(order);
  }

  @Override
  public ArnoldiProcess runTo(int order) {
    return new ArnoldiProcess(problem, basis.orthonormalTo(order, working), working);
  }

  @Override
  public OperatorForm small() {
    return projected();
  }

  /** Clears each column of [b, T] below the Hessenberg band by a unitary similarity. */
  @Override
  public KrylovState chase(OperatorForm large, OperatorForm changed, int lost) {
    int size = changed.right().length();
    int inputs = changed.right().ports();
    BigMatrix b = changed.right().start();
    BigMatrix t = changed.operator();
    BigMatrix turns = working.identity(size);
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
        turns = turns.multiply(q);
      } else if (used - kept == basis.deflations()) {
        break;
      }
    }
    BigMatrix embedded = BigMatrix.blockDiagonal(working.identity(size - order()), right());
    return new ArnoldiProcess(
        large,
        KrylovBasis.resume(large.right(), embedded.multiply(turns.columnRange(0, kept)), used),
        working);
  }

  @Override
  public int order() {
    return basis.size();
  }

  @Override
  public BigMatrix right() {
    return basis.vectors();
  }

  @Override
  public BigMatrix left() {
    return right().conjugate();
  }

  @Override
  public BigMatrix images() {
    return basis.withImages().images();
  }

  @Override
  public Outcome.Diagnostics diagnostics(Scalar point) {
    boolean exact = basis.orthonormalTo(order() + 1, working).size() == order();
    return new Outcome.Diagnostics(
        List.of(point),
        basis.deflations(),
        List.of(),
        working.real(1),
        Outcome.loss(left(), right()),
        exact,
        0);
  }
}
