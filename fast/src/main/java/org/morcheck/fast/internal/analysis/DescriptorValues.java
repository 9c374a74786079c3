package org.morcheck.fast.internal.analysis;

import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;

/** H(s) = C(sE − A)⁻¹B + D for any E, by one dense factorisation for each point. */
final class DescriptorValues {
  private DescriptorValues() {}

  /** Returns H at a finite point, or nothing if sE − A is singular there. */
  static Optional<ComplexMatrix> at(LinearSystem system, Complex point) {
    int n = system.states();
    RealMatrix e = RealMatrix.of(system.e().orElse(Matrix.identity(n)));
    EquilibratedLu lu =
        EquilibratedLu.of(
            new ComplexMatrix(
                    e.times(point.re()).minus(RealMatrix.of(system.a())), e.times(point.im()))
                .realForm());
    if (lu.isSingular()) {
      return Optional.empty();
    }
    RealMatrix x = lu.solve(RealMatrix.of(system.b()).above(RealMatrix.zeros(n, system.inputs())));
    RealMatrix c = RealMatrix.of(system.c());
    return Optional.of(
        new ComplexMatrix(
            c.times(x.rowRange(0, n)).plus(RealMatrix.of(system.d())),
            c.times(x.rowRange(n, 2 * n))));
  }
}
