package org.morcheck.fast.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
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
  /** Frequencies are solved for together, with about so many right-hand sides in all. */
  private static final int BATCH_COLUMNS = 48;

  /** The system or its dual, whichever has fewer inputs. */
  private final StateSpace triangular;

  private final FactoredSystem factored;

  Gains(StateSpace triangular, FactoredSystem factored) {
    this.triangular =
        triangular.c().rows() < triangular.b().columns() ? triangular.dual() : triangular;
    this.factored = factored;
  }

  /** Returns gains of the Schur form, each in 2n² operations for each input. */
  double[] rough(double... frequencies) {
    int batch = Math.max(1, BATCH_COLUMNS / Math.max(1, triangular.b().columns()));
    double[] gains = new double[frequencies.length];
    share(
        (gains.length + batch - 1) / batch,
        batch,
        k -> fillRough(frequencies, k * batch, Math.min(gains.length, (k + 1) * batch), gains));
    return finite(gains);
  }

  private void fillRough(double[] frequencies, int from, int to, double[] gains) {
    List<Complex> points =
        Arrays.stream(frequencies, from, to)
            .filter(Double::isFinite)
            .mapToObj(triangular.domain()::point)
            .toList();
    ComplexMatrix outputs =
        ComplexMatrix.of(triangular.c())
            .times(
                QuasiTriangular.solveShifted(
                    triangular.a(), points, ComplexMatrix.of(triangular.b()), 0));
    int inputs = triangular.b().columns();
    for (int k = from, column = 0; k < to; k++) {
      ComplexMatrix value = ComplexMatrix.of(triangular.d());
      if (Double.isFinite(frequencies[k])) {
        value = value.plus(outputs.columnRange(column, column + inputs));
        column += inputs;
      }
      gains[k] = value.spectralNorm();
    }
  }

  /** Returns gains of the system itself, at over ten times the cost. */
  double[] refined(double... frequencies) {
    double[] gains = new double[frequencies.length];
    share(
        gains.length,
        1,
        k -> gains[k] = factored.valueAt(triangular.domain().point(frequencies[k])).spectralNorm());
    return finite(gains);
  }

  /** Runs tasks of about so many evaluations each, on all threads if that pays. */
  void share(int tasks, int evaluations, IntConsumer task) {
    Workers.split(
        tasks,
        1,
        Math.pow(triangular.states(), 2) * triangular.b().columns() * tasks * evaluations,
        (from, to) -> IntStream.range(from, to).forEach(task));
  }

  private static double[] finite(double[] gains) {
    RealMatrix.wrap(gains.length, 1, gains).requireFinite();
    return gains;
  }
}
