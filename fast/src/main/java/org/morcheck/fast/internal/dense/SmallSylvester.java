package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import org.morcheck.fast.internal.kernel.Fused;

/**
 * Sylvester and Stein equations between diagonal blocks of size 1 or 2, as linear systems of at
 * most four unknowns. A pivot that is lost in rounding is raised to that level, so the result is
 * finite.
 */
final class SmallSylvester {
  private static final int WIDTH = 5;

  /** The rows of the system, each with its right-hand side last. */
  private final double[] system = new double[4 * WIDTH];

  private final double[] solution = new double[4];

  /** Returns X, by columns, such that [X; I] is invariant under two adjacent blocks of T. */
  double[] invariantSubspace(RealMatrix t, int k, int upper, int lower) {
    setUp(t, k, upper, t, k + upper, lower, -1);
    for (int j = 0; j < lower; j++) {
      for (int i = 0; i < upper; i++) {
        system[(i + j * upper) * WIDTH + 4] = -t.get(k + i, k + upper + j);
      }
    }
    return eliminate(upper * lower);
  }

  /** Overwrites block (i, j) of C with the X of AᵢX + XBⱼ = Cᵢⱼ, or of AᵢXBⱼ − X = Cᵢⱼ. */
  void solve(
      boolean stein,
      RealMatrix a,
      int i,
      int height,
      RealMatrix b,
      int j,
      int width,
      RealMatrix c) {
    if (!stein && height == 1 && width == 1 && a.get(i, i) != -b.get(j, j)) {
      c.set(i, j, c.get(i, j) / (a.get(i, i) + b.get(j, j)));
      return;
    }
    if (stein) {
      setUpStein(a, i, height, b, j, width);
    } else {
      setUp(a, i, height, b, j, width, 1);
    }
    for (int q = 0; q < width; q++) {
      for (int p = 0; p < height; p++) {
        system[(p + q * height) * WIDTH + 4] = c.get(i + p, j + q);
      }
    }
    eliminate(height * width);
    for (int q = 0; q < width; q++) {
      for (int p = 0; p < height; p++) {
        c.set(i + p, j + q, solution[p + q * height]);
      }
    }
  }

  private void setUp(RealMatrix a, int i, int height, RealMatrix b, int j, int width, double sign) {
    Arrays.fill(system, 0);
    for (int row = 0; row < height * width; row++) {
      // The equation of entry (p, q) also holds the other entries of its column and row, if any.
      int p = row & (height - 1);
      int q = row >> (height - 1);
      int at = row * WIDTH;
      system[at + row] = a.get(i + p, i + p) + sign * b.get(j + q, j + q);
      if (height == 2) {
        system[at + (row ^ 1)] = a.get(i + p, i + 1 - p);
      }
      if (width == 2) {
        system[at + (row ^ height)] = sign * b.get(j + 1 - q, j + q);
      }
    }
  }

  private void setUpStein(RealMatrix a, int i, int height, RealMatrix b, int j, int width) {
    int size = height * width;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        system[row * WIDTH + column] =
            Fused.multiplyAdd(
                a.get(i + row % height, i + column % height),
                b.get(j + column / height, j + row / height),
                row == column ? -1 : 0);
      }
    }
  }

  private double[] eliminate(int size) {
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(system[i * WIDTH + k]) > Math.abs(system[best * WIDTH + k]) ? i : best;
      }
      if (best != k) {
        exchange(k * WIDTH, best * WIDTH);
      }
      if (system[k * WIDTH + k] == 0) {
        system[k * WIDTH + k] = Roundoff.EPSILON * largestEntry(size) + Roundoff.TINY;
      }
      for (int i = k + 1; i < size; i++) {
        subtract(i * WIDTH, system[i * WIDTH + k] / system[k * WIDTH + k], k * WIDTH);
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      double sum = system[k * WIDTH + 4];
      for (int j = k + 1; j < size; j++) {
        sum -= system[k * WIDTH + j] * solution[j];
      }
      solution[k] = sum / system[k * WIDTH + k];
    }
    return solution;
  }

  private void exchange(int first, int second) {
    for (int j = 0; j < WIDTH; j++) {
      double saved = system[first + j];
      system[first + j] = system[second + j];
      system[second + j] = saved;
    }
  }

  /** A loop of constant length is unrolled, which repays touching entries that are done with. */
  private void subtract(int row, double factor, int pivotRow) {
    for (int j = 1; j < WIDTH; j++) {
      system[row + j] -= factor * system[pivotRow + j];
    }
  }

  private double largestEntry(int size) {
    double largest = 0;
    for (int at = 0; at < size * WIDTH; at++) {
      largest = Math.max(largest, Math.abs(system[at]));
    }
    return largest;
  }
}
