package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Looks for a frequency at which a system loses rank, or passivity. Such a frequency is an
 * eigenvalue of some matrix, but rounding moves a double one off the axis by √ε. So the eigenvalues
 * only say where to look, and the transfer function decides.
 */
final class AxisTest {
  /** Eigenvalues whose real part is under this share of their modulus are looked at. */
  private static final double NEAR = 1e-3;

  /** A margin within so many rounding errors of the terms of H is none. */
  private static final double CANCELLED = 16;

  private AxisTest() {}

  /**
   * Returns whether a margin is positive beyond rounding, at s = 0 and wherever it might vanish.
   *
   * @param margin a function of [Re H, −Im H; Im H, Re H] that moves no faster than that does
   */
  static boolean passes(
      StateSpace triangular, List<Complex> eigenvalues, ToDoubleFunction<RealMatrix> margin) {
    double[] near =
        DoubleStream.concat(
                DoubleStream.of(0),
                eigenvalues.stream()
                    .filter(value -> Math.abs(value.re()) <= NEAR * value.im())
                    .mapToDouble(Complex::im))
            .sorted()
            .toArray();
    DoubleStream between =
        IntStream.range(1, near.length).mapToDouble(k -> (near[k - 1] + near[k]) / 2);
    RealMatrix sizes = triangular.c().abs();
    return DoubleStream.concat(Arrays.stream(near), between)
        .allMatch(
            frequency -> {
              ComplexMatrix x =
                  QuasiTriangular.solveShifted(
                      triangular.a(),
                      new Complex(0, frequency),
                      ComplexMatrix.of(triangular.b()),
                      0);
              RealMatrix re = triangular.c().times(x.re()).plus(triangular.d());
              RealMatrix im = triangular.c().times(x.im());
              double terms =
                  triangular.d().norm() + sizes.times(x.re().abs().plus(x.im().abs())).norm();
              return margin.applyAsDouble(re.beside(im.times(-1)).above(im.beside(re)))
                  > CANCELLED * Roundoff.EPSILON * terms;
            });
  }
}
