package org.morcheck.fast.internal.krylov;

import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.sparse.Block;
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

  private @Nullable Block rightStart;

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
  public Block apply(Side side, Block block) {
    return side == Side.RIGHT ? step(side, block) : multiply(side, solve(side, block));
  }

  @Override
  public Block start(Side side) {
    if (side == Side.LEFT) {
      return system.ports(side);
    }
    if (rightStart == null) {
      rightStart = solve(side, system.ports(side));
    }
    return rightStart;
  }

  /** Returns K⁻¹ or K⁻ᵀ times a block. */
  Block solve(Side side, Block block) {
    Block solution = solver == null ? block : solver.solve(block, side.isTransposed());
    solution.real().requireFinite();
    return solution;
  }

  /** Applies the operator of the system itself, or that of its dual. */
  Block step(Side side, Block block) {
    return solve(side, multiply(side, block));
  }

  /** Returns −E, or A at infinity, or its transpose, times a block. */
  Block multiply(Side side, Block block) {
    return point.infinite()
        ? system.pencil().a().times(block, side.isTransposed())
        : system.pencil().e().times(block, side.isTransposed()).times(-1);
  }
}
