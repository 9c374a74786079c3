package org.morcheck.properties.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Gramians;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;

/** How far a realisation is from balanced. */
public final class Balance {
  private Balance() {}

  /**
   * Returns the largest entry of P − Σ and Q − Σ, entry (i, j) weighted by √(σⱼ/σᵢ) ≤ 1. An error
   * of δ in the transfer function disturbs that entry by δ√(σᵢ/σⱼ), so the weight puts the defect
   * on the scale of the transfer function.
   */
  public static Rational defect(Gramians gramians, List<Rational> values) {
    return Figures.max(
        defect(gramians.controllability(), values), defect(gramians.observability(), values));
  }

  private static Rational defect(Matrix gramian, List<Rational> values) {
    List<Rational> roots =
        IntStream.range(0, gramian.rows())
            .mapToObj(index -> Figures.sqrt(Figures.orZero(values, index)))
            .toList();
    Rational largest = Rational.ZERO;
    for (int row = 0; row < gramian.rows(); row++) {
      largest =
          Figures.max(
              largest,
              Figures.abs(gramian.get(row, row).subtract(Scalar.of(Figures.orZero(values, row)))));
      for (int column = row + 1; column < gramian.columns(); column++) {
        Rational weight = Figures.ratio(roots.get(column), roots.get(row));
        largest = Figures.max(largest, Figures.abs(gramian.get(row, column)).multiply(weight));
      }
    }
    return largest;
  }
}
