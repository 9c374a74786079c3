package org.morcheck.reference.internal.truncation;

import java.util.List;
import java.util.Optional;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/** The generalised controllability matrix, and the projectors of Theorems 20 and 23. */
final class Interpolation {
  private Interpolation() {}

  /** Returns (Aᵀ, Cᵀ, Bᵀ), whose 𝒞 is the transpose of this system's 𝒪. */
  static StateSpace dual(StateSpace h) {
    return new StateSpace(
        h.a().transpose(), h.c().transpose(), h.b().transpose(), h.d().transpose(), h.sampleTime());
  }

  /** Returns 𝒞: the blocks (sI − A)⁻ʲB of each point, or Aʲ⁻¹B at infinity. */
  static BigMatrix controllability(StateSpace h, List<Root> points) {
    BigMatrix columns = h.b().columnRange(0, 0);
    for (Root point : points) {
      Optional<Lu> shifted = point.place().map(s -> Lu.of(h.a().negate().addToDiagonal(s)));
      BigMatrix block = shifted.map(lu -> lu.solve(h.b())).orElse(h.b());
      for (int j = 1; j <= point.multiplicity(); j++) {
        columns = columns.beside(block);
        block = shifted.isPresent() ? shifted.get().solve(block) : h.a().multiply(block);
      }
    }
    return columns;
  }

  /**
   * Returns Zᵀ = 𝒪̂(I₁)⁻¹𝒪(I₁) and V = 𝒞(I₂)𝒞̂(I₂)⁻¹, with chains in the place of shared poles.
   */
  static Projectors projectors(
      StateSpace h, StateSpace reduced, List<Root> left, List<Root> right) {
    return new Projectors(quotient(dual(h), dual(reduced), left), quotient(h, reduced, right));
  }

  private static BigMatrix quotient(StateSpace h, StateSpace reduced, List<Root> roots) {
    List<Root> points = roots.stream().filter(root -> root.sharedPoles() == 0).toList();
    BigMatrix both = controllability(h, points).above(controllability(reduced, points));
    for (Root root : roots) {
      if (root.sharedPoles() > 0) {
        both = both.beside(chain(h, reduced, root));
      }
    }
    return Lu.of(both.rowRange(h.states(), both.rows()))
        .solveFromRight(both.rowRange(0, h.states()));
  }

  /**
   * Returns columns [xⱼ; x̂ⱼ] at a shared pole β, from x₀ = 0 and x̂₀ = 0:
   *
   * <pre>(A − β)xⱼ + Buⱼ = xⱼ₋₁,  (Â − β)x̂ⱼ + B̂uⱼ = x̂ⱼ₋₁,  Cxⱼ = Ĉx̂ⱼ = (1 if j = 1, else 0).
   * </pre>
   *
   * <p>As far as both systems have the pole, uⱼ = 0 and these span the invariant subspaces of the
   * published proof. A pole that cancels is a root more often than that, and the chain goes on.
   */
  private static BigMatrix chain(StateSpace h, StateSpace reduced, Root pole) {
    int bits = h.bits();
    StateSpace both = h.add(reduced);
    BigMatrix equations =
        BigMatrix.blocks(
            both.a().addToDiagonal(pole.value().negate()),
            both.b(),
            BigMatrix.blockDiagonal(h.c(), reduced.c()),
            BigMatrix.zeros(2, 1, bits));
    Qr solver = Qr.of(equations);
    BigMatrix columns = BigMatrix.zeros(both.states(), 0, bits);
    BigMatrix x = BigMatrix.zeros(both.states(), 1, bits);
    for (int j = 1; j <= pole.multiplicity(); j++) {
      Complex output = j == 1 ? Complex.ONE : Complex.ZERO;
      x =
          solver
              .solve(x.above(BigMatrix.of(2, 1, bits, (row, column) -> output)))
              .rowRange(0, both.states());
      columns = columns.beside(x);
    }
    return columns;
  }
}
