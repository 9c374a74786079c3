package org.morcheck.fast.internal.krylov;

import java.util.Comparator;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.model.LinearSystem;

/** The edge of the stable region. */
enum Boundary {
  AXIS,
  CIRCLE;

  static Boundary of(LinearSystem system) {
    return system.isDiscrete() ? CIRCLE : AXIS;
  }

  /** Returns how far a pole lies on the unstable side, relative to its modulus. */
  double excess(Complex pole) {
    double modulus = pole.abs();
    return this == CIRCLE ? 1 - 1 / modulus : modulus == 0 ? 0 : pole.re() / modulus;
  }

  List<Complex> unstable(List<Complex> poles) {
    return poles.stream()
        .filter(pole -> excess(pole) >= 0)
        .sorted(Comparator.comparingDouble(Complex::re).thenComparingDouble(Complex::im))
        .toList();
  }

  /** Returns −λ̄ or 1/λ̄. */
  Point mirror(Complex pole) {
    if (this == AXIS) {
      return Point.of(pole.conjugate().negate());
    }
    return pole.abs() == 0 ? Point.INFINITY : Point.of(Complex.ONE.over(pole.conjugate()));
  }
}
