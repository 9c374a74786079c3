package org.morcheck.fast.internal.analysis;

import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.StateSpace;

/** H(z) from a Schur form, in 2n² operations for each input, or each output if those are fewer. */
final class TransferFunction {
  private final StateSpace system;
  private final boolean isDual;

  TransferFunction(StateSpace triangular) {
    isDual = triangular.c().rows() < triangular.b().columns();
    system = isDual ? triangular.dual() : triangular;
  }

  /** Returns H at a point, which may be infinite but may not be a pole. */
  ComplexMatrix at(Complex point) {
    ComplexMatrix value = ComplexMatrix.of(system.d());
    if (Double.isFinite(point.abs())) {
      ComplexMatrix x = ComplexMatrix.of(system.b());
      QuasiTriangular.solveShifted(system.a(), point, x, 0);
      value.re().addProduct(1, system.c(), x.re());
      value.im().addProduct(1, system.c(), x.im());
    }
    return isDual ? value.transpose() : value;
  }

  /** Returns the largest singular value of H at a frequency of the boundary. */
  double gain(double frequency) {
    return at(system.domain().point(frequency)).spectralNorm();
  }

  /** Returns the gains at many frequencies, on all threads. */
  double[] gains(double[] frequencies) {
    double[] gains = new double[frequencies.length];
    double operations =
        (double) gains.length * system.states() * system.states() * system.b().columns();
    Workers.split(
        gains.length,
        1,
        operations,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            gains[k] = gain(frequencies[k]);
          }
        });
    return gains;
  }
}
