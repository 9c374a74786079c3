package org.morcheck.fast.internal.analysis;

import java.util.function.DoubleUnaryOperator;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * The largest singular value of H at frequencies of the boundary, which in discrete time are
 * angles.
 */
final class Gains {
  /** The system or its dual, whichever has fewer inputs. */
  private final StateSpace triangular;

  private final FactoredSystem factored;

  Gains(StateSpace triangular, FactoredSystem factored) {
    this.triangular =
        triangular.c().rows() < triangular.b().columns() ? triangular.dual() : triangular;
    this.factored = factored;
  }

  /** Returns the gain of the Schur form, in 2n² operations for each input. */
  double rough(double frequency) {
    ComplexMatrix value = ComplexMatrix.of(triangular.d());
    if (Double.isFinite(frequency)) {
      ComplexMatrix x =
          QuasiTriangular.solveShifted(
              triangular.a(),
              triangular.domain().point(frequency),
              ComplexMatrix.of(triangular.b()),
              0);
      value = value.plus(ComplexMatrix.of(triangular.c()).times(x));
    }
    return value.spectralNorm();
  }

  /** Returns the gain of the system itself, at ten times the cost. */
  double refined(double frequency) {
    return factored.valueAt(triangular.domain().point(frequency)).spectralNorm();
  }

  /** Applies one of the two to many frequencies, on all threads. */
  double[] each(DoubleUnaryOperator gain, double[] frequencies) {
    double[] gains = new double[frequencies.length];
    double operations =
        (double) gains.length
            * triangular.states()
            * triangular.states()
            * triangular.b().columns();
    Workers.split(
        gains.length,
        1,
        operations,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            gains[k] = gain.applyAsDouble(frequencies[k]);
          }
        });
    RealMatrix.wrap(gains.length, 1, gains).requireFinite();
    return gains;
  }
}
