package org.morcheck.benchmarks;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.morcheck.fast.spi.Primitives;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.files.ModelFiles;

/** Seeded dense systems with four inputs and outputs, for benchmarks and their peers. */
public enum DenseModel {
  /** Gaussian entries, shifted to the left by 1.1 times their spectral radius. */
  RANDOM,
  /** Modes from 1 to 100 radians a second with damping ratio 0.002; no Hankel value is small. */
  DAMPED,
  /** Real poles from −1 to −10⁶, mildly non-normal. */
  STIFF;

  private static final int PORTS = 4;

  /** Writes a model for the peers: its name, its number of states and a path. */
  public static void main(String[] args) {
    ModelFiles.write(valueOf(args[0]).withStates(Integer.parseInt(args[1])), Path.of(args[2]));
  }

  LinearSystem withStates(int n) {
    Random random = new Random(n);
    double[] a = new double[n * n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        a[i + j * n] = entry(n, i, j, random);
      }
    }
    return LinearSystem.of(
        Matrix.dense(n, n, this == RANDOM ? a : Primitives.rotate(n, a, gaussian(n, n, random))),
        Matrix.dense(n, PORTS, gaussian(n, PORTS, random)),
        Matrix.dense(PORTS, n, gaussian(PORTS, n, random)));
  }

  private double entry(int n, int i, int j, Random random) {
    return switch (this) {
      case RANDOM -> random.nextGaussian() - (i == j ? 1.1 * Math.sqrt(n) : 0);
      case DAMPED -> i / 2 != j / 2 ? 0 : (1 + 99.0 * (i - i % 2) / n) * (i == j ? -0.002 : j - i);
      case STIFF ->
          i == j
              ? -Math.pow(1e6, (double) i / n)
              : i < j ? random.nextGaussian() / Math.sqrt(n) : 0;
    };
  }

  static double[] gaussian(int rows, int columns, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit((long) rows * columns).toArray();
  }
}
