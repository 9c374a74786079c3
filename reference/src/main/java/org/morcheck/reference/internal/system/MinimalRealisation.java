package org.morcheck.reference.internal.system;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.exact.KrylovPattern;
import org.morcheck.reference.internal.exact.Structure;
import org.morcheck.reference.spi.linalg.Scaling;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Restricts a system to its reachable subspace and then to the observable part of that (Kalman,
 * 1963). The bases come from Arnoldi's process, and every rank decision is known exactly
 * beforehand.
 */
final class MinimalRealisation {
  private MinimalRealisation() {}

  static Projected of(StateSpace system, Structure.Staircase staircase) {
    Projected whole = Projected.whole(system);
    if (staircase.observable().dimension() == system.states()) {
      return whole;
    }
    Scaling scaling = Scaling.of(system.a(), system.b(), system.c());
    Projected scaled = whole.project(scaling.rows(whole.w(), -1), scaling.columns(whole.v(), 1));
    BigMatrix v = basis(scaled.system().a(), scaled.system().b(), staircase.reachable());
    Projected reachable = scaled.project(v.adjoint(), v);
    BigMatrix w =
        basis(
            reachable.system().a().adjoint(),
            reachable.system().c().adjoint(),
            staircase.observable());
    return reachable.project(w.adjoint(), w);
  }

  private static BigMatrix basis(BigMatrix a, BigMatrix starts, KrylovPattern pattern) {
    if (pattern.dimension() == a.rows()) {
      return BigMatrix.identity(a.rows(), a.bits());
    }
    Deque<BigMatrix> queue = new ArrayDeque<>();
    IntStream.range(0, starts.columns()).forEach(j -> queue.add(starts.columnRange(j, j + 1)));
    BigMatrix basis = starts.columnRange(0, 0);
    for (boolean isNew : pattern.isNew()) {
      BigMatrix vector = queue.remove();
      if (isNew) {
        BigMatrix unit = normalised(orthogonal(orthogonal(vector, basis), basis));
        basis = basis.beside(unit);
        queue.add(a.multiply(unit));
      }
    }
    return basis;
  }

  private static BigMatrix orthogonal(BigMatrix vector, BigMatrix basis) {
    return vector.subtract(basis.multiply(vector.adjoint().multiply(basis).adjoint()));
  }

  private static BigMatrix normalised(BigMatrix vector) {
    if (vector.isZero()) {
      throw new PrecisionTooLowException("a state is very nearly hidden");
    }
    return vector.multiply(vector.norm().reciprocal());
  }
}
