package org.morcheck.fast.internal.system;

import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;

/**
 * A sample of the errors δA, δB and δC in a computed system. δA is an operator, as it takes O(n³)
 * to form and only O(n²) to apply.
 */
public record RoundingErrors(
    UnaryOperator<RealMatrix> a,
    UnaryOperator<RealMatrix> aTransposed,
    RealMatrix b,
    RealMatrix c) {
  /** Returns the errors in the {@linkplain StateSpace#dual dual} system. */
  public RoundingErrors dual() {
    return new RoundingErrors(
        x -> aTransposed.apply(x.upsideDown()).upsideDown(),
        x -> a.apply(x.upsideDown()).upsideDown(),
        c.transpose().upsideDown(),
        b.upsideDown().transpose());
  }

  /**
   * Returns the errors that these cause in the given {@linkplain StateSpace#mirrored mirror image}.
   */
  RoundingErrors mirrored(StateSpace image) {
    if (!image.isDiscrete()) {
      return new RoundingErrors(
          x -> a.apply(x).times(-1), x -> aTransposed.apply(x).times(-1), b, c.times(-1));
    }
    RealMatrix inverse = image.a();
    return new RoundingErrors(
        x -> inverse.times(a.apply(inverse.times(x))).times(-1),
        x -> inverse.transposeTimes(aTransposed.apply(inverse.transposeTimes(x))).times(-1),
        inverse.times(b.minus(a.apply(image.b()))),
        c.plus(aTransposed.apply(image.c().transpose()).transpose()).times(inverse).times(-1));
  }

  /** Returns δA as a matrix. */
  public RealMatrix formA() {
    return a.apply(RealMatrix.identity(b.rows()));
  }

  /**
   * Returns the first-order change of C(zI − A)⁻¹B, for a quasi-triangular A, in O(n²) for each
   * input.
   */
  public ComplexMatrix changeAt(StateSpace triangular, Complex point) {
    ComplexMatrix x =
        QuasiTriangular.solveShifted(triangular.a(), point, ComplexMatrix.of(triangular.b()), 0);
    ComplexMatrix forcing = new ComplexMatrix(a.apply(x.re()).plus(b), a.apply(x.im()));
    return ComplexMatrix.of(triangular.c())
        .times(QuasiTriangular.solveShifted(triangular.a(), point, forcing, 0))
        .plus(ComplexMatrix.of(c).times(x));
  }
}
