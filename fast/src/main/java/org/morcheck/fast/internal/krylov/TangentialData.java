package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.TimeDomain;

/**
 * Where IRKA interpolates: the mirror image of each pole, with the conjugates of the directions of
 * its residue. Of a conjugate pair of a real model, only the upper pole is listed.
 *
 * @param stable whether the poles were stable; an unstable one is used as a point itself
 */
record TangentialData(List<Tangent> list, boolean stable) {

  /** A point, with the unit vectors that combine the inputs and the outputs there. */
  record Tangent(Point point, ComplexMatrix inputs, ComplexMatrix outputs) {
    double distanceTo(Tangent other) {
      if (point.infinite() || other.point.infinite()) {
        return point.equals(other.point) ? 0 : 1;
      }
      double moved = point.value().minus(other.point.value()).abs() / point.value().abs();
      return Math.max(moved, Math.max(angle(inputs, other.inputs), angle(outputs, other.outputs)));
    }

    private static double angle(ComplexMatrix first, ComplexMatrix second) {
      return second.minus(first.times(first.adjointTimes(second))).norm();
    }
  }

  /** Returns nothing if the model has a pole that is infinite or on the boundary. */
  static Optional<TangentialData> of(SmallModel model, TimeDomain domain) {
    ComplexMatrix standard = model.e().solve(model.a().beside(model.b()));
    if (!Double.isFinite(standard.norm())) {
      return Optional.empty();
    }
    Eigenpairs modes = Eigenpairs.of(standard.columnRange(0, model.order()));
    ComplexMatrix inputs =
        modes.vectors().solve(standard.columnRange(model.order(), standard.columns())).adjoint();
    ComplexMatrix outputs = model.c().times(modes.vectors()).conjugate();
    List<Tangent> list = new ArrayList<>();
    for (int i = 0; i < model.order(); i++) {
      Complex pole = modes.values().get(i);
      if (domain.excess(pole) == 0) {
        return Optional.empty();
      }
      boolean real = model.isReal() && pole.im() == 0;
      if (!model.isReal() || pole.im() >= 0) {
        Point point = domain.excess(pole) < 0 ? Point.mirrorOf(pole, domain) : Point.of(pole);
        list.add(
            new Tangent(
                point, direction(inputs.column(i), real), direction(outputs.column(i), real)));
      }
    }
    return Optional.of(new TangentialData(list, domain.unstable(modes.values()).isEmpty()));
  }

  private static ComplexMatrix direction(ComplexMatrix vector, boolean real) {
    ComplexMatrix chosen = real ? ComplexMatrix.of(vector.re()) : vector;
    double norm = chosen.norm();
    return norm > Roundoff.TINY && Double.isFinite(norm)
        ? chosen.times(1 / norm)
        : ComplexMatrix.identity(chosen.rows()).column(0);
  }

  /** Returns the furthest that a point or a direction of either set is from the other set. */
  double distanceTo(TangentialData other) {
    return Math.max(furthestFrom(other), other.furthestFrom(this));
  }

  private double furthestFrom(TangentialData other) {
    return list.stream()
        .mapToDouble(mine -> other.list.stream().mapToDouble(mine::distanceTo).min().orElse(1))
        .max()
        .orElse(0);
  }
}
