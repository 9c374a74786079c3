package org.morcheck.reference.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * The Padé approximant from explicit moments (Pillage and Rohrer, IEEE Trans. CAD 9, 1990,
 * 352–366). With the block Hankel matrix ℋ = [μᵢ₊ⱼ] and its leading k × k part ℋₖ, the first m + k
 * columns of ℋ's first k rows are ℋₖ·[b, T], and c is the start of its first p rows.
 */
final class ExplicitPade {
  private static final int SEARCH_DEPTH = 8;

  private final Pencil pencil;
  private final Pencil.Expansion expansion;
  private final int inputs;
  private final int outputs;
  private final List<BigMatrix> moments = new ArrayList<>();

  /** The size that each moment would have without cancellation. */
  private final List<Real> sizes = new ArrayList<>();

  private final Sequence sequence;
  private BigMatrix vectors;

  ExplicitPade(Pencil pencil, Scalar point) {
    this.pencil = pencil;
    expansion = pencil.at(point);
    inputs = pencil.system.inputs();
    outputs = pencil.system.outputs();
    sequence = expansion.right();
    vectors = sequence.start();
  }

  private BigMatrix moment(int index) {
    while (moments.size() <= index) {
      moments.add(pencil.c.multiply(vectors));
      sizes.add(pencil.c.norm().multiply(vectors.norm()));
      vectors = sequence.apply(vectors);
    }
    return moments.get(index);
  }

  private BigMatrix hankel(int rows, int columns) {
    return BigMatrix.of(
        rows,
        columns,
        pencil.working.bits(),
        (i, j) -> moment(i / outputs + j / inputs).get(i % outputs, j % inputs));
  }

  /** Each row and column is scaled by the growth of the moments, which is no loss of rank. */
  private Real pivot(int order) {
    BigMatrix hankel = hankel(order, order);
    int last = moments.size() - 1;
    int growth =
        last < 1 || sizes.get(last).isZero()
            ? 0
            : (int) ((sizes.get(last).log2() - sizes.get(0).log2()) / last);
    BigMatrix scaled =
        BigMatrix.of(
            order,
            order,
            hankel.bits(),
            (i, j) -> hankel.get(i, j).timesPowerOfTwo(-growth * (i / outputs + j / inputs)));
    return order == 0
        ? Real.ONE
        : Ranks.pivot(scaled, sizes.get(0).max(scaled.norm()), pencil.working);
  }

  Outcome reduce(int order) {
    int size = order;
    while (pivot(size).isZero()) {
      size--;
    }
    BigMatrix bordered = Lu.of(hankel(size, size)).solve(hankel(size, inputs + size));
    BigMatrix b = bordered.columnRange(0, inputs);
    BigMatrix t = bordered.columnRange(inputs, inputs + size);
    BigMatrix c = hankel(outputs, size);
    // A smaller model will do only if it is exact, which n + size equal moments prove.
    if (size < order && !reproduces(t, b, c, pencil.system.states() + size)) {
      int limit = Math.min(pencil.system.states(), order + SEARCH_DEPTH);
      throw KrylovErrors.noModel(
          order,
          "the Hankel matrix of the moments is singular",
          KrylovErrors.nearest(order, limit, other -> !pivot(other).isZero()));
    }
    Outcome.Diagnostics diagnostics =
        new Outcome.Diagnostics(
            List.of(expansion.point), 0, List.of(), pivot(size), Real.ZERO, size < order, 0);
    return Outcome.of(
        pencil,
        Model.ofOperator(expansion.point, t, b, c, pencil.d),
        Optional.empty(),
        diagnostics,
        false);
  }

  private boolean reproduces(BigMatrix t, BigMatrix b, BigMatrix c, int count) {
    BigMatrix x = b;
    for (int i = 0; i < count; i++, x = t.multiply(x)) {
      Real difference = c.multiply(x).subtract(moment(i)).norm();
      if (!pencil.working.isNegligible(difference, sizes.get(i).max(c.norm().multiply(x.norm())))) {
        return false;
      }
    }
    return true;
  }
}
