package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * The band Lanczos process with deflation and look-ahead (Aliaga, Boley, Freund and Hernández,
 * Math. Comp. 69, 2000, 1577–1601). Let V and W hold the closed clusters, with WᵀV = I, and Vₒ and
 * Wₒ the open one. A step takes the next candidates x from [R, NV] and y from [Cᵀ, NᵀW]:
 *
 * <pre>
 * v = (I − VₒVₒ*)(I − VWᵀ)x      if v = 0, deflate: take the next x
 * w = (I − WₒWₒ*)(I − WVᵀ)y      if w = 0, likewise
 * Vₒ ← [Vₒ, v/‖v‖],  Wₒ ← [Wₒ, w/‖w‖],  Δ = WₒᵀVₒ
 * if Δ is invertible:  V ← [V, Vₒ],  W ← [W, WₒΔ⁻ᵀ],  and a new cluster opens
 * </pre>
 *
 * <p>The paper's short recurrences are the same in exact arithmetic. Projecting against every
 * closed vector costs O(nk²) in all and loses no biorthogonality. A near breakdown only costs
 * precision.
 *
 * @param rightBasis the right vectors
 * @param leftBasis the left vectors as they were made, so that each leading set spans a Krylov
 *     space
 * @param duals the left vectors of the closed clusters, combined so that WᵀV = I
 * @param sizes the sizes of the closed clusters
 * @param pivot the least singular value of any closed cluster's WᵀV
 */
record LookAheadLanczos(
    KrylovBasis rightBasis,
    KrylovBasis leftBasis,
    BigMatrix duals,
    List<Integer> sizes,
    Real pivot,
    Working working) {

  static LookAheadLanczos start(OperatorForm problem, Working working) {
    KrylovBasis left = KrylovBasis.start(problem.left());
    return new LookAheadLanczos(
        KrylovBasis.start(problem.right()),
        left,
        left.vectors(),
        List.of(),
        working.real(1),
        working);
  }

  int closed() {
    return duals.columns();
  }

  BigMatrix closedRight() {
    return rightBasis.vectors().columnRange(0, closed());
  }

  BigMatrix open(KrylovBasis basis) {
    return basis.vectors().columnRange(closed(), basis.size());
  }

  /** Returns x − VWᵀx. */
  BigMatrix projectRight(BigMatrix x) {
    return oblique(closedRight(), duals, x);
  }

  /** Returns y − WVᵀy. */
  BigMatrix projectLeft(BigMatrix y) {
    return oblique(duals, closedRight(), y);
  }

  private static BigMatrix oblique(BigMatrix own, BigMatrix other, BigMatrix x) {
    BigMatrix once = x.subtract(own.multiply(x.transpose().multiply(other).transpose()));
    return once.subtract(own.multiply(once.transpose().multiply(other).transpose()));
  }

  /** Returns whether a side has run out of vectors. */
  boolean isExhausted() {
    return rightBasis.isExhausted() || leftBasis.isExhausted();
  }

  /** Adds vectors until a cluster closes, a side runs out, or there are so many. */
  LookAheadLanczos nextCluster(int limit) {
    KrylovBasis right = rightBasis;
    KrylovBasis left = leftBasis;
    while (right.size() < limit) {
      BigMatrix openRight = open(right);
      BigMatrix openLeft = open(left);
      KrylovBasis longerRight =
          right.grow(x -> Ranks.orthogonalPart(openRight, projectRight(x)), working);
      if (longerRight.size() == right.size()) {
        return with(longerRight, left);
      }
      KrylovBasis longerLeft =
          left.grow(y -> Ranks.orthogonalPart(openLeft, projectLeft(y)), working);
      if (longerLeft.size() == left.size()) {
        return with(right, longerLeft);
      }
      right = longerRight;
      left = longerLeft;
      BigMatrix delta = open(left).transpose().multiply(open(right));
      Real least = Ranks.pivot(delta, working.real(1), working);
      if (!least.isZero()) {
        return with(right, left).close(least);
      }
    }
    return with(right, left);
  }

  LookAheadLanczos with(KrylovBasis right, KrylovBasis left) {
    return new LookAheadLanczos(right, left, duals, sizes, pivot, working);
  }

  /** Closes the open cluster, whose WᵀV is invertible. */
  LookAheadLanczos close(Real least) {
    BigMatrix w = open(leftBasis);
    BigMatrix normalised = Lu.of(open(rightBasis).transpose().multiply(w)).solveFromRight(w);
    List<Integer> more = Stream.concat(sizes.stream(), Stream.of(w.columns())).toList();
    return new LookAheadLanczos(
        rightBasis, leftBasis, duals.beside(normalised), more, pivot.min(least), working);
  }

  /**
   * Ends a process of which one side spans an invariant subspace, so that any projection on it is
   * exact. Open vectors that the other side cannot see are dropped, and otherwise get partners.
   */
  LookAheadLanczos finish() {
    boolean onRight = rightBasis.isExhausted();
    BigMatrix own = open(onRight ? rightBasis : leftBasis);
    KrylovBasis other = (onRight ? leftBasis : rightBasis).withImages();
    BigMatrix sources = other.sequence().start().beside(other.images().columnRange(0, closed()));
    boolean unseen =
        IntStream.range(0, sources.columns())
            .mapToObj(j -> sources.columnRange(j, j + 1))
            .allMatch(
                source ->
                    working.isNegligible(source.transpose().multiply(own).norm(), source.norm()));
    if (unseen) {
      return this;
    }
    BigMatrix partners = onRight ? projectLeft(own.conjugate()) : projectRight(own.conjugate());
    KrylovBasis completed =
        KrylovBasis.resume(
            other.sequence(),
            other.vectors().columnRange(0, closed()).beside(partners),
            other.used());
    return (onRight ? with(rightBasis, completed) : with(completed, leftBasis)).close(pivot);
  }
}
