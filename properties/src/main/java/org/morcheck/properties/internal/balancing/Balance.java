package org.morcheck.properties.internal.balancing;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** How far a realisation is from balanced. */
public final class Balance {
  private Balance() {}

  /**
   * Returns the largest entry of P − Σ and Q − Σ for a stable system, entry (i, j) weighted by
   * √(σⱼ/σᵢ) ≤ 1. An error of δ in the transfer function disturbs that entry by δ√(σᵢ/σⱼ), so the
   * weight puts the defect on the scale of the transfer function.
   */
  public static Size defect(LinearSystem system, List<Rational> values, Standard standard) {
    StateSpace s = Descriptor.of(system, standard).standardForm();
    return defect(gramian(s.a(), s.b(), s.isDiscrete()), values)
        .max(defect(gramian(s.a().adjoint(), s.c().adjoint(), s.isDiscrete()), values));
  }

  /** Solves AX + XA* + BB* = 0, or AXA* − X + BB* = 0. */
  public static BigMatrix gramian(BigMatrix a, BigMatrix b, boolean discrete) {
    BigMatrix source = b.multiply(b.adjoint());
    return discrete ? MatrixEquations.stein(a, source) : MatrixEquations.lyapunov(a, source);
  }

  private static Size defect(BigMatrix gramian, List<Rational> values) {
    List<Real> diagonal =
        IntStream.range(0, gramian.rows())
            .mapToObj(i -> Real.of(Figures.orZero(values, i), gramian.bits()))
            .toList();
    Size largest = Size.ZERO;
    for (int i = 0; i < gramian.rows(); i++) {
      largest = largest.max(Size.of(gramian.get(i, i).real().subtract(diagonal.get(i))));
      for (int j = i + 1; j < gramian.rows(); j++) {
        largest =
            largest.max(
                Size.of(gramian.get(i, j))
                    .times(Size.of(diagonal.get(j)).over(Size.of(diagonal.get(i))).power(0.5)));
      }
    }
    return largest;
  }
}
