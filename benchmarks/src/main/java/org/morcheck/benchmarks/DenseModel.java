package org.morcheck.benchmarks;

import java.nio.file.Path;
import java.util.Random;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.model.LinearSystem;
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
    RealMatrix a =
        switch (this) {
          case RANDOM -> gaussian(n, n, random).plusIdentity(-1.1 * Math.sqrt(n));
          case DAMPED ->
              mixed(
                  RealMatrix.of(
                      n,
                      n,
                      (i, j) ->
                          i / 2 != j / 2
                              ? 0
                              : (1 + 99.0 * (i - i % 2) / n) * (i == j ? -0.002 : j - i)),
                  random);
          case STIFF ->
              mixed(
                  RealMatrix.of(
                      n,
                      n,
                      (i, j) ->
                          i == j
                              ? -Math.pow(1e6, (double) i / n)
                              : i < j ? random.nextGaussian() / Math.sqrt(n) : 0),
                  random);
        };
    return LinearSystem.of(
        a.toMatrix(), gaussian(n, PORTS, random).toMatrix(), gaussian(PORTS, n, random).toMatrix());
  }

  static RealMatrix gaussian(int rows, int columns, Random random) {
    return RealMatrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static RealMatrix mixed(RealMatrix a, Random random) {
    RealMatrix q = Qr.of(gaussian(a.rows(), a.rows(), random)).q();
    return q.times(a).timesTranspose(q);
  }
}
