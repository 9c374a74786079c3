package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Working;

/**
 * Padé via Lanczos (Feldmann and Freund, IEEE Trans. CAD 14, 1995, 639–649). The model with T =
 * WᵀNV, b = WᵀR and c = CV has the moments cTⁱb = CNⁱR for i &lt; ⌊k/m⌋ + ⌊k/p⌋.
 *
 * @param regular the process at its last closed cluster, from which it can go on
 * @param last the same, or its completion if a side ran out
 */
record PadeProcess(
    OperatorForm problem, LookAheadLanczos regular, LookAheadLanczos last, boolean lookAhead)
    implements KrylovState {
  private static final int SEARCH_DEPTH = 64;

  static PadeProcess start(OperatorForm problem, boolean lookAhead, Working working) {
    LookAheadLanczos empty = LookAheadLanczos.start(problem, working);
    return new PadeProcess(problem, empty, empty, lookAhead);
  }

  @Override
  public PadeProcess approach(int order) {
    LookAheadLanczos current = regular;
    while (current.closed() < order) {
      LookAheadLanczos next = current.nextCluster(lookAhead ? order : current.closed() + 1);
      if (next.closed() == current.closed()) {
        break;
      }
      current = next;
    }
    current = current.with(current.rightBasis().withImages(), current.leftBasis());
    return new PadeProcess(problem, current, current, lookAhead);
  }

  @Override
  public KrylovState runTo(int order) {
    PadeProcess near = approach(order);
    int closed = near.order();
    if (closed == order) {
      return near;
    }
    LookAheadLanczos next = near.regular.nextCluster(lookAhead ? order + SEARCH_DEPTH : closed + 1);
    if (next.isExhausted()) {
      next = next.finish();
      if (next.closed() <= order) {
        return new PadeProcess(problem, near.regular, next, lookAhead);
      }
    }
    throw KrylovErrors.noModel(
        order,
        lookAhead
            ? "it lies inside a look-ahead block, where WᵀV is singular"
            : "Lanczos breaks down, and look-ahead is off",
        Stream.of(closed, next.closed()).distinct().toList());
  }

  @Override
  public OperatorForm small() {
    return new PadeProcess(problem, regular, regular, lookAhead).projected();
  }

  @Override
  public KrylovState chase(OperatorForm large, OperatorForm changed, int lost) {
    Working working = regular.working();
    BigMatrix added = working.identity(changed.right().length() - regular.closed());
    LookAheadLanczos chased =
        new BulgeChase(changed, lookAhead, working)
            .into(
                large,
                regular,
                BigMatrix.blockDiagonal(added, regular.closedRight()),
                BigMatrix.blockDiagonal(added, regular.duals()),
                regular.closed() - lost);
    return new PadeProcess(large, chased, chased, lookAhead);
  }

  @Override
  public boolean isTwoSided() {
    return true;
  }

  @Override
  public int order() {
    return last.closed();
  }

  @Override
  public BigMatrix right() {
    return last.closedRight();
  }

  @Override
  public BigMatrix left() {
    return last.duals();
  }

  @Override
  public BigMatrix images() {
    return last.rightBasis().withImages().images().columnRange(0, order());
  }

  @Override
  public Outcome.Diagnostics diagnostics(Scalar point) {
    return new Outcome.Diagnostics(
        List.of(point),
        last.rightBasis().deflations() + last.leftBasis().deflations(),
        last.sizes().stream().filter(size -> size > 1).toList(),
        last.pivot(),
        Outcome.loss(left(), right()),
        last.isExhausted() || last.nextCluster(order() + 1).isExhausted(),
        0);
  }
}
