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
    if (size == 4) {
      eliminateFour();
    } else if (size == 2) {
      double[] s = system;
      solveTwo(2, 0, s[0], s[1], s[4], s[WIDTH], s[WIDTH + 1], s[WIDTH + 4]);
    } else {
      solution[0] = system[4] / pivot(system[0], 1);
    }
    return solution;
  }

  /** Partial pivoting, written out so that the entries stay in registers. */
  private void eliminateFour() {
    double[] s = system;
    int top = 0;
    for (int row = WIDTH; row < 4 * WIDTH; row += WIDTH) {
      top = Math.abs(s[row]) > Math.abs(s[top]) ? row : top;
    }
    double first = pivot(s[top], 4);
    int p = top == WIDTH ? 0 : WIDTH;
    int q = top == 2 * WIDTH ? 0 : 2 * WIDTH;
    int r = top == 3 * WIDTH ? 0 : 3 * WIDTH;
    subtract(p, s[p] / first, top);
    subtract(q, s[q] / first, top);
    subtract(r, s[r] / first, top);
    int next = Math.abs(s[q + 1]) > Math.abs(s[p + 1]) ? q : p;
    next = Math.abs(s[r + 1]) > Math.abs(s[next + 1]) ? r : next;
    q = next == q ? p : q;
    r = next == r ? p : r;
    double second = pivot(s[next + 1], 4);
    double f = s[q + 1] / second;
    double g = s[r + 1] / second;
    solveTwo(
        4,
        2,
        s[q + 2] - f * s[next + 2],
        s[q + 3] - f * s[next + 3],
        s[q + 4] - f * s[next + 4],
        s[r + 2] - g * s[next + 2],
        s[r + 3] - g * s[next + 3],
        s[r + 4] - g * s[next + 4]);
    double[] x = solution;
    x[1] = (s[next + 4] - s[next + 2] * x[2] - s[next + 3] * x[3]) / second;
    x[0] = (s[top + 4] - s[top + 1] * x[1] - s[top + 2] * x[2] - s[top + 3] * x[3]) / first;
  }

  /** Solves ax + by = c and dx + ey = f for two unknowns from an index on. */
  private void solveTwo(
      int size, int at, double a, double b, double c, double d, double e, double f) {
    boolean swaps = Math.abs(d) > Math.abs(a);
    double first = pivot(swaps ? d : a, size);
    double beside = swaps ? e : b;
    double right = swaps ? f : c;
    double factor = (swaps ? a : d) / first;
    double y = ((swaps ? c : f) - factor * right) / pivot((swaps ? b : e) - factor * beside, size);
    solution[at] = (right - beside * y) / first;
    solution[at + 1] = y;
  }

  private double pivot(double entry, int size) {
    return entry != 0 ? entry : Roundoff.EPSILON * largestEntry(size) + Roundoff.TINY;
  }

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
