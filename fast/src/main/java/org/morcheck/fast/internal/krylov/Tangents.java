package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.sparse.Block;

/**
 * Where IRKA interpolates: the mirror image of each pole, with the conjugates of the directions of
 * its residue. Of a conjugate pair of a real model, only the upper pole is listed.
 *
 * @param stable whether the poles were stable; an unstable one is used as a point itself
 */
record Tangents(List<Tangent> list, boolean stable) {

  /** A point, with the unit vectors that combine the inputs and the outputs there. */
  record Tangent(Point point, Block inputs, Block outputs) {
    double distanceTo(Tangent other) {
      if (point.infinite() || other.point.infinite()) {
        return point.equals(other.point) ? 0 : 1;
      }
      double moved = point.value().minus(other.point.value()).abs() / point.value().abs();
      return Math.max(moved, Math.max(angle(inputs, other.inputs), angle(outputs, other.outputs)));
    }

    private static double angle(Block first, Block second) {
      return second.minus(first.times(first.adjointTimes(second))).norm();
    }
  }

  /** Returns nothing if the model has a pole that is infinite or on the boundary. */
  static Optional<Tangents> of(SmallModel model, Boundary boundary) {
    Block standard = model.e().solve(model.a().beside(model.b()));
    if (!Double.isFinite(standard.norm())) {
      return Optional.empty();
    }
    Eigenpairs modes = Eigenpairs.of(standard.columnRange(0, model.order()));
    Block inputs =
        modes.vectors().solve(standard.columnRange(model.order(), standard.columns())).adjoint();
    Block outputs = model.c().times(modes.vectors()).conjugate();
    List<Tangent> list = new ArrayList<>();
    for (int i = 0; i < model.order(); i++) {
      Complex pole = modes.values().get(i);
      if (boundary.excess(pole) == 0) {
        return Optional.empty();
      }
      boolean real = model.isReal() && pole.im() == 0;
      if (!model.isReal() || pole.im() >= 0) {
        Point point = boundary.excess(pole) < 0 ? boundary.mirror(pole) : Point.of(pole);
        list.add(
            new Tangent(
                point, direction(inputs.column(i), real), direction(outputs.column(i), real)));
      }
    }
    return Optional.of(new Tangents(list, boundary.unstable(modes.values()).isEmpty()));
  }

  private static Block direction(Block vector, boolean real) {
    Block chosen = real ? Block.of(vector.real()) : vector;
    double norm = chosen.norm();
    return norm > Roundoff.TINY && Double.isFinite(norm)
        ? chosen.times(1 / norm)
        : Block.identity(chosen.rows()).column(0);
  }

  /** Returns the furthest that a point or a direction of either set is from the other set. */
  double distanceTo(Tangents other) {
    return Math.max(furthestFrom(other), other.furthestFrom(this));
  }

  private double furthestFrom(Tangents other) {
    return list.stream()
        .mapToDouble(mine -> other.list.stream().mapToDouble(mine::distanceTo).min().orElse(1))
        .max()
        .orElse(0);
  }
}
