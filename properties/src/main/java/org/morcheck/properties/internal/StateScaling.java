package org.morcheck.properties.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;

/**
 * Powers of two that give each state equal weight in its row of [A B] and its column of [A; C]
 * (Osborne, 1960). Rounding errors are measured in these coordinates, so that a bad choice of units
 * does not widen an allowance. It works on logarithms, and so never overflows. O(n²) a sweep.
 */
public final class StateScaling {
  private static final int MAX_SWEEPS = 200;

  /** A sweep that moves no exponent further than this ends the iteration. */
  private static final double SETTLED = 0.1;

  /** B and C may move a state by this many powers of two from where A alone would put it. */
  private static final double SLACK = 1;

  private final double[][] a;
  private final double[][] b;
  private final double[][] c;

  /** log₂ of each diagonal entry's distance from s = 0, or from the nearer of z = ±1. */
  private final double[] rates;

  private final double[] exponents;
  private final boolean discrete;

  private StateScaling(LinearSystem system) {
    a = logarithms(system.a());
    b = logarithms(system.b());
    c = logarithms(system.c());
    exponents = new double[system.states()];
    discrete = system.isDiscrete();
    Scalar rest = discrete ? Scalar.ONE : Scalar.ZERO;
    rates =
        IntStream.range(0, system.states())
            .mapToObj(state -> system.a().get(state, state))
            .mapToDouble(
                entry ->
                    Math.min(Figures.log2(entry.subtract(rest)), Figures.log2(entry.add(rest))))
            .toArray();
  }

  /** Returns the scaling of a system with E = I. */
  public static StateScaling of(LinearSystem system) {
    StateScaling scaling = new StateScaling(system);
    scaling.settle(false);
    scaling.settle(true);
    Arrays.setAll(scaling.exponents, state -> Math.rint(scaling.exponents[state]));
    return scaling;
  }

  /** Returns eᵢ, where the scaled system is (T⁻¹AT, T⁻¹B, CT) with T = diag(2^eᵢ). */
  public int exponent(int state) {
    return (int) exponents[state];
  }

  /** Returns log₂ of the largest entry of the scaled A; in discrete time, or of the I beside it. */
  double sizeOfA() {
    double size = discrete ? 0 : Double.NEGATIVE_INFINITY;
    for (int row = 0; row < a.length; row++) {
      for (int column = 0; column < a.length; column++) {
        size = Math.max(size, a[row][column] + exponents[column] - exponents[row]);
      }
    }
    return size;
  }

  /** Returns log₂ of the largest entry of the scaled B. */
  double sizeOfB() {
    return IntStream.range(0, a.length)
        .mapToDouble(this::inputWeight)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns log₂ of the largest entry of the scaled C. */
  double sizeOfC() {
    return IntStream.range(0, a.length)
        .mapToDouble(this::outputWeight)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private void settle(boolean sparingModes) {
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && sweep(sparingModes) > SETTLED) {
      sweeps++;
    }
  }

  private double sweep(boolean sparingModes) {
    // B and C count as much as A, whatever the units of inputs, outputs and time.
    double sizeOfA = sizeOfA();
    double inputShift = finiteOrZero(sizeOfA - sizeOfB());
    double outputShift = finiteOrZero(sizeOfA - sizeOfC());
    double largestStep = 0;
    for (int state = 0; state < a.length; state++) {
      double row = Double.NEGATIVE_INFINITY;
      double column = Double.NEGATIVE_INFINITY;
      for (int other = 0; other < a.length; other++) {
        if (other != state) {
          row = Math.max(row, a[state][other] + exponents[other] - exponents[state]);
          column = Math.max(column, a[other][state] + exponents[state] - exponents[other]);
        }
      }
      double step =
          step(
              Math.max(row, inputWeight(state) + inputShift),
              Math.max(column, outputWeight(state) + outputShift),
              a[state][state]);
      if (sparingModes && Double.isFinite(row + column)) {
        // B and C would stretch a slow resonance to the size of A, and so make its poles sensitive.
        double largest = Math.max(rates[state], (row + column) / 2 + SLACK);
        step = Math.max(row - largest, Math.min(largest - column, step));
      }
      exponents[state] += step;
      largestStep = Math.max(largestStep, Math.abs(step));
    }
    return largestStep;
  }

  /** A state that nothing drives, or that drives nothing, is only scaled down to its own pole. */
  private static double step(double row, double column, double diagonal) {
    if (Double.isFinite(row) && Double.isFinite(column)) {
      return (row - column) / 2;
    }
    return Double.isFinite(row)
        ? Math.max(0, finiteOrZero(row - diagonal))
        : Math.min(0, finiteOrZero(diagonal - column));
  }

  private double inputWeight(int state) {
    return Arrays.stream(b[state]).max().orElseThrow() - exponents[state];
  }

  private double outputWeight(int state) {
    return Arrays.stream(c).mapToDouble(row -> row[state]).max().orElseThrow() + exponents[state];
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  private static double[][] logarithms(Matrix matrix) {
    double[][] result = new double[matrix.rows()][matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        result[row][column] = Figures.log2(matrix.get(row, column));
      }
    }
    return result;
  }
}
