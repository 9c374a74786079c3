package org.morcheck.fast.internal.krylov;

import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.sparse.SparseSolver;

/**
 * A system about one point: N = −K⁻¹E and R = K⁻¹B with K = s₀E − A, or N = K⁻¹A with K = E at
 * infinity.
 */
final class ShiftedExpansion implements Expansion {
  private final Descriptor system;
  private final Point point;

  /** Null where K is the identity. */
  private final @Nullable SparseSolver solver;

  private @Nullable ComplexMatrix rightStart;

  ShiftedExpansion(Descriptor system, Point point, @Nullable SparseSolver solver) {
    this.system = system;
    this.point = point;
    this.solver = solver;
  }

  Point point() {
    return point;
  }

  @Override
  public int size() {
    return system.states();
  }

  @Override
  public ComplexMatrix apply(Side side, ComplexMatrix block) {
    return side == Side.RIGHT ? step(side, block) : multiply(side, solve(side, block));
  }

  @Override
  public ComplexMatrix start(Side side) {
    if (side == Side.LEFT) {
      return system.ports(side);
    }
    if (rightStart == null) {
      rightStart = solve(side, system.ports(side));
    }
    return rightStart;
  }

  /** Returns K⁻¹ or K⁻ᵀ times a block. */
  ComplexMatrix solve(Side side, ComplexMatrix block) {
    ComplexMatrix solution = solver == null ? block : solver.solve(block, side.isTransposed());
    solution.re().requireFinite();
    return solution;
  }

  /** Applies the operator of the system itself, or that of its dual. */
  ComplexMatrix step(Side side, ComplexMatrix block) {
    return solve(side, multiply(side, block));
  }

  /** Returns −E, or A at infinity, or its transpose, times a block. */
  ComplexMatrix multiply(Side side, ComplexMatrix block) {
    return point.infinite()
        ? system.pencil().a().times(block, side.isTransposed())
        : system.pencil().e().times(block, side.isTransposed()).times(-1);
  }
}
