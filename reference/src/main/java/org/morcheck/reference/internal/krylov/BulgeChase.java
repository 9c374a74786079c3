package org.morcheck.reference.internal.krylov;

import java.util.stream.IntStream;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * Brings a small problem back to Lanczos form by similarities on a few adjacent states.
 *
 * <p>The bulge is the column (u, v) under the diagonal and the row (x, y) beside it. M = [u, −y; v,
 * x] makes the first a multiple of e₁ and the second one of e₁ᵀ, and moves the bulge one state
 * down. In general M = [V, Z], where V and W are the next cluster and the columns of Z span the
 * null space of Wᵀ; that covers several ports, a filter of any order, and the block step where ux +
 * vy = 0.
 */
final class BulgeChase {
  private final Working working;
  private final boolean lookAhead;

  /** The states that are not yet in form, with the vectors that wait on each side. */
  private OperatorForm rest;

  /** The bases of those states, in the coordinates that the chase started from. */
  private BigMatrix restRight;

  private BigMatrix restLeft;

  BulgeChase(OperatorForm small, boolean lookAhead, Working working) {
    this.lookAhead = lookAhead;
    this.working = working;
    rest = small;
    restRight = working.identity(small.right().length());
    restLeft = restRight;
  }

  /**
   * Chases up to an order, and carries the result into a large space.
   *
   * @param before the process that gave the small problem; a side stops at a deflation beyond its
   *     own
   * @param v the large vectors that the states of the small problem stand for
   * @param w their duals
   */
  LookAheadLanczos into(
      OperatorForm large, LookAheadLanczos before, BigMatrix v, BigMatrix w, int limit) {
    LookAheadLanczos result = LookAheadLanczos.start(large, working);
    while (result.closed() < limit) {
      LookAheadLanczos step =
          LookAheadLanczos.start(rest, working)
              .nextCluster(lookAhead ? limit - result.closed() : 1);
      KrylovBasis right =
          append(
              result.rightBasis(),
              v.multiply(restRight.multiply(step.rightBasis().vectors())),
              step.rightBasis());
      KrylovBasis left =
          append(
              result.leftBasis(),
              w.multiply(restLeft.multiply(step.leftBasis().vectors())),
              step.leftBasis());
      if (step.closed() == 0
          || right.deflations() > before.rightBasis().deflations()
          || left.deflations() > before.leftBasis().deflations()) {
        break;
      }
      result = result.with(right, left).close(step.pivot());
      moveDown(step);
    }
    return result;
  }

  private static KrylovBasis append(KrylovBasis basis, BigMatrix vectors, KrylovBasis step) {
    return KrylovBasis.resume(
        basis.sequence(), basis.vectors().beside(vectors), basis.used() + step.used());
  }

  private void moveDown(LookAheadLanczos step) {
    BigMatrix v = step.rightBasis().vectors();
    BigMatrix w = step.leftBasis().vectors();
    int size = v.rows();
    int width = Math.max(depth(v), depth(w));
    BigMatrix bulge =
        v.rowRange(0, width).beside(Qr.of(w.rowRange(0, width).conjugate()).complement());
    BigMatrix untouched = working.identity(size - width);
    BigMatrix m = BigMatrix.blockDiagonal(bulge, untouched).columnRange(v.columns(), size);
    BigMatrix inverse =
        BigMatrix.blockDiagonal(Lu.of(bulge).inverse(), untouched).rowRange(v.columns(), size);
    rest =
        OperatorForm.of(
            inverse.multiply(rest.right().apply(m)),
            carry(inverse, step.rightBasis().waiting()),
            carry(m.transpose(), step.leftBasis().waiting()).transpose(),
            rest.d());
    restRight = restRight.multiply(m);
    restLeft = restLeft.multiply(inverse.transpose());
  }

  /** Returns the number of rows above those that hold only rounding errors. */
  private int depth(BigMatrix unitColumns) {
    int rows = unitColumns.rows();
    while (unitColumns.rowRange(rows - 1, rows).magnitude() < -0.875 * working.bits()) {
      rows--;
    }
    return rows;
  }

  /** Maps waiting vectors to the remaining states; one of which nothing remains becomes zero. */
  private BigMatrix carry(BigMatrix map, BigMatrix waiting) {
    BigMatrix mapped = map.multiply(waiting);
    return mapped.scaleColumns(
        IntStream.range(0, waiting.columns())
            .mapToObj(
                j ->
                    working.isNegligible(
                            mapped.columnRange(j, j + 1).norm(),
                            waiting.columnRange(j, j + 1).norm())
                        ? Real.ZERO
                        : Real.ONE)
            .toList());
  }
}
